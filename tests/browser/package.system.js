// Installs the project as its users do. The git address serves the last commit, not the working files.
import { execFileSync, spawn } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { serve } from "../../scripts/serve.js";
import { findOnPath, root } from "../../scripts/shell.js";
import { test as base, Deck, expect, Playground, SHOUT } from "./fixtures.js";
import { freePort, untilListening } from "./ports.js";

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
  "node.js": `import "turingdeck/element";\n${PROGRAM}console.log(output);`,
  "page.ts": `import "turingdeck/element";\n${PROGRAM}document.title = output ?? "";\ndocument.querySelector("turing-deck")?.step();`,
  "index.html": `<!doctype html><script type="module" src="./page.ts"></script><turing-deck input="ab" views="output diagram">${SHOUT}</turing-deck>`,
};

const pack = (folder) => `./${shell(root, "npm", ["pack", "--silent", "--pack-destination", folder])}`;

function install(folder, packages, env) {
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
  shell(folder, "npm", ["install", "--no-audit", "--no-fund", ...packages], { env });
}

async function expectItRuns(page, address) {
  await page.goto(address);
  await expect(page).toHaveTitle("HI");
  await new Deck(page.locator("turing-deck")).expectOutput("Ab");
  await expect(page.locator(".node.lit")).toHaveText("0");
}

async function installAndUse(folder, spec, page, env) {
  install(folder, [spec], env);
  expect(shell(folder, "node", ["node.js"], { env })).toBe("HI");
  shell(folder, tool("tsc"), ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2022", "page.ts"]);
  shell(folder, tool("vite"), ["build", "--base", "./"], { env });
  const server = await serve(folder, 0);
  try {
    await expectItRuns(page, `${server.url}dist/`);
    const playground = await new Playground(page, `${server.url}node_modules/turingdeck/dist/site/`).open();
    await playground.press("Run to end");
    await playground.expectOutput("yes");
  } finally {
    server.close();
  }
}

test("the packed tarball works in Node, with Vite and as a site, without Rust", async ({ folder, page }) => {
  const withoutRust = process.env.PATH.split(":").filter(
    (path) => !existsSync(join(path, "cargo")) || path === dirname(findOnPath("node")),
  );
  await installAndUse(folder, pack(folder), page, { ...process.env, PATH: withoutRust.join(":") });
});

test("the package passes publint and attw", ({ folder }) => {
  const tarball = pack(folder);
  install(folder, ["publint@0.3", "@arethetypeswrong/cli@0.18"]);
  expect(shell(folder, "npx", ["publint", "run", "--strict", tarball])).not.toMatch(/Errors|Warnings/);
  // Two checks are off, because the package is only an ES module and its wasm export is not JavaScript.
  const rules = ["--ignore-rules", "cjs-resolves-to-esm", "--exclude-entrypoints", "turingdeck.wasm"];
  expect(shell(folder, "npx", ["attw", tarball, ...rules])).toContain("No problems found");
});

test("the element and the API run under webpack 5, in both its modes", async ({ folder, page }) => {
  install(folder, [pack(folder), "webpack@5", "webpack-cli@6"]);
  writeFileSync(join(folder, "page.js"), FILES["page.ts"]);
  const server = await serve(folder, 0);
  try {
    for (const mode of ["production", "development"]) {
      const options = ["--mode", mode, "--output-path", mode, "--no-performance", "--fail-on-warnings"];
      shell(folder, "npx", ["webpack", "./page.js", ...options]);
      writeFileSync(
        join(folder, mode, "index.html"),
        FILES["index.html"].replace(/<script.*?>/, '<script defer src="main.js">'),
      );
      await expectItRuns(page, `${server.url}${mode}/`);
    }
  } finally {
    server.close();
  }
});

for (const version of [7, 8]) {
  test(`the element and the API run under Vite ${version}, in its dev server and built`, async ({ folder, page }) => {
    install(folder, [pack(folder), `vite@${version}`]);
    shell(folder, "npx", ["vite", "build"]);
    for (const command of ["dev", "preview"]) {
      const port = await freePort();
      const server = spawn(join(folder, "node_modules/.bin/vite"), [command, "--host", "127.0.0.1", "--port", port], {
        cwd: folder,
      });
      try {
        await untilListening(port);
        await expectItRuns(page, `http://127.0.0.1:${port}/`);
      } finally {
        server.kill();
      }
    }
  });
}

test("a git address installs with npm", async ({ folder, page }) => {
  await installAndUse(folder, `git+${repository}`, page, process.env);
});

test("a git address installs the command with cargo", ({ folder }) => {
  shell(folder, "cargo", ["install", "--quiet", "--locked", "--git", repository, "--root", folder, "turingdeck"]);
  expect(shell(folder, join(folder, "bin/turingdeck"), ["run", "-", "hi"], { input: SHOUT })).toBe("HI");
});
