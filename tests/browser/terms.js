// A revision from April, and an own formula in nine areas. `tests/cli/app/terms.rs` makes the workspace.
const assert = require("node:assert/strict");
const { run } = require("./driver.js");

const TOKYO = "tariff?id=tokyo-regulated-low";
const SPOT = "tariff?id=spot";

/** Waits until a line of the live prices has this new price. */
function showsPrice(page, line, price) {
  const row = page.locator("#term-prices tr", { hasText: line });
  return row.locator(".figure", { hasText: price }).first().waitFor();
}

/** The months of each version that the tariff's page lists. */
async function versions(page) {
  return (await page.locator(".term ol a").allInnerTexts()).map((text) => text.trim());
}

// The average fuel price is 70,000 × 0.0048 + 85,000 × 0.3827 + 19,000 × 0.6584, or 45,400.
async function revision(page, { open, follow, fill, press, says, audit }) {
  async function enter(basePrice, price) {
    await follow("改定を入力する");
    assert.equal(await page.getByLabel("適用を始める月").inputValue(), "");
    await fill("適用を始める月", "2027年4月");
    await fill("基準燃料価格", basePrice);
    await showsPrice(page, "1kWhにつき", price);
  }
  const both = ["2023年6月分～2027年3月分", "2027年4月分から"];

  await open(TOKYO);
  // −14,600 × 0.183 ÷ 1,000.
  await enter("60,000", "▲2.67");
  await audit("new-version");
  await press("保存する");
  assert.deepEqual(await versions(page), both);

  await follow("2027年4月分から");
  assert.equal(await page.getByLabel("適用を始める月").inputValue(), "2027年4月");
  await fill("基準燃料価格", "62000");
  // −16,600 × 0.183 ÷ 1,000.
  await showsPrice(page, "1kWhにつき", "▲3.04");
  await press("保存する");
  assert.deepEqual(await versions(page), both);

  await follow("2027年4月分から");
  await follow("登録済みの内容");
  await says("2027年4月分以降も、2023年6月分からの内容で計算します");
  await audit("cancel-version");
  await press("削除する");
  assert.deepEqual(await versions(page), ["2023年6月分から"]);

  // −4,600 × 0.183 ÷ 1,000.
  await enter("50000", "▲0.84");
  await press("保存する");
  assert.deepEqual(await versions(page), both);
}

async function formulaByArea(page, { open, follow, fill, press, says, paste, audit }) {
  await open(SPOT);
  await follow("項目を追加する");
  await audit("recipes");
  await follow("市場価格が基準を超えた分を加算");
  await fill("適用を始める月", "2027年3月");
  await press("保存する");
  assert.equal(await page.locator("[data-grid] [aria-invalid]").count(), 18);

  await fill("消費税率", "10%");
  await paste(page.getByLabel("追加基準（北海道）"), [
    ["16.00", "7.9"],
    ["11.00", "8.5%"],
    ["11.60", "6.9%"],
    ["10.50", "7.1%"],
    ["9.80", "7.8%"],
    ["9.80", "7.8%"],
    ["9.50", "7.7%"],
    ["9.00", "8.1%"],
    ["8.00", "8.6%"],
  ]);
  // 0.55 + (15.00 − 11.60) ÷ 0.931 × 1.1, and 0.55 + (15.00 − 8.00) ÷ 0.914 × 1.1.
  await showsPrice(page, "東京", "4.57");
  await showsPrice(page, "九州", "8.97");
  await press("保存する");
  await says("電源調達調整単価");
}

async function addedValue(page, { follow, fill, press, audit }) {
  await follow("2027年3月分から");
  assert.equal(await page.getByLabel("損失率（東京）").inputValue(), "6.9");
  const formula = page.getByLabel("算定式", { exact: true });
  await formula.fill(`${await formula.inputValue()} + 手数料`);
  await page.getByText("値を追加する", { exact: true }).click();
  await fill("追加する数値の名前", "手数料");
  await fill("追加する数値の内容", "0.30");
  await showsPrice(page, "東京", "4.87");
  await press("保存する");

  await follow("2027年3月分から");
  await fill("手数料（九州）", "0.10");
  await showsPrice(page, "九州", "9.07");
  await audit("formula");
  await press("保存する");
}

async function capacityCharge(page, { follow, fill, press, paste, audit }) {
  const areas = [0, 1, 2, 3, 4, 5, 6, 7, 8];
  await follow("項目を追加する");
  await follow("容量拠出金");
  await fill("適用を始める月", "2027年3月");
  await paste(page.getByLabel("2026年度の単価（北海道）"), areas.map((at) => [`8${at}.00`, `15${at}.00`]));
  await showsPrice(page, "東京", "152.00");
  await audit("capacity");
  await press("保存する");

  await follow("年度ごとの単価を入力する");
  await paste(page.getByLabel("2028年度の単価（北海道）"), areas.map((at) => [`20${at}.00`]));
  await audit("fiscal-years");
  await press("保存する");
}

async function blockRow(page, { follow, fill, press, says, audit }) {
  await follow("区分を追加する");
  await fill("区分の名前", "最初の15kWhまで");
  await fill("1単位あたりの使用量", "15");
  await fill("単価（追加する区分）", "8.25");
  await press("追加する");
  await says("「最初の15kWhまで」の単価が1kWh分になってしまいます");
  await audit("block-row");
}

async function deletion(page, { open, follow, press, says, audit }) {
  await open(SPOT);
  await follow("削除する");
  await says("文章やモデル料金の設定ごと削除します");
  await audit("delete-tariff");
  await open("notice?id=tokyo-regulated-low");
  await follow("削除する");
  await audit("delete");
  await press("削除する");
  await says("削除しました");
}

run(revision, formulaByArea, addedValue, capacityCharge, blockRow, deletion);
