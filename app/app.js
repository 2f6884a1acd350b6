// @ts-check
// What the pages do beyond plain forms. Without it they still save and publish.
"use strict";

/** What the pages say in the user's language, from `frame.html`. */
const words = document.body.dataset;

/** The form that asks before a save, if the page has one. */
const question = document.getElementById("question");

/** How long typing must pause before a preview is made, in milliseconds. */
const PREVIEW_PAUSE = 250;

/**
 * While a form with `data-live="ADDRESS"` is typed in, the answer of that address fills the element or the
 * iframe that its `data-target` names.
 * @param {HTMLFormElement} form
 */
function followTyping(form) {
  let latest = 0;
  form.addEventListener("input", () => {
    const own = ++latest;
    const isLatest = () => own === latest;
    const target = document.getElementById(form.dataset.target ?? "");
    if (target instanceof HTMLIFrameElement) {
      setTimeout(() => isLatest() && fillFrame(form, target, isLatest), PREVIEW_PAUSE);
    } else if (target) {
      fillElement(form, target, isLatest);
    }
  });
  // A value that a link has filled in counts as typed.
  if ("proposed" in form.dataset) form.dispatchEvent(new Event("input"));
}

/**
 * @param {HTMLFormElement} form
 * @param {HTMLElement} target
 * @param {() => boolean} isLatest An answer that is overtaken is dropped.
 */
async function fillElement(form, target, isLatest) {
  try {
    const reply = await fetch(form.dataset.live ?? "", { method: "POST", body: new FormData(form) });
    const html = await reply.text();
    if (isLatest()) target.innerHTML = html;
  } catch {
    // The old prices must not stay beside new values.
    if (isLatest()) target.textContent = words.unanswered ?? "";
  }
}

/**
 * The form is sent to a frame, so that the answer is shown under its own policy. That frame is a new one,
 * which adds no step to the history, and takes the old one's place when it is ready.
 * @param {HTMLFormElement} form
 * @param {HTMLIFrameElement} shown
 * @param {() => boolean} isLatest
 */
function fillFrame(form, shown, isLatest) {
  const next = /** @type {HTMLIFrameElement} */ (shown.cloneNode());
  next.removeAttribute("id");
  next.removeAttribute("src");
  next.name = crypto.randomUUID();
  next.hidden = true;
  shown.after(next);
  next.addEventListener("load", () => (isLatest() ? replaceFrame(shown, next) : next.remove()), { once: true });

  const sender = document.createElement("form");
  Object.assign(sender, { method: "post", enctype: "multipart/form-data", hidden: true });
  Object.assign(sender, { action: form.dataset.live, target: next.name });
  sender.addEventListener("formdata", (event) => {
    new FormData(form).forEach((value, name) => event.formData.append(name, value));
  });
  next.append(sender);
  sender.submit();
}

/**
 * The reader keeps their place.
 * @param {HTMLIFrameElement} old
 * @param {HTMLIFrameElement} next
 */
function replaceFrame(old, next) {
  const top = old.contentDocument?.scrollingElement?.scrollTop ?? 0;
  old.remove();
  next.id = old.id;
  next.hidden = false;
  next.contentDocument?.scrollingElement?.scrollTo({ top });
}

/**
 * Cells from Excel fill a `<table data-grid>`, rightwards and downwards from the cell that has the focus.
 * @param {ClipboardEvent} event
 */
function pasteIntoGrid(event) {
  const start = event.target instanceof Element ? event.target.closest("td") : null;
  const grid = start?.closest("table[data-grid]");
  const lines = (event.clipboardData?.getData("text") ?? "").replace(/[\r\n]+$/, "").split(/\r?\n/);
  const pasted = lines.map((line) => line.split("\t"));
  if (!start || !(grid instanceof HTMLTableElement) || pasted.flat().length === 1) return;
  event.preventDefault();

  const rows = [...grid.rows].filter((row) => controlIn(row) && row.checkVisibility());
  const top = rows.findIndex((row) => row.contains(start));
  const cells = pasted.flatMap((line, down) =>
    line.map((text, across) => ({
      text: text.trim(),
      control: controlIn(rows[top + down]?.cells[start.cellIndex + across]),
    })),
  );
  // A block that is one row or column off would put every value in the wrong place.
  const fits = cells.every(({ text, control }) => (control ? valueFor(control, text) !== undefined : !text));
  sayMisfit(grid, !fits);
  if (!fits) return;
  for (const { text, control } of cells) {
    if (control) control.value = valueFor(control, text) ?? "";
  }
  controlIn(start)?.dispatchEvent(new Event("input", { bubbles: true }));
}

