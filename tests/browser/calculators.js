// Usage: node calculators.js JOB.json, as written by tests/cli/site/calculators.rs. A customer uses the site on a phone.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { pathToFileURL } = require("node:url");
const axe = require("axe-core");
const { launch, WCAG_22_AA } = require("./chromium.js");

const job = JSON.parse(fs.readFileSync(process.argv[2]));
const PHONE = { viewport: { width: 360, height: 740 } };

/** An amount in one spelling, be it the page's or the JSON's. */
const plain = (text) => text.replace(/[,円+]/g, "").replace(/[▲−]/, "-").replace(/(\.\d*?)0*$/, "$1").replace(/\.$/, "");

async function audit(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate((runOnly) => axe.run({ runOnly, resultTypes: ["violations"] }), WCAG_22_AA);
  assert.deepEqual(violations.map(({ id, nodes }) => `${id} ${nodes[0].html}`), [], page.url());
  const tooWide = await page.$$eval("html, .frame, form", (all) => all.filter((it) => it.scrollWidth > it.clientWidth + 1).length);
  assert.equal(tooWide, 0, page.url());

  // No label of a chart's axes or legend is cut off.
  const cut = await page.$$eval(".drawing p", (labels) =>
    labels.filter((label) => {
      const [own, whole] = [label, label.parentNode].map((element) => element.getBoundingClientRect());
      return own.left < whole.left - 1 || own.right > whole.right + 1 || own.bottom > whole.bottom + 1;
    }).map((label) => label.textContent)
  );
  assert.deepEqual(cut, [], page.url());
}

async function chooseAnArea(page) {
  await page.goto(pathToFileURL(job.front).href);
  assert.equal(await page.locator("table:visible").count(), 0);
  await page.getByRole("link", { name: "九州エリア", exact: true }).click();
  assert.equal(await page.locator("table:visible").count(), 1);
  assert.ok(await page.isVisible("#kyushu table"));
  await audit(page);
}

async function adjustment(page, customer, isAudited) {
  await page.goto(pathToFileURL(customer.page).href);
  const choice = page.locator(`.choices a[href="#${customer.section}"]`);
  if (await choice.count()) await choice.click();
  // Only the chosen class's form is on the screen.
  const form = page.locator("form.adjustment:visible");
  assert.equal(await form.getAttribute("data-section"), customer.section);

  await form.getByLabel("計算する月").selectOption(customer.month);
  await form.getByLabel("比べる月").selectOption(customer.against);
  await form.getByLabel("ご使用量").fill(Number(customer.kwh).toLocaleString("en-US"));
  const expect = async (selector, amount) =>
    assert.equal(plain(await form.locator(selector).textContent()), plain(amount), `${selector} of ${JSON.stringify(customer)}`);
  await expect("[data-column=total] [data-amount]", customer.adjustment);
  await expect("[data-column=total] [data-change]", customer.change);
  if (customer.kilowatts) {
    await expect("[data-per-kw] [data-amount]", "－");
    await form.getByLabel("ご契約の大きさ").fill(String(customer.kilowatts));
    await expect("[data-per-kw] [data-amount]", customer.charge);
  }
  if (isAudited) await audit(page);

  await form.getByLabel("ご使用量").fill("-5");
  assert.ok(await form.getByRole("alert").isVisible());
  await expect("[data-column=total] [data-amount]", "－");
}

async function wholeBill(page, customer) {
  await page.goto(pathToFileURL(customer.page).href);
  const form = page.locator("#calculator");
  if (customer.amperes) await form.getByLabel("ご契約アンペア").selectOption(String(customer.amperes));
  await form.getByLabel("ご使用量").fill(String(customer.kwh));
  assert.equal(plain(await form.locator("output").textContent()), plain(customer.total), JSON.stringify(customer));
}

async function withoutScript(browser, customer) {
  const page = await browser.newPage({ ...PHONE, javaScriptEnabled: false });
  await page.goto(`${pathToFileURL(customer.page).href}#${customer.section}`);
  assert.equal(await page.locator("form:visible").count(), 0);
  assert.match(await page.locator(".example:visible").textContent(), /kWhなら、調整額は.*円です/);
  await page.close();
}

(async () => {
  const browser = await launch();
  try {
    const page = await browser.newPage(PHONE);
    page.on("pageerror", (error) => assert.fail(`${page.url()}: ${error}`));
    await chooseAnArea(page);
    const audited = new Set();
    for (const customer of job.adjustments) {
      const address = `${customer.page}#${customer.section}`;
      await adjustment(page, customer, !audited.has(address));
      if (!audited.has(address)) await withoutScript(browser, customer);
      audited.add(address);
    }
    for (const customer of job.bills) await wholeBill(page, customer);
  } finally {
    await browser.close();
  }
  console.log(`${job.adjustments.length} adjustments and ${job.bills.length} bills compared`);
})();
