// Usage: node start.js ADDRESS, on 26 February 2026. It goes from an empty folder to a first real
// notice for three areas, and adds a fourth from the month after.
const assert = require("node:assert/strict");
const { run } = require("./driver.js");

const MOST_SCREENS = 6;

async function firstNotice(page, { loaded, press, fill, tick, says, text, audit }) {
  await fill("社名", "架空電力");
  for (const area of ["東京", "関西", "九州"]) await tick(`${area}エリア 低圧（自由料金）`);
  await audit("start");
  await press("この内容で始める");

  await says("2026年3月分");
  assert.doesNotMatch(await text(), /規制料金|高圧/);
  const tokyo = page.getByRole("group", { name: "東京エリア" });
  await tokyo.getByLabel("基準単価").fill("０．２００");
  await tokyo.getByLabel("何月分まで").fill("2027年9月");
  for (const box of await page.getByLabel("これらの値を確かめました").all()) await box.check();
  await audit("confirm");
  await press("保存して次へ");

  // From here on, each screen's main button leads to the published notice.
  await says("2026年3月分");
  for (let screens = 3; !(await text()).includes("公表しました"); screens++) {
    assert.ok(screens < MOST_SCREENS, await text());
    await loaded(() => page.locator("main .main:visible").first().click());
  }
}

async function fourthArea(page, { open, press, fill, tick, says, audit }) {
  await open("start");
  await tick("中部エリア 低圧（自由料金）");
  await fill("何月分から", "2026年3月");
  await press("追加する");
  await says("2026年3月分は公表済みです");
  await audit("add-presets");
  await fill("何月分から", "2026年4月");
  await press("追加する");
  await says("中部エリア 低圧（自由料金）は、2026年4月分からお知らせ「エリア別の単価」に載ります。");
  await audit("added-presets");
}

run(firstNotice, fourthArea);
