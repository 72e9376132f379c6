// Drives Debian's WebKit and Firefox through WebDriver, because Playwright can drive only its own builds of
// them.
import { spawn } from "node:child_process";
import { Builder } from "selenium-webdriver";
import { expect } from "./fixtures.js";
import { freePort, untilListening } from "./ports.js";

const BROWSERS = {
  WebKit: {
    command: ["xvfb-run", "--auto-servernum", "WebKitWebDriver"],
    capabilities: { browserName: "MiniBrowser" },
  },
  Firefox: {
    command: ["geckodriver"],
    capabilities: { browserName: "firefox", "moz:firefoxOptions": { args: ["-headless"] } },
  },
};

export const BROWSER_NAMES = Object.keys(BROWSERS);

/** Finds the first visible element that matches, looking inside shadow roots too. This function runs in the browser. */
function findDeep(selector, text) {
  const within = (root) => [
    ...root.querySelectorAll(selector),
    ...[...root.querySelectorAll("*")].flatMap(({ shadowRoot }) => (shadowRoot ? within(shadowRoot) : [])),
  ];
  return within(document).find(
    (element) => element.getClientRects().length > 0 && (!text || element.textContent === text),
  );
}

export async function startBrowser(name) {
  const {
    command: [program, ...args],
    capabilities,
  } = BROWSERS[name];
  const port = await freePort();
  const server = spawn(program, [...args, `--port=${port}`], { detached: true, stdio: "ignore" });
  const stop = () => process.kill(-server.pid);
  try {
    await untilListening(port);
    const driver = await new Builder().usingServer(`http://127.0.0.1:${port}`).withCapabilities(capabilities).build();
    await driver.manage().window().setRect({ width: 1200, height: 900 });
    const find = (selector, text) =>
      driver.wait(() => driver.executeScript(findDeep, selector, text), 30_000, `no ${selector} ${text ?? ""}`);
    return {
      driver,
      find,
      press: async (label) => (await find("button", label)).click(),
      expectText: (selector, text) =>
        expect
          .poll(async () => driver.executeScript("return arguments[0].textContent", await find(selector)))
          .toContain(text),
      quit: () => driver.quit().finally(stop),
    };
  } catch (error) {
    stop();
    throw error;
  }
}
