// Installs the packages and tools that the scripts need. Rust tools go into a cache that all checkouts share.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { ask, EXE, fail, findOnPath, root, run, say } from "./shell.js";

const WASM_TARGET = "wasm32-unknown-unknown";
const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "turingdeck");

export function installNodePackages() {
  /** @param {string} path */
  const read = (path) => (existsSync(join(root, path)) ? JSON.parse(readFileSync(join(root, path), "utf8")) : {});
  const locked = read("package-lock.json").packages;
  const stale = Object.keys(read("package.json").devDependencies).some(
    (name) => read(`node_modules/${name}/package.json`).version !== locked[`node_modules/${name}`].version,
  );
  if (!stale) return;
  say("installing the npm packages");
  // Install scripts are skipped, because our own `prepare` script would start this build again.
  const command = "npm ci --include=dev --ignore-scripts --no-audit --no-fund --no-dry-run";
  // The shell starts npm here, because `run` depends on a package that is not installed yet.
  if (spawnSync(command, { cwd: root, shell: true, stdio: ["inherit", 2, 2] }).status !== 0)
    fail(`\`${command}\` failed`);
}

/** Makes sure that Rust can compile to wasm. Returns the folders, if any, to put first on PATH for that compiler. */
export function installWasmTarget() {
  if (!ask("cargo", ["--version"])) fail("Rust is needed to build Turingdeck; get it from https://rustup.rs");
  const libraries = ask("rustc", ["--print", "target-libdir", "--target", WASM_TARGET]);
  if (libraries && existsSync(libraries)) return [];
  const fallback = join(cache, "wasm-toolchain");
  if (!existsSync(join(fallback, "ready"))) {
    say(`installing Rust's ${WASM_TARGET} target`);
    if (ask("rustup", ["target", "add", WASM_TARGET]) !== undefined) return [];
    if (!findOnPath("apt-get")) fail(`install Rust's ${WASM_TARGET} target, then try again`);
    say(`rustup could not; building it from Debian's packages into ${fallback} (about a minute, needs root)`);
    run("bash", ["scripts/debian-wasm-toolchain.sh", fallback]);
  }
  return [join(fallback, "bin")];
}

/**
 * Installs a version of a tool from crates.io, if needed. Returns the folders, if any, to put first on PATH for it.
 * @param {{crate: string, command: string, version: string, locked: boolean}} tool
 */
export function installCargoTool({ crate, command, version, locked }) {
  if (ask(command, ["--version"])?.split(" ")[1] === version) return [];
  const folder = join(cache, `${command}-${version}`);
  if (!existsSync(join(folder, "bin", command + EXE))) {
    say(`installing ${command} ${version} into ${folder} (a few minutes, once)`);
    const args = ["install", crate, "--quiet", "--debug", "--version", version, "--bin", command, "--root", folder];
    run("cargo", locked ? [...args, "--locked"] : args, { CARGO_PROFILE_DEV_DEBUG: "false" });
  }
  return [join(folder, "bin")];
}

export function installLinters() {
  for (const [command, component] of /** @type {const} */ ([
    ["fmt", "rustfmt"],
    ["clippy", "clippy"],
  ])) {
    if (ask("cargo", [command, "--version"])) continue;
    say(`installing ${component}`);
    run("rustup", ["component", "add", component]);
  }
}

/** @param {string[]} packages */
export function installDebianPackages(packages) {
  const missing = packages.filter((name) => !ask("dpkg-query", ["--status", name])?.includes("ok installed"));
  if (missing.length === 0) return;
  if (!findOnPath("apt-get")) fail(`this needs Debian's ${missing.join(", ")}`);
  say(`installing Debian's ${missing.join(", ")}`);
  /** @param {string[]} args */
  const apt = (...args) => {
    const command = ["DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", ...args];
    if (process.getuid?.() === 0) run("env", command);
    else run("sudo", ["env", ...command]);
  };
  apt("update");
  apt("install", "-y", "--no-install-recommends", ...missing);
}

/** Finds or installs Chromium. Returns its path, or `undefined` if Playwright's own copy is to be used. */
export function installChromium() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const found = process.env.CHROMIUM || names.map(findOnPath).find(Boolean);
  if (found) return found;
  if (findOnPath("apt-get")) {
    installDebianPackages(["chromium", "fonts-dejavu-core"]);
    return names.map(findOnPath).find(Boolean);
  }
  say("installing Playwright's Chromium");
  run("playwright", ["install", "chromium"]);
  return undefined;
}