/**
 * @param {Element | undefined} part
 * @returns {HTMLInputElement | HTMLSelectElement | null | undefined}
 */
function controlIn(part) {
  return part?.querySelector("input:read-write, select:enabled");
}

/**
 * What a pasted text means to a control; `undefined` if it is none of its choices.
 * @param {HTMLInputElement | HTMLSelectElement} control
 * @param {string} text
 */
function valueFor(control, text) {
  if (control instanceof HTMLInputElement) return text;
  return [...control.options].find((option) => [option.label, option.value].includes(text))?.value;
}

/**
 * @param {HTMLTableElement} grid
 * @param {boolean} isMisfit
 */
function sayMisfit(grid, isMisfit) {
  document.getElementById("misfit")?.remove();
  if (!isMisfit) return;
  const warning = document.createElement("p");
  Object.assign(warning, { id: "misfit", className: "box error", role: "alert", textContent: words.misfit });
  grid.before(warning);
}

/**
 * `<button data-copy="ID">` copies the text of that element, and says so for a moment.
 * @param {HTMLElement} button
 */
function copyOnClick(button) {
  const label = button.textContent;
  button.ariaLive = "polite";
  button.addEventListener("click", async (event) => {
    event.preventDefault();
    const source = document.getElementById(button.dataset.copy ?? "");
    const isField = source instanceof HTMLTextAreaElement || source instanceof HTMLInputElement;
    try {
      await navigator.clipboard.writeText(isField ? source.value : (source?.textContent ?? ""));
      button.textContent = words.copied ?? "";
    } catch {
      button.textContent = words.notCopied ?? "";
    }
    setTimeout(() => (button.textContent = label), 3000);
  });
}

/**
 * What a form would send, to compare with what it would have sent before.
 * @param {HTMLFormElement} form
 */
function contentsOf(form) {
  return JSON.stringify([...new FormData(form)], (_, value) => (value instanceof File ? value.name : value));
}

/**
 * Whether a form came back from the server with typing that is not saved.
 * @param {HTMLFormElement} form
 */
function cameBackUnsaved(form) {
  const sent = new FormData(form);
  const typed = [...sent].filter(([name, value]) => sent.has(`was.${name}`) && typeof value === "string");
  return "posted" in words && typed.some(([name, value]) => value !== sent.get(`was.${name}`));
}

/** The browser asks before a page is left with typing in any form but the one that is being sent. */
function guardTyping() {
  const forms = [...document.forms].filter((form) => form.getAttribute("method") === "post");
  const saved = new Map(forms.map((form) => [form, cameBackUnsaved(form) ? "" : contentsOf(form)]));
  /** @type {EventTarget | null} */
  let sending = null;
  document.addEventListener("submit", (event) => (sending = event.target));
  window.addEventListener("beforeunload", (event) => {
    const isSaidYes = question !== null && sending === question;
    if (!isSaidYes && forms.some((form) => form !== sending && contentsOf(form) !== saved.get(form))) {
      event.preventDefault();
      // The user may stay, and must then be able to save.
      document.body.removeAttribute("aria-busy");
    }
    sending = null;
  });
}

/**
 * A second click while publishing would only be told that the workspace has changed. A form that stays on
 * the page, as one with `data-download` does, may be sent again.
 * @param {SubmitEvent} event
 */
function sendOnce(event) {
  const form = event.target;
  if (!(form instanceof HTMLFormElement) || !form.matches("[method=post]:not([data-download], [target])")) return;
  if (document.body.hasAttribute("aria-busy")) event.preventDefault();
  document.body.setAttribute("aria-busy", "true");
}

/**
 * The answer to a POST cannot be fetched again. So the history holds the address of the form in its place,
 * and Back and Reload lead there.
 */
function forgetPost() {
  const isOwn = document.referrer.startsWith(`${location.origin}/`);
  history.replaceState(null, "", isOwn ? document.referrer : location.href);
}

/**
 * No page can fill a file chooser from the server. So a chosen file waits in the browser's own store until
 * the next page, which takes it back if the form was refused for another reason.
 * @param {HTMLInputElement[]} choosers
 */
function keepChosenFiles(choosers) {
  const opening = indexedDB.open("nencho");
  opening.onupgradeneeded = () => opening.result.createObjectStore("chosen");
  opening.onsuccess = () => {
    const store = () => opening.result.transaction("chosen", "readwrite").objectStore("chosen");
    if (!document.getElementById("failure")) store().clear();
    for (const chooser of choosers) {
      const keep = () => store().put([...(chooser.files ?? [])], chooser.name);
      chooser.addEventListener("change", keep);
      if (chooser.files?.length || chooser.hasAttribute("aria-invalid")) keep();
      const kept = store().get(chooser.name);
      kept.onsuccess = () => chooseAgain(chooser, kept.result ?? []);
    }
  };
}

