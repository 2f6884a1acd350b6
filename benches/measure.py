"""Times nencho and its peers in one run. Started by `benches/run`; see docs/performance.md."""

import http.client
import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import SplitResult, urlsplit

from timing import SCRATCH, Command, medians, report, run
from workspace import REPOSITORY, generate, month, nine_areas, plant_slips, spot_year, write

NENCHO, PARTS = sys.argv[1], sys.argv[2:] or ["one", "areas", "pages", "batch", "years", "bill", "scale", "archive", "reconcile"]
AREAS = "hokkaido tohoku tokyo chubu hokuriku kansai chugoku shikoku kyushu okinawa".split()
LAST_RELEASE = "70b5960"
RELEASE_0_2 = "e7cf764"
TYPST: Command = ["typst", "compile", "--font-path", REPOSITORY / "fonts", "--ignore-system-fonts", "--ignore-embedded-fonts", "--features",
         "a11y-extras", "--pdf-standard", "a-2a,ua-1", "--creation-timestamp", "0", "notice.typ", "notice.pdf"]
CHROMIUM = ["chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
            "--disable-component-update", "--disable-sync", f"--user-data-dir={SCRATCH}/chromium"] + ["--no-sandbox"] * (os.geteuid() == 0)


def nencho(words: str, engine: str = "builtin") -> Command:
    return [NENCHO, *words.split(), "--pdf-engine", engine]


def documents(words: str, root: Path) -> list[Path]:
    """The folders that nencho hands to Typst for these notices."""
    kept, spy = Path(tempfile.mkdtemp(dir=SCRATCH)), SCRATCH / "spy"
    write(spy, '#!/bin/sh\n[ "$1" = compile ] || exec typst "$@"\ncp -r . "$KEPT/$$" && echo %PDF- > notice.pdf\n')
    spy.chmod(0o755)
    run(nencho(words, "cli"), root, NENCHO_TYPST=str(spy), KEPT=str(kept))
    return list(kept.iterdir())


def retailer(name: str, every: int = 1) -> Path:
    generate(SCRATCH / name, every)
    return SCRATCH / name


def one() -> None:
    root, words = SCRATCH / "examples", "build 2026-02 --notice kyushu-regulated-low"
    shutil.copytree(REPOSITORY / "inputs", root / "inputs")
    [document] = documents(words, root)
    builtin, cli, typst = medians(41, (nencho(words), root), (nencho(words, "cli"), root), (TYPST, document))
    run(nencho(words + " --workbook"), root)
    draft = root / "output/draft/2026-02/kyushu-regulated-low"
    office = ["soffice", f"-env:UserInstallation=file://{SCRATCH}/office", "--headless", "--convert-to", "pdf", "workbook.xlsx"]
    chromium, libreoffice = medians(7, ([*CHROMIUM, f"--print-to-pdf={SCRATCH}/page.pdf", "index.html"], draft), (office, draft))
    report("One notice: Chromium ÷ nencho", builtin, chromium, chromium / builtin, "≥ 10")
    report("One notice: LibreOffice ÷ nencho", builtin, libreoffice, libreoffice / builtin, "≥ 15")
    report("One notice: nencho ÷ bare Typst", builtin, typst, builtin / typst, "≤ 1.25")
    report("The same through the Typst command line", cli, typst, cli / typst, "≤ 1.25")
    spot_year(root / "spot.csv")
    imported, built = medians(9, ([NENCHO, "import", "spot.csv", "--dry-run"], root), (nencho("build 2026-02"), root))
    report("Importing a year ÷ building a month's examples", imported, built, imported / built, "≤ 1")


def batch() -> None:
    root, words = retailer("batch"), f"build {month(0)}..{month(11)}"
    typst = sum(run(TYPST, document)[0] for document in documents(words, root))
    cli, _ = run(nencho(words, "cli"), root)
    builtin, memory = run(nencho(words), root)
    pages = sorted(root.glob("output/draft/*/*/index.html"))[::7]
    chromium = 600 * float(subprocess.check_output(["node", REPOSITORY / "benches/print.js", *pages]))
    report("600 notices: Typst in a row ÷ nencho", builtin, typst, typst / builtin, "≥ 2.5")
    report("600 notices: open Chromium ÷ nencho", builtin, chromium, chromium / builtin, "≥ 5")
    report("600 notices: peak memory ÷ 500 MB", memory, 500, memory / 500, "≤ 1", "MB")
    report("600 notices through the command line: Typst in a row ÷ nencho", cli, typst, typst / cli, "≥ 1.7")


