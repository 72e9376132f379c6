import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { buildLanguages } from "./build-languages.js";
import { installCargoTool, installWasmTarget } from "./install.js";
import { pathWith, root, run, say, whenChanged } from "./shell.js";
import { shrinkWasm } from "./shrink-wasm.js";

/**
 * @typedef {object} Settings
 * @property {{target: string, "out-dir": string, profile: string}} wasm-pack
 * @property {Record<string, {"out-name": string, feature: string, "wasm-opt": string[]}>} builds
 * @property {{"wasm-pack": string, "wasm-bindgen-cli": string}} tools
 */

/** Compiles each wasm build in wasm-pack.toml and writes the language files. Returns the folder that holds them all. */
export async function buildWasm() {
  // This import is dynamic because, on a first run, the npm packages are installed only after this script starts.
  const { parse } = await import("smol-toml");
  const settings = /** @type {unknown} */ (parse(readFileSync(join(root, "wasm-pack.toml"), "utf8")));
  const { "wasm-pack": common, builds, tools } = /** @type {Settings} */ (settings);
  // `npm run dev` sets this variable to skip wasm-opt, which takes half of the build time.
  const unshrunk = process.env.TURINGDECK_UNSHRUNK;
  const folder = common["out-dir"];
  const inputs = [
    "src",
    "Cargo.toml",
    "Cargo.lock",
    "wasm-pack.toml",
    "scripts/build-wasm.js",
    "scripts/shrink-wasm.js",
  ];
  await whenChanged("wasm", { inputs, settings: unshrunk, output: folder }, async () => {
    const PATH = pathWith(
      ...installWasmTarget(),
      ...installCargoTool({ crate: "wasm-pack", command: "wasm-pack", version: tools["wasm-pack"], locked: true }),
      // This tool is installed without its lock file, because some registry mirrors lack the versions named there.
      ...installCargoTool({
        crate: "wasm-bindgen-cli",
        command: "wasm-bindgen",
        version: tools["wasm-bindgen-cli"],
        locked: false,
      }),
    );
    const pack = ["--quiet", "build", "--mode", "no-install", "--no-pack", "--no-opt"];
    const where = ["--target", common.target, "--out-dir", folder, "--profile", common.profile];
    // The wasm has its own target folder, because it may be built by a different compiler than native code is.
    const env = { PATH, CARGO_TARGET_DIR: join(root, "target/wasm-build") };
    // The whole folder goes into the package, so no file from an earlier build may stay in it.
    rmSync(join(root, folder), { recursive: true, force: true });
    for (const { "out-name": name, feature, "wasm-opt": shrinking } of Object.values(builds)) {
      say(`building ${name}_bg.wasm`);
      const cargo = ["--locked", "--no-default-features", "--features", feature];
      run("wasm-pack", [...pack, ...where, "--out-name", name, "--", ...cargo], env);
      if (!unshrunk) await shrinkWasm(join(root, folder, `${name}_bg.wasm`), shrinking);
    }
    // wasm-pack writes a .gitignore, which would make `npm pack` leave the wasm out.
    rmSync(join(root, folder, ".gitignore"), { force: true });
  });
  await buildLanguages(join(root, folder));
  return folder;
}
