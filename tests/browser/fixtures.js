import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test as base, expect } from "@playwright/test";
import { serve } from "../../scripts/serve.js";
import { root } from "../../scripts/shell.js";

export { expect };

export const SHOUT = "0 'l 'u R 0";
/**
 * This tur program counts for ever. It never repeats and it uses the stack, so it is neither proven endless nor
 * accelerated.
 */
export const ENDLESS = "0 '_ ': L 1  0 '. '= R 0  1 1 0 L 1  1 '. 1 R 0";
export const MARKUP = `<img/src=x/onerror=alert(1)>`;

export function read(path) {
  return readFileSync(join(root, path), "utf8");
}

export function plainLink(values) {
  return `#${new URLSearchParams(values)}`;
}

/** The controls of a playground or a widget, found by their accessible names. */
export class Deck {
  constructor(scope) {
    this.scope = scope;
    this.program = scope.getByRole("textbox", { name: "Program", exact: true });
    this.input = scope.getByRole("textbox", { name: "Input", exact: true });
    this.output = scope.getByRole("group", { name: "Output" });
    this.tape = scope.getByRole("img", { name: /^Tape/ });
    this.status = scope.locator(".status > p");
  }

  button(name) {
    return this.scope.getByRole("button", { name, exact: true });
  }

  async press(...names) {
    for (const name of names) await this.button(name).click();
  }

  expectStatus(text) {
    return expect(this.status).toContainText(text);
  }

  expectStep(step) {
    return expect(this.scope.locator(".badge")).toHaveText(`Step ${step}`);
  }

  /** Waits until the output is exactly `text`, including white space. */
  expectOutput(text) {
    return expect.poll(() => this.output.textContent()).toBe(text);
  }
}

export class Playground extends Deck {
  constructor(page, site) {
    super(page);
    this.page = page;
    this.site = site;
    this.status = page.locator("main .status > p");
    this.language = page.getByRole("combobox", { name: "Language" });
    this.name = page.getByRole("textbox", { name: "Document name" });
    this.problems = page.getByRole("list", { name: "Problems" });
    this.alert = page.getByRole("alert");
  }

  async open(fragment = "") {
    await this.page.goto(this.site + fragment);
    await expect(this.status).not.toContainText("Loading");
    return this;
  }

  load(language, code, input = "") {
    return this.open(plainLink({ language, code, input }));
  }

  /** Clicks each named button in turn. On a phone it first opens the menu that hides the file buttons. */
  async press(...names) {
    for (const name of names) {
      const isFolded = await this.page
        .locator(".menu[aria-expanded=false]:visible + .items")
        .getByText(name, { exact: true })
        .count();
      await super.press(...(isFolded ? ["Menu", name] : [name]));
    }
  }

  async example(title) {
    await this.press("Examples");
    await this.page.getByRole("dialog").getByRole("button", { name: title }).click();
    await expect(this.name).toHaveValue(new RegExp(title));
  }

  tab(name) {
    return this.page.getByRole("tab", { name }).click();
  }

  /** Replaces the whole program. Playwright's `fill` would replace only the lines that the editor has drawn. */
  async write(text) {
    await this.program.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  async paste(text) {
    await this.page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await this.program.press("ControlOrMeta+a");
    await this.program.press("ControlOrMeta+v");
  }

  async goTo(step) {
    await this.page.getByRole("textbox", { name: "Go to step" }).fill(step);
    await this.press("Go");
  }

  async openFile(name, content, button = "Open") {
    const chooser = this.page.waitForEvent("filechooser");
    await this.press(button);
    await (await chooser).setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
  }

  async dropFile(name, content) {
    const fill = ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], name));
      return transfer;
    };
    const dataTransfer = await this.page.evaluateHandle(fill, [name, [...Buffer.from(content)]]);
    // The editor is found by its class, since it has no role while it is folded away.
    await this.page.locator(".cm-content").dispatchEvent("drop", { dataTransfer });
  }

  async download(button) {
    const started = this.page.waitForEvent("download");
    await this.press(button);
    const file = await started;
    return { name: file.suggestedFilename(), content: readFileSync(await file.path()) };
  }

  /** Opens the Share dialog on one of its tabs, and returns a field's text. */
  async snippet(tab, field) {
    if (!(await this.page.getByRole("dialog").isVisible())) await this.press("Share");
    await this.tab(tab);
    return this.page.getByRole("textbox", { name: field, exact: true }).inputValue();
  }
}

export const test = base.extend({
  /** The address of the built site. It is served from a subfolder, as on many real hosts. */
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const server = await serve(join(root, "dist"), 0);
      await use(`${server.url}site/`);
      server.close();
    },
    { scope: "worker" },
  ],
  /** Every test also fails on an uncaught error, a breach of the security policy or a script's alert. */
  page: async ({ page }, use) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.stack));
    page.on("console", (message) => message.text().includes("Content Security Policy") && faults.push(message.text()));
    page.on("dialog", (dialog) => {
      if (dialog.type() !== "beforeunload") faults.push(`a script said ${dialog.message()}`);
      return dialog.accept();
    });
    await use(page);
    expect(faults).toEqual([]);
  },
  deck: ({ page, site }, use) => use(new Playground(page, site)),
});
