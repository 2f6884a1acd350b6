// Usage: node tariffs.js ADDRESS, on a workspace of the preset `kansai` with one overview. It creates, copies,
// renames and ends tariffs, adds rows and areas, and holds a formula against past prices.
const assert = require("node:assert/strict");
const { run } = require("./driver.js");

const OVERVIEW = "「エリア別の単価」に加える";
const TRADED_AREAS = ["北海道", "東北", "東京", "中部", "北陸", "関西", "中国", "四国", "九州"];

/** The latest price in a line of 最近の単価. */
function latestPrice(page, line) {
  return page.locator("#recent tbody tr", { hasText: line }).locator("td").last().innerText();
}

/** The first step of a new tariff of low voltage. */
async function outline(page, { tab, follow, fill, tick, press }, name, areas, formula) {
  await tab("料金メニュー");
  await follow("料金メニューを追加する");
  await fill("料金メニューの名前", name);
  for (const area of areas) await tick(`${area}エリア`);
  await page.getByLabel("低圧", { exact: true }).check();
  await tick(formula);
  await press("次へ");
}

async function utilitiesFormula(page, steps) {
  const { open, follow, fill, choose, press, says, audit } = steps;
  await open("new-tariff");
  await press("次へ");
  await says("エリアが選ばれていません");
  await audit("new-tariff");
  await outline(page, steps, "おうちプラン", ["東京"], "低圧・上限なし");
  await choose("載せるお知らせ", OVERVIEW);
  await fill("お知らせに載せる最初の月", "2026年2月");
  await press("追加する");
  // 68,874 × 0.0048 + 83,931 × 0.3827 + 18,419 × 0.6584 → 44,600. (44,600 − 86,100) × 0.183 ÷ 1,000 − 4.50.
  assert.equal(await latestPrice(page, "1kWhにつき"), "▲12.09");

  await follow("エリアを追加する");
  await follow("九州エリア");
  await fill("最初の月", "2026年3月");
  await says("エリア別の単価");
  await audit("new-area");
  await press("追加する");
  assert.equal(await page.locator("#recent tbody tr", { hasText: "九州" }).locator("td").nth(1).innerText(), "－");
}

async function ownFormula(page, steps) {
  const { fill, press, audit } = steps;
  await outline(page, steps, "スタンダード", ["東京", "中部"], "燃料費調整（大手電力会社と同じ方式）");
  // The terms say 42,000.
  const values = { 原油: "0.2", LNG: "0.4", 石炭: "0.25", 基準燃料価格: "24000", 基準単価: "0.2" };
  for (const [label, text] of Object.entries(values)) await fill(label, text);
  await fill("算定式の適用開始月", "2025年3月");
  await audit("new-tariff-details");
  await press("追加する");
}

async function pastPrices(page, { paste, press, follow, says, open, audit }) {
  const address = page.url().replace(/.*\//, "").replace("&done=saved", "");
  // The averages are 58,100, 59,400 and 51,300. Less 42,000, × 0.2 ÷ 1,000, less subsidies of 2.50, none and 4.50.
  await paste(page.getByLabel("過去の単価の表"), [
    ["料金月", "東京", "中部"],
    ["2025年3月分", "0.72", "0.72"],
    ["2025年5月分", "3.48", "3.48"],
    ["2026年2月分", "▲2.64", "▲2.64"],
  ]);
  await press("登録して照合する");
  await says("6件は、いずれも一致しません");
  await page.locator("#past .differences summary").click();
  assert.deepEqual(await page.locator("#past tbody tr").first().locator("td").allInnerTexts(), ["0.72", "4.32", "▲3.60"]);
  await says("24000ではなく42000");
  await audit("tariff");
  await follow("この値を直す");
  assert.equal(await page.locator("input:target").inputValue(), "42000");
  await page.locator("#term-prices .figure", { hasText: "1.86" }).first().waitFor();
  await audit("proposed");
  await press("保存する");
  await open(address);
  await says("6件は、すべて一致しました");
}

async function rows(page, { follow, fill, press, says, audit }) {
  await follow("区分を追加する");
  await fill("区分の名前", "最初の15kWhまで");
  await fill("1単位あたりの使用量", "15");
  await press("追加する");
  await says("入力が必要です");
  await audit("new-row");
  await fill("基準単価", "３.000");
  await press("追加する");
  // (52,000 − 42,000) × 3 ÷ 1,000 − 4.50 × 15.
  assert.equal(await latestPrice(page, /東京.*15kWh/), "▲37.50");
  await follow("最初の15kWhまでを直す・削除する");
  await audit("row");
  await follow("保存せずに戻る");
  await follow("最初の15kWhまでの終了月を決める");
  await fill("最後の月", "2026年9月");
  await press("影響を確かめる");
  await says("2026年10月分からはこの単価が載らなくなります");
  await press("この内容で確定する");
  await says("2026年3月分から2026年9月分まで");
}

async function copyRenameAndEnd(page, { tab, follow, fill, press, says, audit }) {
  await follow("コピーして作る");
  await fill("コピーの名前", "スタンダード");
  await press("コピーを作る");
  await says("同じ名前の料金メニュー");
  await audit("copy-tariff");
  await fill("コピーの名前", "夜トク");
  await press("コピーを作る");
  await fill("料金メニューの名前", "ナイトプラン");
  await press("保存する");
  // (52,000 − 42,000) × 0.2 ÷ 1,000 − 4.50.
  assert.equal(await latestPrice(page, /中部.*1kWhにつき/), "▲2.50");
  await follow("この料金メニューを終了する");
  await fill("最後の月", "2026年6月");
  await press("影響を確かめる");
  await says("お知らせ「ナイトプラン」は、2026年6月分が最後になります");
  await audit("end-tariff");
  await press("この内容で確定する");
  await tab("料金メニュー");
  assert.match(await page.locator("tbody tr", { hasText: "ナイトプラン" }).innerText(), /2026年6月分まで/);
  await audit("tariffs");
}

async function nineAreas(page, steps) {
  const { paste, fill, press, says, audit } = steps;
  await outline(page, steps, "市場連動プラン", TRADED_AREAS, "市場価格が基準を超えた分を加算");
  await fill("消費税率", "10%");
  await paste(page.getByLabel("追加基準（北海道）"), TRADED_AREAS.map((_, at) => [`1${at}.50`, `7.${at}%`]));
  await audit("new-tariff-grid");
  await press("追加する");
  await says("保存しました");
}

run(utilitiesFormula, ownFormula, pastPrices, rows, copyRenameAndEnd, nineAreas);
