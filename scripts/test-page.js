// Runs only the Chromium tests. Any arguments are passed to Playwright.
import "./build.js";
import { installChromium } from "./install.js";
import { run } from "./shell.js";

run("playwright", ["test", "--config", "tests/browser", "--project=page", ...process.argv.slice(2)], {
  CHROMIUM: installChromium(),
});
