// Starts the installed Chromium, from CHROMIUM or the PATH, with its own network traffic off.
const fs = require("node:fs");
const path = require("node:path");
const { chromium } = require("playwright-core");

const onPath = process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, "chromium"));

exports.launch = () =>
  chromium.launch({
    executablePath: process.env.CHROMIUM ?? onPath.find(fs.existsSync),
    args: ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"],
  });

exports.WCAG_22_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
