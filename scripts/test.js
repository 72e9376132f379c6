import "./build.js";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { installLinters } from "./install.js";
import { root, run, say } from "./shell.js";

installLinters();

say("lint and types");
run("cargo", ["fmt", "--check"]);
run("cargo", ["fmt", "--check", "--manifest-path", "fuzz/Cargo.toml"]);
run("cargo", [
  "clippy",
  "--quiet",
  "--manifest-path",
  "fuzz/Cargo.toml",
  "--target-dir",
  "target",
  "--",
  "--deny",
  "warnings",
]);
run("cargo", ["clippy", "--quiet", "--locked", "--all-targets", "--all-features", "--", "--deny", "warnings"]);
run("cargo", [
  "clippy",
  "--quiet",
  "--locked",
  "--no-default-features",
  "--features",
  "wasm-widget",
  "--",
  "--deny",
  "warnings",
]);
run("biome", ["ci", "--error-on-warnings"]);
for (const file of ["workflows/pages.yml", "workflows/test.yml", "actions/tools/action.yml"])
  run("action-validator", [`.github/${file}`]);
for (const project of [".", "www/src/offline", "scripts"]) run("tsc", ["-p", project]);

say("Rust tests");
run("cargo", ["test", "--quiet", "--locked"]);

say("wasm API tests");
const apiTests = readdirSync(join(root, "tests/api")).map((file) => `tests/api/${file}`);
run("node", ["--test", "--test-reporter=dot", ...apiTests]);

say("Chromium tests");
await import("./test-page.js");
