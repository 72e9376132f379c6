import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** The file extension of an executable on this system. */
export const EXE = process.platform === "win32" ? ".exe" : "";

/**
 * Starts a command with cross-spawn, because Node alone cannot start npm's `.cmd` tools on Windows.
 * The package is loaded at the call, because on a first run it is installed after this script starts.
 * @type {typeof import("cross-spawn").sync}
 */
const spawnSync = (/** @type {unknown[]} */ ...args) => createRequire(import.meta.url)("cross-spawn").sync(...args);

/** @param {string} message */
export function say(message) {
  console.error(`turingdeck: ${message}`);
}

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  say(message);
  process.exit(1);
}

/**
 * Runs a command in the project's folder, and ends the script if it fails. Its output goes to
 * standard error, so that `npm pack` prints only the name of its tarball.
 * @param {string} command
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [env]
 */
export function run(command, args, env = {}) {
  const { status, error } = spawnSync(command, args, {
    cwd: root,
    stdio: ["inherit", 2, 2],
    env: { ...process.env, PATH: pathWith(join(root, "node_modules/.bin")), ...env },
  });
  if (status !== 0) fail(`\`${command} ${args.join(" ")}\` failed${error ? `: ${error.message}` : ""}`);
}

/**
 * Runs a command and returns its output, or `undefined` if it fails.
 * @param {string} command
 * @param {string[]} args
 */
export function ask(command, args) {
  const { status, stdout } = spawnSync(command, args, { cwd: root, encoding: "utf8" });
  return status === 0 ? stdout.trim() : undefined;
}

/** @param {string[]} folders */
export function pathWith(...folders) {
  return [...folders, process.env.PATH].join(delimiter);
}

/** @param {string} name */
export function findOnPath(name) {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name + EXE))
    .find(existsSync);
}

/**
 * Runs `work`, unless `output` exists and the `inputs` files and `settings` are unchanged since the last run.
 * @param {string} name
 * @param {{inputs: string[], settings?: string | undefined, output: string}} paths
 * @param {() => void | Promise<void>} work
 */
export async function whenChanged(name, { inputs, settings = "", output }, work) {
  const hash = createHash("sha256").update(settings);
  for (const file of inputs.flatMap((input) => filesIn(join(root, input))))
    hash.update(file).update(readFileSync(file));
  const digest = hash.digest("hex");
  const stamps = join(root, "target/stamps");
  const stamp = join(stamps, name);
  if (existsSync(join(root, output)) && existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  mkdirSync(stamps, { recursive: true });
  writeFileSync(stamp, "");
  await work();
  writeFileSync(stamp, digest);
}

/**
 * @param {string} path
 * @returns {string[]}
 */
export function filesIn(path) {
  return statSync(path).isDirectory()
    ? readdirSync(path)
        .sort()
        .flatMap((name) => filesIn(join(path, name)))
    : [path];
}
