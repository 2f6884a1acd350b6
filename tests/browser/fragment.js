// Usage: node fragment.js FRAGMENT.html. Pastes it into a page with styles of its own, and fails if either suffers.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const axe = require("axe-core");
const { launch, WCAG_22_AA } = require("./chromium.js");

const hostPage = (fragment) => `<!doctype html>
  <html lang="ja">
  <title>お知らせ</title>
  <style>
    body { margin: 0 16px; font: 17px serif; color: #eee; background: #123; }
    table { min-width: 600px; }
    th, td { padding: 24px; white-space: nowrap; }
  </style>
  <main>${fragment}<p id="own">会社のページの文</p></main>`;

function ownLook() {
  const { font, color, margin, width } = getComputedStyle(document.getElementById("own"));
  return { font, color, margin, width };
}

function spilled() {
  const cells = [...document.querySelectorAll("th, td")];
  return cells.filter((cell) => cell.scrollWidth > cell.clientWidth + 1).map((cell) => cell.textContent);
}

(async () => {
  const browser = await launch();
  const page = await browser.newPage();
  for (const width of [360, 1280]) {
    await page.setViewportSize({ width, height: 800 });
    await page.setContent(hostPage(""));
    const alone = await page.evaluate(ownLook);
    await page.setContent(hostPage(fs.readFileSync(process.argv[2], "utf8")));
    assert.deepEqual(await page.evaluate(ownLook), alone);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
    assert.deepEqual(await page.evaluate(spilled), []);
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate((runOnly) => axe.run({ runOnly }), WCAG_22_AA);
    assert.deepEqual(violations.map(({ id }) => id), []);
  }
  console.log(`${await page.locator("td > strong[data-figure]").count()} prices seen`);
  await browser.close();
})();
