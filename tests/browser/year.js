// Usage: node year.js ADDRESS, in a folder that holds 価格.xlsx. It takes the app from an empty folder
// through three months, and audits each screen. With PICTURES set, it saves each screen there.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { run } = require("./driver.js");

const LOGO = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 10 10"><circle cx="5" cy="5" r="4" fill="#1b6b50"/><script>alert(1)</script></svg>`;

/** Playwright misses its aim in a zoomed frame, so the mouse is sent to where the element is drawn. */
async function clickInDraft(page, selector) {
  const { x, y } = await page.locator("#draft").evaluate((frame, wanted) => {
    const outer = frame.getBoundingClientRect();
    const inner = frame.contentDocument.querySelector(wanted).getBoundingClientRect();
    const zoom = frame.currentCSSZoom;
    return { x: outer.x + (inner.x + inner.width / 2) * zoom, y: outer.y + (inner.y + inner.height / 2) * zoom };
  }, selector);
  await page.mouse.click(x, y);
}

async function firstNotice(page, { open, press, follow, fill, says, audit }) {
  await press("この内容で始める");
  await says("入力が必要です");
  await audit("start-refused");
  await page.goto(process.argv[2]);
  await fill("社名", "架空電力");
  for (const area of ["tokyo", "kansai"]) for (const form of ["free", "regulated"]) await page.check(`[value="${area}-${form}"]`);
  await page.getByLabel("お知らせの出し方").selectOption({ label: "料金メニューごとに1通ずつ" });
  await audit("start");
  await press("この内容で始める");
  for (const tick of await page.getByLabel("これらの値を確かめました").all()) await tick.check();
  await audit("confirm");
  await press("保存して次へ");

  await follow("設定");
  await page.getByLabel("ロゴ").setInputFiles({ name: "logo.svg", mimeType: "image/svg+xml", buffer: Buffer.from(LOGO) });
  await fill("お知らせの色", "#1b6b50");
  await press("保存する");

  await open("model-bill?notice=tokyo-free-low");
  await follow("料金プランを作る");
  await fill("料金プランの名前", "スタンダード");
  await page.getByLabel("基本料金の単位").selectOption("10A");
  await fill("基本料金の単価", "３００");
  await fill("第1段階の上限", "120");
  await fill("第1段階の単価", "30.00");
  await fill("第2段階の単価", "36.00");
  await press("保存する");
  // Before typing, which replaces the preview's frame.
  await audit("model-bill");
  await fill("ご契約の大きさ", "30");
  await fill("1か月のご使用量", "260");
  await press("保存する");

  await open("review?month=2026-03");
  await press("前回と並べて見る");
  await clickInDraft(page, "a.changed");
  await page.frameLocator("[name=derivation]").getByText("四捨五入").first().waitFor();
  await audit("derivation");
  await follow("確認に戻る");
  await audit("review");
  await press("公表へ進む");
  await press("公表する");
  await open("archive?check=on");
  await says("すべて再計算と一致します");
  await audit("published");
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("サイト一式をダウンロード（zip）").click()]);
  assert.ok(fs.readFileSync(await download.path()).includes("2026-03/tokyo-free-low/notice.pdf"));
}

async function droppedWorkbook(page, { open, loaded, press, follow, says, audit }) {
  await follow("今月");
  await says("2026年4月分の入力");
  const dataTransfer = await page.evaluateHandle((bytes) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(bytes)], "価格.xlsx"));
    return transfer;
  }, [...fs.readFileSync("価格.xlsx")]);
  await loaded(() => page.dispatchEvent("main", "drop", { dataTransfer }));
  await page.getByLabel("料金の適用月").check();
  await audit("question");
  await press("この回答で読み取る");
  await says("2025年11月～2026年1月");
  await audit("import");
  await press("保存する");
  await open("review?month=2026-04");
  await press("公表へ進む");
  await press("公表する");
}

async function correction(page, { press, follow, fill, says, audit }) {
  await follow("今月");
  await follow("前の月");
  await fill("石炭", "19500");
  await page.getByText("登録済みの値を直すとき").click();
  await fill("貿易統計の訂正なら", "2026-03-20");
  await press("保存して確認へ");
  await press("この内容で確定する");
  await says("訂正が必要です");
  await audit("correction");
  await follow("訂正版を確認する");
  await fill("訂正の理由", "貿易統計の訂正を反映しました");
  await press("公表へ進む");
  await press("公表する");
  await says("公表しました");
}

async function revision(page, { open, press, follow, fill, audit }) {
  await open("plans");
  await follow("スタンダードの料金を改定する");
  await fill("この料金を適用する最初の月", "2026年5月");
  await fill("基本料金の単価", "320.00");
  await audit("plan");
  await press("保存する");
  await follow("設定");
  await audit("settings");
}

async function monthByKeyboard(page, { loaded, tabTo, says, audit }) {
  const enter = () => loaded(() => page.keyboard.press("Enter"));
  await tabTo("nav a:first-child");
  await enter();
  await tabTo("#crude");
  await page.keyboard.type("69000");
  for (const text of ["86000", "190000"]) {
    await page.keyboard.press("Tab");
    await page.keyboard.type(text);
  }
  await enter();
  assert.equal(await page.evaluate(() => document.activeElement.id), "coal");
  await audit("slip");
  await page.keyboard.press("Control+A");
  await page.keyboard.type("19000");
  // (44,700 − 27,100) × 0.165 ÷ 1,000, before anything is saved.
  await page.locator("[data-notice=kansai-free-low] .figure").getByText("2.90").waitFor();
  await enter();
  // The review leads to a question, and that publishes.
  await tabTo("button.main");
  await enter();
  await tabTo("button.main");
  await enter();
  await says("公表しました");
  await page.goto(`${process.argv[2]}month?month=2026-05`);
  await audit("month");
}

async function stoppedApp(page, { fill }) {
  await page.route("**/what-if", (route) => route.abort());
  await fill("原油", "69001");
  await page.locator("#prices").getByText("応答がありません").waitFor();
}

run(firstNotice, droppedWorkbook, correction, revision, monthByKeyboard, stoppedApp);
