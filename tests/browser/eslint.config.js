const js = require("@eslint/js");
const globals = require("globals");

module.exports = [
  js.configs.recommended,
  { files: ["app/*.js"], languageOptions: { sourceType: "script", globals: globals.browser } },
  // These run in Node.js, and hand functions to the page.
  { ignores: ["app/*.js"], languageOptions: { sourceType: "commonjs", globals: { ...globals.node, ...globals.browser } } },
];
