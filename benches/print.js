// Prints each HTML file to PDF in one Chromium that stays open, and reports seconds per file.
const { pathToFileURL } = require("node:url");
const { launch } = require("../tests/browser/chromium.js");

(async () => {
  const browser = await launch();
  const page = await browser.newPage();
  const files = process.argv.slice(2);
  const start = performance.now();
  for (const file of files) {
    await page.goto(pathToFileURL(file).href);
    await page.pdf({ preferCSSPageSize: true, tagged: true });
  }
  console.log((performance.now() - start) / 1000 / files.length);
  await browser.close();
})();
