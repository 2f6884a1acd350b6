// Usage: node subsidies.js ADDRESS, on Tokyo's two low-voltage tariffs with 2026年3月分 published.
const assert = require("node:assert/strict");
const { run } = require("./driver.js");

const REGULATED = /低圧（規制料金）/;
const FREE = /自由料金/;

async function enter({ fill }, first, last, rate) {
  await fill("最初の料金月", first);
  await fill("最後の料金月", last);
  await fill("値引き単価（低圧）", rate);
}

async function national(page, steps) {
  const { open, follow, press, says, audit } = steps;
  await open("subsidies");
  await says("2027年4月分は未入力です");
  await follow("単価や対象を入力する");
  assert.ok(!(await page.textContent("main")).includes("高圧"));
  await enter(steps, "2027年6月", "2027年4月", "２");
  await press("保存する");
  await says("期間が正しくありません");
  await audit("subsidy-refused");
  await enter(steps, "2027年4月分", "令和9年6月", "２");
  await press("保存する");
  await says("2027年4月分～2027年6月分");
  await says("2027年7月分は未入力です");
}

async function publishedMonth(page, steps) {
  const { follow, press, says, audit } = steps;
  await follow("単価や対象を入力する");
  await enter(steps, "2026年3月", "2026年3月", "4");
  await press("保存する");
  await says("4.50円で登録済みです");
  await says("訂正が必要になります");
  await audit("subsidy-caution");
  // Agreeing to one rate is not agreeing to another.
  await enter(steps, "2027年3月", "2027年3月", "3");
  assert.equal(await page.locator("#question").count(), 0);
  await press("保存する");
  await says("まだ保存していません");
  await press("この内容で確定する");
  await says("保存しました");
}

async function prefectureAndCampaign(page, steps) {
  const { follow, fill, tick, press, says, audit } = steps;
  await follow("自治体の補助や自社の割引を追加する");
  await fill("名称", "架空県の電気料金支援");
  await enter(steps, "2027年5月", "2027年6月", "0.5");
  await press("保存する");
  await says("対象の料金メニューが選ばれていません");
  await tick(REGULATED);
  await tick(FREE);
  await audit("new-subsidy");
  await press("保存する");

  // The free tariff includes the regulated one, and must not get its campaign.
  await follow("自治体の補助や自社の割引を追加する");
  await fill("名称", "新緑キャンペーン割引");
  await enter(steps, "2027年5月", "2027年5月", "1.25");
  await tick(REGULATED);
  await press("保存する");
  await says("新緑キャンペーン割引");
}

async function levy(page, { follow, fill, press, says, audit }) {
  await follow("賦課金の単価を入力する");
  await fill("2027年5月分～2028年4月分", "4.55");
  await audit("levy");
  await press("保存する");
  await says("2028年5月分は未入力です");
  await audit("subsidies");
  assert.ok(!(await page.textContent("main")).includes("高圧"));
}

run(national, publishedMonth, prefectureAndCampaign, levy);
