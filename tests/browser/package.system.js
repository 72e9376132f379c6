// Installs the project as its users do. The git address serves the last commit, not the working files.
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { serve } from "../../scripts/serve.js";
import { findOnPath, root } from "../../scripts/shell.js";
import { test as base, Deck, expect, Playground, SHOUT } from "./fixtures.js";

const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  folder: async ({}, use) => {
    const folder = mkdtempSync(join(tmpdir(), "turingdeck-user-"));
    await use(folder);
    rmSync(folder, { recursive: true, force: true });
  },
});

const repository = pathToFileURL(root).href;
const tool = (name) => join(root, "node_modules/.bin", name);

function shell(cwd, command, args, options = {}) {
  return execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe", ...options }).trim();
}

const PROGRAM = `import { init, run } from "turingdeck";\nawait init();\nconst output = run(${JSON.stringify(SHOUT)}, { input: "hi" }).output;\n`;

const FILES = {
  "package.json": '{"type": "module"}',
  "node.js": `${PROGRAM}console.log(output);`,
  "page.ts": `import "turingdeck/element";\n${PROGRAM}document.title = output ?? "";\ndocument.querySelector("turing-deck")?.step();`,
  "index.html": `<!doctype html><script type="module" src="./page.ts"></script><turing-deck input="ab">${SHOUT}</turing-deck>`,
};

async function installAndUse(folder, spec, page, env) {
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
  shell(folder, "npm", ["install", "--no-audit", "--no-fund", spec], { env });
  expect(shell(folder, "node", ["node.js"], { env })).toBe("HI");
  shell(folder, tool("tsc"), ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2022", "page.ts"]);
  shell(folder, tool("vite"), ["build", "--base", "./"], { env });
  const server = await serve(folder, 0);
  try {
    await page.goto(`${server.url}dist/`);
    await expect(page).toHaveTitle("HI");
    await new Deck(page.locator("turing-deck")).expectOutput("Ab");
    const playground = await new Playground(page, `${server.url}node_modules/turingdeck/dist/site/`).open();
    await playground.press("Run to end");
    await playground.expectOutput("yes");
  } finally {
    server.close();
  }
}

test("the packed tarball works in Node, with Vite and as a site, without Rust", async ({ folder, page }) => {
  const tarball = shell(root, "npm", ["pack", "--silent", "--pack-destination", folder]);
  const withoutRust = process.env.PATH.split(":").filter(
    (path) => !existsSync(join(path, "cargo")) || path === dirname(findOnPath("node")),
  );
  await installAndUse(folder, `./${tarball}`, page, { ...process.env, PATH: withoutRust.join(":") });
});

test("a git address installs with npm", async ({ folder, page }) => {
  await installAndUse(folder, `git+${repository}`, page, process.env);
});

test("a git address installs the command with cargo", ({ folder }) => {
  shell(folder, "cargo", ["install", "--quiet", "--locked", "--git", repository, "--root", folder, "turingdeck"]);
  expect(shell(folder, join(folder, "bin/turingdeck"), ["run", "-", "hi"], { input: SHOUT })).toBe("HI");
});
