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

/** Builds the core as wasm-pack.toml says, and its list of languages. Returns the folder that holds them. */
export async function buildWasm() {
  // Imported late: on a first run it has only just been installed.
  const { parse } = await import("smol-toml");
  const settings = /** @type {unknown} */ (parse(readFileSync(join(root, "wasm-pack.toml"), "utf8")));
  const { "wasm-pack": common, builds, tools } = /** @type {Settings} */ (settings);
  // `npm run dev` sets it, and so saves half the wait.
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
      // Not every registry mirror can serve the versions in its lock file.
      ...installCargoTool({
        crate: "wasm-bindgen-cli",
        command: "wasm-bindgen",
        version: tools["wasm-bindgen-cli"],
        locked: false,
      }),
    );
    const pack = ["--quiet", "build", "--mode", "no-install", "--no-pack", "--no-opt"];
    const where = ["--target", common.target, "--out-dir", folder, "--profile", common.profile];
    // Its own target folder, since its compiler may differ from the host's.
    const env = { PATH, CARGO_TARGET_DIR: join(root, "target/wasm-build") };
    // The whole folder goes into the package, so no file from an earlier build may stay in it.
    rmSync(join(root, folder), { recursive: true, force: true });
    for (const { "out-name": name, feature, "wasm-opt": shrinking } of Object.values(builds)) {
      say(`building ${name}_bg.wasm`);
      const cargo = ["--locked", "--no-default-features", "--features", feature];
      run("wasm-pack", [...pack, ...where, "--out-name", name, "--", ...cargo], env);
      if (!unshrunk) await shrinkWasm(join(root, folder, `${name}_bg.wasm`), shrinking);
    }
    // npm would obey this when packing, and leave the wasm out.
    rmSync(join(root, folder, ".gitignore"), { force: true });
  });
  await buildLanguages(join(root, folder));
  return folder;
}
