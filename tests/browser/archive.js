// Usage: node archive.js ADDRESS, on Kansai's two low-voltage tariffs with 2026年3月分 published.
// The average is 43,500 yen, and the subsidy 4.50:
//   free       (43,500 − 27,100) × 0.165 ÷ 1,000 = 2.71, less 4.50 = ▲1.79
//   regulated  (40,700 − 27,100) × 0.165 ÷ 1,000 = 2.24, less 4.50 = ▲2.26, at its cap
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { run } = require("./driver.js");

async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByText(name, { exact: true }).click()]);
  return fs.readFileSync(await download.path());
}

async function csv(page, encoding) {
  return new TextDecoder(encoding, { fatal: true }).decode(await downloaded(page, `CSV（${encoding}）`));
}

/** The price to bill of each notice's row per kWh. */
function prices(table) {
  const [headings, ...lines] = table.trim().split(/\r?\n/).map((line) => line.split(","));
  const cell = (line, heading) => line[headings.indexOf(heading)];
  const metered = lines.filter((line) => cell(line, "区分ID") === "metered");
  return Object.fromEntries(metered.map((line) => [cell(line, "お知らせ"), cell(line, "適用単価")]));
}

async function files(page, { tab, follow, audit }) {
  await tab("公表済み");
  await audit("archive");
  await follow("データを受け渡す");
  await audit("hand-over");
  for (const encoding of ["UTF-8", "Shift_JIS"]) {
    assert.deepEqual(prices(await csv(page, encoding)), { "kansai-free-low": "-1.79", "kansai-regulated-low": "-2.26" });
  }
  for (const [encoding, name] of [["UTF-8", "2026-03-prices.csv"], ["Shift_JIS", "2026-03-prices-sjis.csv"]]) {
    const [download] = await Promise.all([page.waitForEvent("download"), page.getByText(`CSV（${encoding}）`, { exact: true }).click()]);
    assert.equal(download.suggestedFilename(), name);
  }
  const zip = await downloaded(page, "サイト一式をダウンロード（zip）");
  assert.ok(zip.includes("2026-03/kansai-free-low/notice.pdf"));
}

async function texts(page, { click, press }) {
  async function copied(button) {
    await click(button);
    await page.locator("[data-copy]", { hasText: "コピーしました" }).last().waitFor();
    return page.evaluate(() => navigator.clipboard.readText());
  }
  assert.match(await copied("文章をコピー"), /^[^<]*▲1\.79[^<]*$/);
  await page.getByLabel("文面を表示するお知らせ").selectOption("kansai-regulated-low");
  await press("切り替える");
  assert.match(await copied("HTMLをコピー"), /<table[^]*▲2\.26/);
}

async function billingSystem(page, { paste, press, loaded, text, says, audit }) {
  await press("照合する");
  await says("読み取るものがありません");

  // The billing system caps the free tariff too.
  await paste(page.getByLabel("セルを貼り付け"), [
    ["料金月", "料金メニュー", "区分", "適用単価"],
    ["2026年3月分", "kansai-regulated-low", "metered", "▲2.26"],
    ["2026年3月分", "kansai-free-low", "metered", "▲2.26"],
  ]);
  await press("照合する");
  await says("1件が一致し、1件が一致しません");
  await says("照合は不合格です");
  assert.match(await text("#comparison tbody"), /自由料金.*▲2\.26\s+▲1\.79\s+▲0\.47/);
  await says("上限を適用する");
  await audit("reconciled");

  const dataTransfer = await page.evaluateHandle((bytes) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(bytes)], "料金システム.csv"));
    return transfer;
  }, [...(await downloaded(page, "CSV（Shift_JIS）"))]);
  await loaded(() => page.dispatchEvent("main", "drop", { dataTransfer }));
  await says("照合は合格です");
}

async function codes(page, { paste, press, tick, text, says, audit }) {
  const list = [
    ["料金月", "料金メニュー", "区分", "適用単価", "件数", "備考"],
    ["2026年3月分", "kansai-regulated-low", "metered", "▲2.26", "310", "四月の検針までに営業部と確かめる予定"],
    ["2026年3月分", "L01", "metered", "▲1.79", "12", ""],
  ];
  await paste(page.getByLabel("セルを貼り付け"), list);
  await press("照合する");
  await says("回答待ちの単価1件");
  assert.equal(await text(".sheet .is-asked"), "L01");
  assert.equal(await text(".sheet .is-price"), "▲2.26");
  await audit("table-question");
  await tick("自由料金");
  await press("この回答で読み取る");
  assert.match(await text("#remembered"), /「L01」 → .*自由料金/);
  assert.equal(await page.locator(".sheet .is-price").count(), 2);
  await audit("table-answered");
  await press("「L01」 削除する");
  await says("回答待ちの単価1件");
}

async function withdrawal(page, { open, tab, follow, fill, press, says, audit }) {
  await tab("公表済み");
  await follow("取り下げる");
  await says("PDFをサイトから外し");
  await press("このお知らせを取り下げる");
  await says("入力が必要です");
  await audit("withdraw");
  await fill("取り下げの理由", "誤って掲載したため");
  await press("このお知らせを取り下げる");
  await says("このお知らせは取り下げ中です");
  await audit("withdrawn");
  const again = await page.getByRole("link", { name: "公表し直す" }).getAttribute("href");
  assert.ok(again.endsWith("review?month=2026-03&only=kansai-free-low"), again);

  await open("hand-over?month=2026-03");
  await says("CSVに含まれません");
  assert.deepEqual(prices(await csv(page, "UTF-8")), { "kansai-regulated-low": "-2.26" });
}

async function inquiry(_page, { tab, fill, press, says, audit }) {
  await tab("料金の照会");
  await audit("bill-empty");
  await fill("ご使用量", "１００");
  await press("計算する");
  await says("100kWhのご使用でマイナス");
  await audit("bill");
}

async function leftWithdrawn(page, { tab, follow, fill, press, text, says }) {
  await tab("公表済み");
  await fill("公表し直さない場合", "この月はご契約がないため");
  await press("取り下げたままにする");
  assert.equal(await page.locator("section.urgent").count(), 0);
  assert.match(await text("#month-2026-03"), /誤って掲載したため\s+公表し直さない理由: この月はご契約がないため\s+取り下げたまま/);
  await follow("すべて検証する");
  await says("すべて再計算と一致します");
}

run(inquiry, files, texts, billingSystem, codes, withdrawal, leftWithdrawn);
