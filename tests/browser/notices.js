// Usage: node notices.js ADDRESS, on a workspace with the tariff of tests/cli/app/notices.rs. It makes,
// words and ends notices, gives one a model bill, and announces a revision.
const assert = require("node:assert/strict");
const { run } = require("./driver.js");

/** Waits until the preview has a text, or until it has it no more. */
async function previewed(page, text, isWanted = true) {
  const stands = ([own, wanted]) => {
    const shown = document.getElementById("preview")?.contentDocument?.body?.textContent ?? "";
    return shown.includes("架空電力") && shown.includes(own) === wanted;
  };
  for (let tries = 0; !(await page.evaluate(stands, [text, isWanted])); tries++) {
    if (tries === 300) assert.fail(`${text}\n${await page.frameLocator("#preview").locator("body").innerText()}`);
    await page.waitForTimeout(100);
  }
}

async function create(page, { tab, follow, fill, press, says, audit }, areas) {
  await tab("お知らせ");
  await follow("お知らせを作る");
  for (const area of areas) await page.check(`[name="tariff.flat-${area}"]`);
  await fill("最初に発行する月", "2026年3月");
  await press("内容を確認する");
  await says("2026年3月分から毎月");
  await audit("new-notice");
  await press("この内容で確定する");
}

async function areasJoinAndLeave(page, steps) {
  const { fill, choose, press, audit } = steps;
  await create(page, steps, ["tokyo", "kyushu"]);
  await previewed(page, "1.78");
  for (const part of ["一覧に加える", "名前と様式"]) await page.locator("summary", { hasText: part }).click();
  await page.getByLabel("加える料金メニュー").selectOption("flat-kansai");
  await fill(/^\s*載せ始める月/, "2026年4月");
  await fill(/九州.*を最後に載せる月/, "2026年3月");
  await choose("表の向き", "エリアを横に並べる");
  await press("保存する");
  assert.equal(await page.getByLabel(/関西.*を載せ始める月/).inputValue(), "2026年4月");
  await previewed(page, "関西", false);
  await audit("overview");
}

async function wording(page, steps) {
  const { fill, press, says, audit } = steps;
  await create(page, steps, ["tokyo"]);
  const texts = { 表題: "調整単価のご案内", あいさつ文: "いつも<b>ありがとう</b>ございます。", 追加する文: "窓口を移転します。" };
  await fill("文を載せる月", "2026年3月");
  for (const [label, text] of Object.entries(texts)) {
    await fill(label, text);
    await previewed(page, text);
  }
  await previewed(page, "60,000");
  await page.getByLabel("単価の算定方法").uncheck();
  await previewed(page, "60,000", false);
  await previewed(page, "26.70");
  await page.getByLabel("最初の15kWhまで").uncheck();
  await previewed(page, "26.70", false);
  await press("保存する");
  await says("掲載する文（2026年3月分）");
  for (const text of Object.values(texts)) await previewed(page, text);
  await audit("notice");
}

async function modelBill(page, { follow, fill, choose, tick, press, audit }) {
  await follow(/^モデル料金$/);
  await follow("料金プランを作る");
  await follow("時間帯別の単価にする");
  await choose("基本料金の単位", "1kVAにつき");
  for (const part of ["季節別の単価を追加する", "口座振替割引"]) await page.locator("summary", { hasText: part }).click();
  const plan = {
    料金プランの名前: "夜トク",
    基本料金の単価: "３００",
    時間帯1の名前: "昼間",
    時間帯1の単価: "30.00",
    "時間帯1・季節1の名前": "春季",
    "時間帯1・季節1の月": "3月～5月",
    "時間帯1・季節1の単価": "35.00",
    時間帯2の名前: "夜間",
    時間帯2の単価: "15.00",
    割引額: "55",
  };
  for (const [label, text] of Object.entries(plan)) await fill(label, text);
  await audit("plan");
  await press("保存する");
  await fill("ご契約の大きさ", "6");
  await fill("昼間のご使用量", "200");
  await fill("夜間のご使用量", "300");
  await tick("口座振替割引を適用する");
  // 6 × 300 + 200 × 35 + 300 × 15 + 500 × (1.78 + 3.98) − 55.
  await previewed(page, "16,125");
  await audit("model-bill");
  await press("保存する");
}

async function revision(page, { open, tab, follow, fill, press, says, audit }) {
  await open("plans");
  for (const isCancelled of [true, false]) {
    await follow("夜トクの料金を改定する");
    await fill("この料金を適用する最初の月", "2026年4月");
    await fill("夜間の単価", isCancelled ? "19.00" : "16.50");
    await press("保存する");
    if (!isCancelled) break;
    await follow("2026年4月分からの料金");
    await follow("登録済みの内容");
    await press("削除する");
  }
  await audit("plans");
  await tab("お知らせ");
  await follow("料金改定のお知らせを作る");
  await follow("標準（2026年4月分から）");
  await previewed(page, "次のとおり見直します");
  await fill("改定の概要", "基準燃料価格を改めます。");
  await press("内容を確認する");
  await says("2026年3月分の燃料価格");
  await press("この内容で確定する");
  // Afterwards the night costs 300 × 1.50 more, and the adjustment 500 × 1.00 less.
  for (const text of ["基準燃料価格を改めます。", "16,125", "16,075"]) await previewed(page, text);
  await follow("モデルケースを追加する");
  await follow("東京");
  await follow("夜トク");
  await fill("ご契約の大きさ", "10");
  await fill("昼間のご使用量", "100");
  await fill("夜間のご使用量", "100");
  await press("保存する");
  // 3,000 + 3,500 + 1,650 + 200 × (0.78 + 3.98).
  await previewed(page, "9,102");
  await audit("revision-notice");
}

async function ending(page, { open, fill, press, says, audit }) {
  await open("end?notice=flat-tokyo");
  await fill("最後に発行する月", "令和8年6月");
  await press("内容を確認する");
  await says("2026年6月分を最後に");
  await press("この内容で確定する");
  await says("2026年3月分～2026年6月分");
  await audit("notices");
}

run(areasJoinAndLeave, wording, modelBill, revision, ending);
