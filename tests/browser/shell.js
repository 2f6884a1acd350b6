// What every page of the app can do, tried on 設定. Usage: node shell.js ADDRESS, with a workspace open.
const assert = require("node:assert/strict");
const { run } = require("./driver.js");

const LOGO = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 10 10"><circle cx="5" cy="5" r="4"/></svg>`;

/** A grid, a copy button and a live preview, without any one screen's rules. */
const PARTS = `
  <form method="post" data-live="preview" data-target="preview">
    <table data-grid>
      <tr><th>東京</th><td><input name="a"></td><td><input name="b"></td><td><input name="c"></td></tr>
      <tr><th colspan="4">西日本</th></tr>
      <tr><th>関西</th><td><input name="d"></td><td><input name="e"></td><td><input name="f"></td></tr>
    </table>
    <button data-copy="text">コピー</button>
  </form>
  <pre id="text">一行目\n二行目</pre>
  <iframe id="preview"></iframe>`;

/** Whether the browser asks before `leave`. */
async function asksBefore(page, leave) {
  let asked = false;
  const note = () => (asked = true);
  page.on("dialog", note);
  await leave();
  page.off("dialog", note);
  return asked;
}

async function refusedSave(page, { tab, fill, press, says, audit }) {
  await tab("設定");
  assert.equal(await page.innerText("nav [aria-current]"), "設定");
  await page.getByLabel("ロゴ").first().setInputFiles({ name: "logo.svg", mimeType: "image/svg+xml", buffer: Buffer.from(LOGO) });
  await fill("掲載するページのアドレス", "example.jp");
  assert.ok(!(await asksBefore(page, () => press("保存する"))));
  await says("保存していません");
  await page.waitForFunction(() => document.querySelector("[type=file]").files[0]?.name === "logo.svg");
  await audit("settings-refused");

  await fill("掲載するページのアドレス", "https://example.jp/nencho/");
  await fill("お問い合わせ先", "お客さまセンター\n平日9時～17時");
  await press("保存する");
  await says("保存しました");
  await audit("settings");
  for (const earlier of ["refused", "first"]) {
    await page.goBack();
    assert.equal(await page.innerText("h1"), "設定", earlier);
  }
}

async function leaving(page, { open, tab, fill, press }) {
  await open("settings");
  assert.ok(!(await asksBefore(page, () => tab("設定"))));
  await page.getByLabel("社名").pressSequentially("新");
  assert.ok(await asksBefore(page, () => tab("設定")));
  await fill("掲載するページのアドレス", "example.jp");
  await press("保存する");
  await page.click("h1");
  assert.ok(await asksBefore(page, () => tab("設定")));
}

async function parts(page, { open, paste, click, says }) {
  await page.route("**/settings", async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: (await response.text()).replace("</main>", `${PARTS}</main>`) });
  });
  await page.route("**/preview", (route) => route.fulfill({ contentType: "text/plain", body: route.request().postData() }));
  await open("settings");
  const steps = await page.evaluate(() => history.length);
  const cells = () => page.locator("[data-grid] input").evaluateAll((all) => all.map((input) => input.value));

  await paste(page.locator("[name=b]"), [["1,000", ""], ["7.1%", "13.57"]]);
  assert.deepEqual(await cells(), ["", "1,000", "", "", "7.1%", "13.57"]);
  await page.frameLocator("#preview").getByText("13.57").waitFor();
  await paste(page.locator("[name=c]"), [["8", "9"]]);
  await says("貼り付けていません");
  assert.deepEqual(await cells(), ["", "1,000", "", "", "7.1%", "13.57"]);
  await page.fill("[name=a]", "24.68");
  await page.frameLocator("#preview").getByText("24.68").waitFor();
  assert.equal(await page.locator("iframe").count(), 1);
  assert.equal(await page.evaluate(() => history.length), steps);

  await click("コピー");
  await page.getByText("コピーしました").waitFor();
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), "一行目\n二行目");
}

run(refusedSave, leaving, parts);
