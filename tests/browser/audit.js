// Usage: node audit.js JOB.json, as written by tests/cli/render/browser.rs. Prints each fault and exits 1.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { fileURLToPath, pathToFileURL } = require("node:url");
const axe = require("axe-core");
const { launch, WCAG_22_AA } = require("./chromium.js");


const job = JSON.parse(fs.readFileSync(process.argv[2]));
const faults = [];

/** Whether a page has the look of release 0.3 or earlier. */
const isOld = (text) => !text.includes(".stacked");

async function links(page, file) {
  for (const href of await page.$$eval("[href]", (all) => all.map((element) => element.href))) {
    const url = new URL(href);
    if (url.protocol !== "file:") continue;
    const target = fileURLToPath(url);
    // An overview of release 0.3 or earlier has no anchors, so a link to an area of it leads to its top.
    const lands = (text) => text.includes(`id="${url.hash.slice(1)}"`) || (isOld(text) && target !== file);
    const found = fs.existsSync(target) && (!url.hash || lands(fs.readFileSync(target, "utf8")));
    if (!found) faults.push(`${file}: broken link ${href}`);
  }
}

async function audit(page, file) {
  await page.evaluate(axe.source);
  // What a list of choices hides is audited too.
  await page.$$eval(".choices ~ section", (all) => all.forEach((section) => (section.style.display = "block")));
  for (const width of [360, 1280]) {
    await page.setViewportSize({ width, height: 800 });
    const { violations } = await page.evaluate((runOnly) => axe.run({ runOnly, resultTypes: ["violations"] }), WCAG_22_AA);
    for (const { id, nodes } of violations) faults.push(`${file} at ${width}px: ${id} ${nodes[0].html.slice(0, 200)}`);
    const layout = await page.evaluate(() => ({
      width: document.documentElement.scrollWidth,
      spilled: [...document.querySelectorAll("td")].find((cell) => cell.scrollWidth > cell.clientWidth + 1)?.textContent,
      scrolled: [...document.querySelectorAll(".frame:has(table)")].find((frame) => frame.scrollWidth > frame.clientWidth + 1)?.ariaLabel,
    }));
    // An edition of release 0.3 or earlier keeps its own look, in which a wide table scrolls.
    if (layout.scrolled && !isOld(fs.readFileSync(file, "utf8"))) faults.push(`${file} at ${width}px: the table under ${layout.scrolled} scrolls sideways`);
    if (layout.width > width) faults.push(`${file}: ${layout.width}px wide at ${width}px`);
    if (layout.spilled) faults.push(`${file} at ${width}px: ${layout.spilled} spills out of its cell`);
  }
}

async function calculate(browser, page, { page: file, total, cases }) {
  const line = async (name) => (await page.textContent(`[data-line="${name}"]`)).replace(/[,円]/g, "").replace(/[▲−]/, "-");
  await page.goto(pathToFileURL(file).href);
  assert.equal(await line("total"), total, file);
  for (const { amperes, kwh, lines } of cases) {
    if (await page.$("[name=amperes]")) await page.selectOption("[name=amperes]", String(amperes));
    // Typed as an IME types it.
    await page.fill("#calculator [name=kwh]", String(kwh).replace(/\d/g, (digit) => "０１２３４５６７８９"[digit]));
    for (const [name, amount] of Object.entries(lines)) assert.equal(await line(name), amount, `${file}: ${name} of ${kwh} kWh`);
  }
  await page.fill("#calculator [name=kwh]", "-5");
  assert.ok((await page.isVisible("#calculator [role=alert]")) && (await line("total")) === "－", file);

  const plain = await browser.newPage({ javaScriptEnabled: false });
  await plain.goto(pathToFileURL(file).href);
  assert.ok(!(await plain.isVisible("#calculator")), file);
  assert.equal((await plain.textContent('[data-figure$="/bill.total"]')).replace(",", ""), total, file);
  return cases.length;
}

(async () => {
  const browser = await launch();
  const page = await browser.newPage();
  page.on("pageerror", (error) => faults.push(`${page.url()}: ${error}`));
  page.on("request", (request) => request.isNavigationRequest() || /^data:/.test(request.url()) || faults.push(`${page.url()} loads ${request.url()}`));
  const files = job.folders.flatMap((folder) => fs.readdirSync(folder, { recursive: true }).map((name) => path.join(folder, name)));
  let [audited, compared] = [0, 0];
  for (const file of files.filter((file) => file.endsWith(".html"))) {
    await page.goto(pathToFileURL(file).href);
    await links(page, file);
    if (new RegExp(job.alike).test(file)) continue;
    await audit(page, file);
    audited++;
  }
  for (const calculator of job.calculators) compared += await calculate(browser, page, calculator);
  await browser.close();
  console.log([...faults, `${audited} pages audited, ${compared} bills compared`].join("\n"));
  process.exit(faults.length || audited < 40 ? 1 : 0);
})();
