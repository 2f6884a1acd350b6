// The steps that the tests of the app share. A test is run as `node NAME.js ADDRESS`, and ends in
// `run(part, …)`; each part is `async (page, steps)`. With PICTURES set, each audited screen is saved there.
const assert = require("node:assert/strict");
const path = require("node:path");
const axe = require("axe-core");
const { launch, WCAG_22_AA } = require("./chromium.js");

const ADDRESS = process.argv[2];
const PHONE = 400;
const LAPTOP = 1366;

/** What belongs to the terminal and the files, and so to a folded 詳細. */
const JARGON = {
  flag: /(?<![\w-])--[a-z]+/,
  backtick: /`/,
  range: /\d\.\.|\.\.\d/,
  month: /(?<![\w-])\d{4}-\d\d(?![\w-])/,
  path: /\b(inputs|output|templates)[/\\]|\.toml\b/,
  key: /\b[a-z]+(_[a-z0-9]+)+\b/,
  id: /\b[a-z]{2,}(-[a-z0-9]+)+\b/,
};

/** Runs in the page: the text that is seen, but for what stands under a 詳細 and what was typed or sent. */
function shownText() {
  const isDetail = (details) => details.querySelector("summary")?.textContent.includes("詳細");
  const skipped = [...document.querySelectorAll("details")].filter(isDetail);
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  const texts = [document.title];
  while (walker.nextNode()) {
    const parent = walker.currentNode.parentElement;
    if (parent.closest("textarea, script, style, .sheet") || skipped.some((details) => details.contains(parent))) continue;
    if ((parent.closest("select") ?? parent).checkVisibility()) texts.push(walker.currentNode.data);
  }
  return texts;
}

function steps(page) {
  async function loaded(action) {
    await Promise.all([page.waitForNavigation(), action()]);
  }

  const text = (selector = "main") => page.innerText(selector);

  async function says(wanted) {
    const all = await page.textContent("main");
    assert.ok(all.includes(wanted), `${wanted}\n${await text()}`);
  }

  async function tabTo(selector) {
    const isReached = () => page.evaluate((own) => document.activeElement.matches(own), selector);
    for (let presses = 0; !(await isReached()); presses++) {
      assert.ok(presses < 60, selector);
      await page.keyboard.press("Tab");
    }
  }

  /** Pastes rows of cells into a locator's field, as Excel copies them. */
  async function paste(field, rows) {
    await field.focus();
    await page.evaluate((own) => navigator.clipboard.writeText(own), rows.map((row) => `${row.join("\t")}\r\n`).join(""));
    await page.keyboard.press("Control+V");
  }

  async function speaksPlainly(name) {
    const found = (await page.evaluate(shownText)).flatMap((shown) => {
      const words = shown.replace(/https?:\/\/\S+/g, "");
      const kinds = Object.keys(JARGON).filter((kind) => JARGON[kind].test(words));
      return kinds.map((kind) => `${name} shows a ${kind}: ${shown.trim()}`);
    });
    assert.deepEqual(found, []);
  }

  async function passesAxe(frame, name) {
    await frame.evaluate(axe.source);
    const options = { runOnly: WCAG_22_AA, iframes: false, resultTypes: ["violations"] };
    const { violations } = await frame.evaluate((own) => axe.run(own), options);
    assert.deepEqual(violations.map(({ id, nodes }) => `${name}: ${id} ${nodes[0].html}`), []);
  }

  async function picture(name) {
    if (process.env.PICTURES) await page.screenshot({ path: path.join(process.env.PICTURES, `${name}.png`), fullPage: true });
  }

  /** Axe and the page's width on a phone and a laptop, and then its words unless `plain` is false. */
  async function audit(name, { plain = true } = {}) {
    for (const width of [PHONE, LAPTOP]) {
      await page.setViewportSize({ width, height: 800 });
      await picture(width === PHONE ? `${name}-phone` : name);
      for (const frame of width === PHONE ? [page.mainFrame()] : page.frames()) await passesAxe(frame, `${name} at ${width}px`);
      const needed = await page.evaluate(() => document.documentElement.scrollWidth);
      assert.ok(needed <= width, `${name} is wider than ${width}px`);
    }
    if (plain) await speaksPlainly(name);
  }

  return {
    /** Goes to an address of the app, such as `month?month=2026-05`. */
    open: (address = "") => page.goto(ADDRESS + address),
    tab: (name) => loaded(() => page.locator("header nav").getByRole("link", { name, exact: true }).click()),
    follow: (name) => loaded(() => page.getByRole("link", { name }).first().click()),
    /** Presses a button that leads to another page. A page that only changes its own address is not that. */
    press: (name) => Promise.all([page.waitForEvent("load"), page.getByRole("button", { name, exact: true }).first().click()]),
    /** Presses a button that stays on the page. */
    click: (name) => page.getByRole("button", { name, exact: true }).first().click(),
    fill: (label, typed) => page.getByLabel(label).first().fill(typed),
    tick: (label) => page.getByLabel(label).first().check(),
    choose: (label, option) => page.getByLabel(label).first().selectOption({ label: option }),
    loaded,
    text,
    says,
    tabTo,
    paste,
    speaksPlainly,
    audit,
  };
}

/** Opens the app, and takes one page through each part in turn. */
async function run(...parts) {
  const browser = await launch();
  try {
    const page = await browser.newPage({ locale: "ja-JP", permissions: ["clipboard-read", "clipboard-write"] });
    page.setDefaultTimeout(60_000);
    page.on("pageerror", (error) => assert.fail(error));
    page.on("dialog", (dialog) => {
      assert.equal(dialog.type(), "beforeunload", "a script that is not the app's ran");
      return dialog.accept();
    });
    await page.goto(ADDRESS);
    for (const part of parts) await part(page, steps(page));
  } catch (error) {
    console.error(error);
    process.exitCode = 1;
  } finally {
    await browser.close();
  }
}

module.exports = { run };
