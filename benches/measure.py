"""Times nencho and its peers in one run. Started by `benches/run`; see docs/performance.md."""

import atexit
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from workspace import REPOSITORY, generate, month, spot_year, write

NENCHO, PARTS = sys.argv[1], sys.argv[2:] or ["one", "batch", "archive"]
SCRATCH = Path(tempfile.mkdtemp(prefix="nencho-bench-"))
atexit.register(shutil.rmtree, SCRATCH)
TYPST = ["typst", "compile", "--font-path", REPOSITORY / "fonts", "--ignore-system-fonts", "--ignore-embedded-fonts", "--features",
         "a11y-extras", "--pdf-standard", "a-2a,ua-1", "--creation-timestamp", "0", "notice.typ", "notice.pdf"]
CHROMIUM = ["chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
            "--disable-component-update", "--disable-sync", f"--user-data-dir={SCRATCH}/chromium"] + ["--no-sandbox"] * (os.geteuid() == 0)


def run(command, cwd, **variables):
    """Seconds, and peak memory in MB."""
    start = time.perf_counter()
    child = subprocess.Popen(command, cwd=cwd, env=os.environ | variables, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    if status:
        sys.exit(f"failed in {cwd}: {command}")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def nencho(words, engine="builtin"):
    return [NENCHO, *words.split(), "--pdf-engine", engine]


def medians(rounds, *jobs):
    """Each (command, folder) in turn, so that a slow moment hits all alike. The first round warms the disk cache."""
    times = [[run(*job)[0] for job in jobs] for _ in range(rounds + 1)][1:]
    return [statistics.median(column) for column in zip(*times)]


def documents(words, root):
    """The folders that nencho hands to Typst for these notices."""
    kept, spy = Path(tempfile.mkdtemp(dir=SCRATCH)), SCRATCH / "spy"
    write(spy, '#!/bin/sh\n[ "$1" = compile ] || exec typst "$@"\ncp -r . "$KEPT/$$" && echo %PDF- > notice.pdf\n')
    spy.chmod(0o755)
    run(nencho(words, "cli"), root, NENCHO_TYPST=str(spy), KEPT=str(kept))
    return list(kept.iterdir())


def report(work, ours, peer, ratio, target, unit="s"):
    limit = float(target[2:])
    met = ratio >= limit if target.startswith("≥") else ratio <= limit
    print(f"| {work} | {ours:.3f} {unit} | {peer:.3f} {unit} | {ratio:.2f} | {target} | {'met' if met else 'missed'} |", flush=True)


def retailer(name):
    generate(SCRATCH / name)
    return SCRATCH / name


def one():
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


def batch():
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


def archive():
    root = retailer("archive")
    small, small_memory = run(nencho(f"build {month(0)}..{month(11)}"), root)
    built, memory = run(nencho(f"build {month(0)}..{month(119)}"), root)
    report("6,000 notices ÷ 600: time", built, small, built / small, "≤ 11")
    report("6,000 notices ÷ 600: memory", memory, small_memory, memory / small_memory, "≤ 1.5", "MB")
    shutil.rmtree(root / "output/draft")
    for number in range(120):
        run(nencho(f"publish {month(number)} --as-of {month(number - 1)}-01"), root)
    checked, _ = run([NENCHO, "check", "--strict"], root)
    report("Checking 6,000 editions ÷ building them", checked, built, checked / built, "≤ 0.5")
    times = []
    for number in range(5):
        full, empty = SCRATCH / f"full-{number}", retailer(f"empty-{number}")
        subprocess.run(["cp", "-al", root, full], check=True)
        os.sync()
        times.append([run(nencho(f"publish {month(120)}"), folder)[0] for folder in (full, empty)])
    onto_full, onto_empty = map(statistics.median, zip(*times))
    report("Publishing a month onto 6,000 editions ÷ onto none", onto_full, onto_empty, onto_full / onto_empty, "≤ 2")


print("| Work | Measured | Against | Ratio | Target | |\n|---|---:|---:|---:|---:|---|")
for part in PARTS:
    {"one": one, "batch": batch, "archive": archive}[part]()
