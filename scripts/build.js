// Builds dist/: the wasm in pkg/, the JavaScript API in lib/ and the static site in site/.
import { cpSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { buildDevelopmentEntries } from "./build-development.js";
import { buildWasm } from "./build-wasm.js";
import { installNodePackages } from "./install.js";
import { fail, root, run, say, whenChanged } from "./shell.js";

const address = process.env.TURINGDECK_URL;
if (address && !(/^https?:/.test(address) && URL.canParse(address)))
  fail(`TURINGDECK_URL is \`${address}\`, which is no address; write it like https://example.org/deck/`);

installNodePackages();
const wasmFolder = await buildWasm();
const inputs = ["www", "examples", "scripts", "package-lock.json", "tsconfig.json"];
await whenChanged("dist", { inputs, settings: address, output: "dist/site/index.html" }, () => {
  say("building the package and the site");
  rmSync(join(root, "dist"), { recursive: true, force: true });
  cpSync(join(root, wasmFolder), join(root, "dist/pkg"), {
    recursive: true,
    filter: (path) => !basename(path).startsWith("widget"),
  });
  buildDevelopmentEntries(join(root, "dist"));
  run("tsc", ["-p", "www/src/api"]);
  run("tsc", ["-p", "www/src/embed"]);
  run("vite", ["build", "www", "--logLevel", "warn"]);
});
