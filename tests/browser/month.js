// Usage: node month.js ADDRESS, on the Kansai preset with 2026-03 published. Each price is
// (average − 27,100) × 0.165 ÷ 1,000, less April's subsidy of 1.50.
const assert = require("node:assert/strict");
const { run } = require("./driver.js");

const PRICE = "[data-notice=kansai-free-low] .figure";

async function publish({ press, says }) {
  await press("公表へ進む");
  await press("公表する");
  await says("公表しました");
}

async function overlappingSheet(page, { fill, press, says, text, audit }) {
  await says("2026年4月分に使う貿易統計の平均価格");
  await audit("month-owed");
  const rows = ["算定期間\t原油\tLNG\t石炭", "2025年10月～12月\t68874\t83931\t18500", "2025年11月～2026年1月\t70000\t85000\t19100"];
  await fill("セルを貼り付け", rows.join("\n"));
  await press("読み取る");
  assert.match(await text("#differing"), /18,500.*18,419/s);
  assert.match(await text("#new"), /19,100/);
  await audit("import");
  await press("新しい値だけ保存する");
  // The average is 44,400.
  assert.equal(await text(PRICE), "1.35");
}

async function datedNotice(page, steps) {
  const { follow, fill, press, says, audit } = steps;
  await follow("確認して公表する");
  await fill("お知らせの日付", "2026-02-27");
  await press("この日付で表示する");
  await audit("review");
  await press("前回と並べて見る");
  await page.frameLocator("#draft").getByText("2026年2月27日").waitFor();
  await audit("side-by-side");
  // Only the window scrolls.
  await page.waitForFunction(() => {
    const { scrollHeight, clientHeight } = document.getElementById("draft").contentDocument.documentElement;
    return scrollHeight <= clientHeight;
  });
  await follow("確認に戻る");
  await page.setViewportSize({ width: 400, height: 800 });
  const summary = page.frameLocator("#summary").locator("html");
  assert.ok(await summary.evaluate((own) => own.scrollWidth <= own.clientWidth));
  await press("公表へ進む");
  await says("2026年2月27日");
  await audit("publishing");
  await press("公表する");
}

async function correctedStatistic(page, steps) {
  const { open, tab, fill, press, says, audit } = steps;
  await open("month?month=2026-04");
  await page.getByText("登録済みの値を直すとき").click();
  await fill("貿易統計の訂正なら", "2026-03-20");
  await fill("石炭", "19500");
  await page.locator("#prices").getByText("出し直すかどうか").waitFor();
  await press("保存して確認へ");
  await press("この内容で確定する");
  await tab("今月");
  await says("貿易統計の訂正で、公表した2026年4月分の数値が変わります");
  await audit("month-corrected");
  await open("review?month=2026-04");
  await fill("訂正の理由", "貿易統計の訂正を反映しました");
  await press("公表へ進む");
  await page.goBack();
  assert.equal(await page.getByLabel("訂正の理由").inputValue(), "貿易統計の訂正を反映しました");
  await publish(steps);
}

async function approve({ fill, press, says, audit }) {
  await fill("承認する人の名前", "山田");
  await audit("approving");
  await press("承認する");
  await says("山田さんが承認しました");
}

async function typo(page, steps) {
  const { open, tab, follow, fill, tick, press, says, text, audit } = steps;
  await tab("設定");
  await tick("承認のないお知らせは公表しない");
  await press("保存する");
  await open("month?month=2026-04");
  assert.doesNotMatch(await text("#owed"), /要対応/);
  await page.getByText("登録済みの値を直すとき").click();
  await tick("入力ミスだったので");
  await fill("石炭", "20000");
  await page.locator("#prices").getByText("訂正が必要になります").waitFor();
  await press("保存して確認へ");
  await press("この内容で確定する");
  await tab("今月");
  await says("公表した2026年4月分のお知らせが、いま登録されている内容と合いません");
  await follow("訂正版を確認する");
  // The average is 45,000.
  await page.frameLocator("#summary").getByText("1.45", { exact: true }).first().waitFor();
  await press("公表へ進む");
  await says("入力が必要です");
  await fill("訂正の理由", "石炭の価格を誤って入力していました");
  await press("公表へ進む");
  await audit("publishing-unapproved");
  await follow("承認へ進む");
  await approve(steps);
  await open("month?month=2026-04");
  await audit("month-approved");
  await follow("訂正版を確認する");
  await audit("review-approved");
  await publish(steps);
  await says("山田さんが承認しました");
  await tab("今月");
  assert.doesNotMatch(await text("#owed"), /要対応/);
}

run(overlappingSheet, datedNotice, correctedStatistic, typo);