/**
 * @param {HTMLInputElement} chooser
 * @param {File[]} files
 */
function chooseAgain(chooser, files) {
  if (chooser.files?.length) return;
  const transfer = new DataTransfer();
  for (const file of files) transfer.items.add(file);
  chooser.files = transfer.files;
}

/**
 * Cells from Excel fill the prices if there is one for each. Any other table goes to the import.
 * @param {HTMLElement} prices
 * @param {HTMLTextAreaElement} table
 */
function spreadPastedCells(prices, table) {
  const inputs = [...prices.querySelectorAll("input")].filter((input) => input.type === "text");
  inputs[0]?.addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text") ?? "";
    const cells = text.trim().split(/[\t\r\n]+/);
    if (cells.length === 1) return;
    event.preventDefault();
    if (cells.length === inputs.length) {
      inputs.forEach((input, at) => (input.value = cells[at] ?? ""));
      prices.dispatchEvent(new Event("input", { bubbles: true }));
    } else {
      table.value = text;
      table.form?.requestSubmit();
    }
  });
}

/**
 * A file dropped anywhere on the page is read.
 * @param {HTMLInputElement} chooser
 */
function takeDroppedFiles(chooser) {
  for (const kind of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    document.addEventListener(kind, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dragging", kind === "dragover");
      if (kind !== "drop") return;
      chooser.files = event.dataTransfer.files;
      chooser.form?.requestSubmit();
    });
  }
}

/**
 * An `<iframe data-whole>` is as tall as its page, so that only the window scrolls.
 * @param {HTMLIFrameElement} frame
 */
function showWhole(frame) {
  const fit = () => {
    const page = frame.contentDocument?.documentElement;
    const borders = 4;
    if (page?.querySelector("main")) frame.style.height = `${page.offsetHeight + borders}px`;
  };
  frame.addEventListener("load", fit);
  window.addEventListener("resize", fit);
  fit();
}

/**
 * The folded pane opens when a figure's derivation arrives in it.
 * @param {HTMLDetailsElement} pane
 */
function openWhenDerived(pane) {
  const frame = pane.querySelector("iframe");
  frame?.addEventListener("load", () => (pane.open ||= Boolean(frame.contentDocument?.querySelector("table"))));
}

/**
 * What is typed in a form with `data-remember="ADDRESS"` goes into this page's address, so that Back
 * and Reload bring it back.
 * @param {HTMLFormElement} form
 */
function rememberTyping(form) {
  form.addEventListener("input", () => {
    const query = new URLSearchParams();
    new FormData(form).forEach((value, name) => name !== "stamp" && query.append(name, String(value)));
    history.replaceState(null, "", `${form.dataset.remember}?${query}`);
  });
}

const [fuels, pasted, files] = ["#fuels", "#pasted", "#files"].map((selector) =>
  document.querySelector(selector),
);
for (const form of document.forms) if (form.dataset.live) followTyping(form);
for (const form of document.forms) if (form.dataset.remember) rememberTyping(form);
for (const frame of document.querySelectorAll("iframe")) if ("whole" in frame.dataset) showWhole(frame);
for (const pane of document.querySelectorAll("details")) if (pane.matches(".derivation")) openWhenDerived(pane);
if (fuels instanceof HTMLElement && pasted instanceof HTMLTextAreaElement) spreadPastedCells(fuels, pasted);
if (files instanceof HTMLInputElement) takeDroppedFiles(files);

for (const button of document.querySelectorAll("button")) if (button.dataset.copy) copyOnClick(button);
// A page must not name one month in its list, and hand over another.
document.querySelector("select[data-shows]")?.addEventListener("change", (event) => {
  if (event.target instanceof HTMLSelectElement) event.target.form?.requestSubmit();
});
if ("posted" in words) forgetPost();
keepChosenFiles([...document.querySelectorAll("input")].filter((input) => input.type === "file"));
guardTyping();
document.addEventListener("paste", pasteIntoGrid);
document.addEventListener("submit", sendOnce);
// A yes would save what was sent, and not what is typed now.
document.addEventListener("input", () => question?.remove());
window.addEventListener("pageshow", () => document.body.removeAttribute("aria-busy"));

const urgent = document.querySelector("[aria-invalid]") ?? document.querySelector("#failure") ?? question;
if (urgent instanceof HTMLElement) urgent.focus();