def areas() -> None:
    """The nine-area overview against bare Typst, and a typed price in the app against a build of ten areas' twenty notices."""
    examples, words = SCRATCH / "overview", "build 2026-04 --notice fictional-spot"
    shutil.copytree(REPOSITORY / "inputs", examples / "inputs")
    [document] = documents(words, examples)
    ours, typst = medians(41, (nencho(words), examples), (TYPST, document))
    report("A nine-area overview: nencho ÷ bare Typst", ours, typst, ours / typst, "≤ 1.25")

    root = SCRATCH / "areas"
    run([NENCHO, "init", "areas", *(word for area in AREAS for word in ("--preset", area))], SCRATCH)
    [built] = medians(5, (nencho("build"), root))
    with served(root) as app:
        typed, page = answer(app, "what-if", "month=2026-04&crude=70000&lng=85000&coal=19000")
        field = "term/base_price=60000"
        keystroke, prices = answer(app, "version-prices", f"tariff=tokyo-free-low&term=fuel&start=2027-04&{field}")
    assert "→" in prices
    report("A keystroke in a term ÷ one build", keystroke, built, keystroke / built, "≤ 0.1")
    assert page.count("data-notice") == 20 and "▲" in page
    report("A typed price ÷ one build", typed, built, typed / built, "≤ 0.25")


