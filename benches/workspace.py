"""A made-up nationwide retailer: 50 different notices, and prices for ten years and a month."""

import datetime
import itertools
import random
import tomllib
from pathlib import Path

REPOSITORY = Path(__file__).resolve().parent.parent
# (how many, layout, rows, with a model bill)
MIX = [(10, "comparison", 25, True), (10, "breakdown", 23, True), (15, "breakdown", 2, True), (15, "letter", 2, False)]


def month(number: int) -> str:
    """Billing month 0 is 2016-01."""
    return f"{2016 + number // 12}-{number % 12 + 1:02}"


def write(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")


def generate(root: Path, every: int, times: int = 1) -> None:
    """With every `every`th of the notices, `times` over."""
    inputs, chance = root / "inputs", random.Random(1)
    write(inputs / "settings.toml", 'publisher = "架空電力"\n')
    write(inputs / "levy.toml", '[[levy]]\nmonths = "2015-05..2026-04"\nrate = 3.00\n')
    prices = ((n, chance.randint(50_000, 80_000), chance.randint(70_000, 99_000), chance.randint(15_000, 30_000)) for n in range(-1, 121))
    write(inputs / "fuel-prices.toml", "".join(
        f'[[average]]\nwindow = "{month(n - 5)}..{month(n - 3)}"\ncrude = {crude}\nlng = {lng}\ncoal = {coal}\n' for n, crude, lng, coal in prices))
    rates = "".join(f'[[rate]]\nmonths = "{month(n)}..{month(n + 5)}"\nlow = {1 + n // 12}.30\n' for n in range(0, 121, 12))
    write(inputs / "subsidies/state.toml", f'name = "架空の支援"\nvoltages = ["low"]\nfrom = "2015-01"\nknown_until = "2026-12"\n{rates}')
    write(inputs / "plans/home.toml", 'name = "家庭用"\n[[rates]]\nfrom = "2015-01"\nbasic = { per = "10A", price = 300.00 }\n'
          "tiers = [{ up_to = 120, price = 20.00 }, { up_to = 300, price = 25.00 }, { price = 28.00 }]\n")
    labels = tomllib.loads((REPOSITORY / "inputs/tariffs/kyushu-low.toml").read_text(encoding="utf-8"))["row"]
    shapes = [(layout, rows, billed) for count, layout, rows, billed in MIX for _ in range(count)][::every] * times
    for number, (layout, row_count, billed) in enumerate(shapes):
        rows = labels[:row_count]
        text = f'name = "料金メニュー{number}"\nsubsidies = ["state"]\nlevy = true\n' + "".join(
            f'[[row]]\nid = "{row["id"]}"\ngroup = "{row["group"]}"\nlabel = "{row["label"]}"\nvoltage = "low"\ndeemed_kwh = {row.get("deemed_kwh", 1)}\n'
            for row in rows)
        for term, weights, base in [("fuel", f"crude = 0.01, lng = 0.{200 + number % 50}, coal = 1.1", 30_000), ("island", "crude = 1", 70_000)]:
            units = ", ".join(f'{row["id"]} = {chance.randint(0, 3) if at > 1 else 0}.{chance.randint(1, 300):03}' for at, row in enumerate(rows))
            text += f'[[{term}]]\nfrom = "2015-01"\nweights = {{ {weights} }}\nbase_price = {base + 100 * (number % 50)}\ncap = {base * 2}\nbase_units = {{ {units} }}\n'
        write(inputs / f"tariffs/menu-{number:02}.toml", text)
        bill = '[bill]\nplan = "home"\ncontract = 30\nkwh = 250\n' if billed else ""
        write(inputs / f"notices/menu-{number:02}.toml", f'tariff = "menu-{number:02}"\nlayout = "{layout}"\nfrom = "2016-01"\n{bill}')


def nine_areas(root: Path) -> None:
    """An overview of one tariff that has a formula of its own, and a threshold for each of nine areas."""
    areas = "hokkaido tohoku tokyo chubu hokuriku kansai chugoku shikoku kyushu".split()
    thresholds = ", ".join(f"{area} = {80_000 + 500 * at}" for at, area in enumerate(areas))
    write(root / "inputs/tariffs/own.toml", f"""name = "独自プラン"
areas = {areas}
subsidies = ["state"]
row = [{{ id = "metered", label = "1kWhにつき", voltage = "low" }}]

[[term]]
id = "own"
label = "電源調達調整単価"
from = "2015-01"
formula = "ROUND((price - threshold) / 10000, 2)"
values.price = {{ label = "LNG価格", fuel = "lng" }}
values.threshold = {{ label = "基準価格", by_area = {{ {thresholds} }} }}
""")
    write(root / "inputs/notices/own.toml", 'layout = "overview"\ntariffs = ["own"]\nfrom = "2016-01"\n')


def plant_slips(root: Path) -> None:
    """Gives each tariff one slip: a moved decimal point, a number that must be searched for, a window or a subsidy."""
    slips = [("coal = 1.1", "coal = 0.11"), ("lng = 0.2", "lng = 0.17"),
             ("[[fuel]]\n", "[[fuel]]\nwindow = { months = 3, lag = 2 }\n"), ('["state"]', "[]")]
    for path, (right, wrong) in zip(sorted(root.glob("inputs/tariffs/*.toml")), itertools.cycle(slips)):
        write(path, path.read_text(encoding="utf-8").replace(right, wrong))


def spot_year(path: Path) -> None:
    """A fiscal year of made-up prices in the exchange's 19 columns."""
    areas = [f"エリアプライス{area}(円/kWh)" for area in "北海道 東北 東京 中部 北陸 関西 中国 四国 九州".split()]
    lines, chance = [["受渡日", "時刻コード", "売り", "買い", "約定", "システムプライス(円/kWh)", *areas, "a", "b", "c", "d"]], random.Random(2)
    for day in (datetime.date(2026, 4, 1) + datetime.timedelta(days) for days in range(365)):
        for code in range(1, 49):
            prices = [f"{chance.randint(1, 30)}.{chance.randint(0, 99):02}" for _ in range(10)]
            lines.append([f"{day:%Y/%m/%d}", str(code), *["19499550"] * 3, *prices, *["1120800"] * 4])
    path.write_bytes("".join(",".join(line) + "\r\n" for line in lines).encode("cp932"))
