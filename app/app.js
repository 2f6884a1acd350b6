// @ts-check
// What the pages do beyond plain forms. Without it they still save and publish.
"use strict";

/**
 * While a form with `data-live="ADDRESS"` is typed in, the answer of that address fills the element that its
 * `data-target` names. An answer that is overtaken is dropped.
 * @param {HTMLFormElement} form
 */
function followTyping(form) {
  let latest = 0;
  form.addEventListener("input", async () => {
    const own = ++latest;
    const target = document.getElementById(form.dataset.target ?? "");
    if (!target) return;
    try {
      const reply = await fetch(form.dataset.live ?? "", { method: "POST", body: new FormData(form) });
      const html = await reply.text();
      if (own === latest) target.innerHTML = html;
    } catch {
      // The old prices must not stay beside new values.
      if (own === latest) target.textContent = document.body.dataset.unanswered ?? "";
    }
  });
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

const [fuels, pasted, files] = ["#fuels", "#pasted", "#files"].map((selector) =>
  document.querySelector(selector),
);
for (const form of document.forms) if (form.dataset.live) followTyping(form);
if (fuels instanceof HTMLElement && pasted instanceof HTMLTextAreaElement) spreadPastedCells(fuels, pasted);
if (files instanceof HTMLInputElement) takeDroppedFiles(files);

// A second click while publishing would only be told that the workspace has changed.
document.addEventListener("submit", (event) => {
  if (document.body.hasAttribute("aria-busy")) event.preventDefault();
  document.body.setAttribute("aria-busy", "true");
});
window.addEventListener("pageshow", () => document.body.removeAttribute("aria-busy"));

const wrong = document.querySelector("[aria-invalid]") ?? document.querySelector("#failure");
if (wrong instanceof HTMLElement) wrong.focus();