@contextmanager
def served(root: Path) -> Iterator[SplitResult]:
    """The address of the app, while it runs."""
    with subprocess.Popen([NENCHO, "serve", "--no-open"], cwd=root, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as app:
        assert app.stdout
        try:
            yield urlsplit(app.stdout.readline().strip())
        finally:
            app.kill()


def answer(app: SplitResult, path: str, form: str | None = None) -> tuple[float, str]:
    """The median time of an answer, and its text. With a form, it is a POST."""
    times = []
    for _ in range(21):
        start, connection = time.perf_counter(), http.client.HTTPConnection(app.netloc)
        connection.request("POST" if form else "GET", app.path + path, form)
        response = connection.getresponse()
        text = response.read().decode()
        times.append(time.perf_counter() - start)
        assert response.status == 200, path
    return statistics.median(times), text


def pages() -> None:
    """The app on twenty notices and ten years of editions, against a build of the month that is due."""
    root, due = retailer("pages"), month(120)
    for number in range(50):
        if number % 5 not in (0, 2) or number == 47:
            for folder in ("notices", "tariffs"):
                (root / f"inputs/{folder}/menu-{number:02}.toml").unlink()
    nine_areas(root)
    publish_from(root, 0)
    [built] = medians(9, (nencho(f"build {due}"), root))
    version = "tariff=own&term=own&from=2015-01"
    addresses = ["month", "review", f"draft/{due}/menu-00/index.html", "confirm", "tariffs", "tariff?id=own", "tariff?id=menu-00",
                 f"version?{version}", "new-tariff", "new-term?tariff=own", "subsidies", "plans", "notices", "notice?id=menu-00",
                 "notice-preview?id=menu-00", "model-bill?notice=menu-00", "archive", "hand-over", "settings"]
    keystrokes = [("a month's prices", "what-if", f"month={due}&crude=70000&lng=85000&coal=19000&force=on"),
                  ("the grid", "version-prices", f"{version}&term/values.threshold.by_area.tokyo=70000"),
                  ("a formula", "version-prices", f"{version}&term/formula=ROUND((price-threshold)/9000,2)")]
    with served(root) as app:
        for address in addresses:
            shown, _ = answer(app, address)
            report(f"The page `{address}` ÷ that month's build", shown, built, shown / built, "≤ 0.25")
        for where, address, form in keystrokes:
            typed, prices = answer(app, address, form)
            # Nineteen notices have a line each, and the overview has one for each of its nine areas.
            assert prices.count("data-notice") == 19 + 9 if address == "what-if" else "→" in prices, where
            report(f"A keystroke in {where} ÷ that month's build", typed, built, typed / built, "≤ 0.1")


def published(name: str, every: int, first: int) -> Path:
    return publish_from(retailer(name, every), first)


def publish_from(root: Path, first: int) -> Path:
    """The editions from month `first` to 119. The random tariffs trip the guards."""
    for number in range(first, 119, 12):
        run(nencho(f"publish {month(number)}..{month(min(number + 11, 118))} --force"), root)
    # The last month on its own, as a team would have published it.
    run(nencho(f"publish {month(119)} --force"), root)
    return root


def next_month(rounds: int, *roots: Path) -> list[float]:
    """How long one more month takes to publish in each."""
    times = []
    for number in range(rounds):
        copies = [root.with_name(f"{root.name}-{number}") for root in roots]
        for root, copy in zip(roots, copies, strict=True):
            subprocess.run(["cp", "-al", root, copy], check=True)
            # These alone are written in place, so a link would not do.
            for summaries in root.glob("output/.work/summaries-*"):
                subprocess.run(["cp", "-a", "--remove-destination", summaries, copy / "output/.work"], check=True)
        os.sync()
        times.append([run(nencho(f"publish {month(120)} --force"), copy)[0] for copy in copies])
    return [statistics.median(column) for column in zip(*times, strict=True)]


def years() -> None:
    ten, single = next_month(21, published("ten-years", 5, 0), published("one-year", 5, 108))
    report("Publishing ten notices onto ten years ÷ onto one", ten, single, ten / single, "≤ 1.7")


def bill() -> None:
    """One customer's whole bill against a year ago, on ten years of ten notices."""
    root = published("bills", 5, 0)
    words = f"bill {month(119)} --tariff menu-00 --kwh 260 --against {month(107)} --plan home --contract 30"
    billed, built = medians(21, ([NENCHO, *words.split()], root), (nencho(f"build {month(119)}"), root))
    report("One customer's bill on ten years ÷ building a month", billed, built, billed / built, "≤ 0.25")


def scale() -> None:
    root = retailer("scale")
    rounds = [[run(nencho(f"build {month(0)}..{month(last)}"), root) for last in (11, 119)] for _ in range(int(os.environ.get("ROUNDS", 3)))]
    for at, (what, target, unit) in enumerate([("time", "≤ 11", "s"), ("memory", "≤ 1.5", "MB")]):
        small, large = (statistics.median(pair[size][at] for pair in rounds) for size in (0, 1))
        report(f"6,000 notices ÷ 600: {what}", large, small, large / small, target, unit)


def archive() -> None:
    root = published("archive", 1, 0)
    checked, _ = run([NENCHO, "check", "--strict"], root)
    built = 10 * run(nencho(f"build {month(0)}..{month(11)}"), retailer("year"))[0]
    report("Checking 6,000 editions ÷ building 600 ten times", checked, built, checked / built, "≤ 0.5")
    full, empty = next_month(5, root, retailer("empty"))
    report("Publishing a month onto 6,000 editions ÷ onto none", full, empty, full / empty, "≤ 2")


def reconciled(root: Path, prices: list[tuple[str, str, str, str]], key: str) -> list[dict[str, str]]:
    """Writes the table of stated prices, and gives one list of the report on it."""
    write(root / "stated.csv", "料金月,料金メニュー,区分,適用単価\n" + "".join(",".join(price) + "\n" for price in prices))
    done = subprocess.run([NENCHO, "reconcile", "stated.csv", "--json"], cwd=root, stdout=subprocess.PIPE, check=False)
    return list(json.loads(done.stdout)[key])


def with_slips(name: str, times: int) -> Path:
    """A retailer with 24 months of two rows' prices, whose tariffs were then each given a slip."""
    root = SCRATCH / name
    generate(root, 1, times)
    tariffs = [path.stem for path in root.glob("inputs/tariffs/*.toml")]
    # No price is so high, so the report gives the right one for each.
    asked = [(month(number), tariff, row, "99.99") for tariff in tariffs for number in range(24) for row in ("metered", "metered-other")]
    right = [(line["month"], line["tariff"], line["row"], line["computed"]) for line in reconciled(root, asked, "differences")]
    assert len(right) == len(asked)
    plant_slips(root)
    assert {explanation["tariff"] for explanation in reconciled(root, right, "explanations")} == set(tariffs)
    return root


def reconcile() -> None:
    roots = [with_slips("slips", 1), with_slips("more-slips", 10)]
    rounds = [[run([NENCHO, "reconcile", "stated.csv"], root, 1) for root in roots] for _ in range(5)]
    small, large = (statistics.median(pair[size][0] for pair in rounds) for size in (0, 1))
    memory = max(pair[0][1] for pair in rounds)
    [built] = medians(5, (nencho(f"build {month(23)}"), retailer("month")))
    report("Reconciling 24 months of 50 tariffs ÷ building one month", small, built, small / built, "≤ 3")
    report("Reconciling 50 tariffs: peak memory ÷ 300 MB", memory, 300, memory / 300, "≤ 1", "MB")
    report("Reconciling 500 tariffs ÷ 50", large, small, large / small, "≤ 12")


def checked_out(commit: str) -> Path:
    root = SCRATCH / commit
    if not root.exists():
        run(["git", "clone", "-q", REPOSITORY, root], SCRATCH)
        run(["git", "checkout", "-q", commit], root)
        run(["cargo", "fetch", "--locked"], root)
    return root


def earlier() -> None:
    """One notice against release 0.2, both from that release's inputs."""
    root, words = checked_out(RELEASE_0_2), "build 2026-02 --notice kyushu-regulated-low"
    target = Path(os.environ["CARGO_TARGET_DIR"]) / RELEASE_0_2
    run(["cargo", "build", "--release", "--locked"], root, CARGO_TARGET_DIR=str(target))
    ours, theirs = medians(41, (nencho(words), root), ([target / "release/nencho", *nencho(words)[1:]], root))
    report("One notice ÷ release 0.2", ours, theirs, ours / theirs, "≤ 1")


def clean() -> None:
    """The README's two commands from a clean checkout."""
    times = []
    for commit in ("HEAD", LAST_RELEASE):
        root = checked_out(commit)
        commands = ["cargo run --release -- build --all", "cargo test --release"]
        times.append(sum(run(command.split(), root, CARGO_TARGET_DIR="target")[0] for command in commands))
    report("From a clean checkout ÷ the last release", times[0], times[1], times[0] / times[1], "≤ 0.85")


print("| Work | Measured | Against | Ratio | Target | |\n|---|---:|---:|---:|---:|---|")
for part in PARTS:
    {work.__name__: work for work in (one, areas, pages, batch, years, bill, scale, archive, reconcile, earlier, clean)}[part]()
