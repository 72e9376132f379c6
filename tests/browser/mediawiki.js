// Sets up Debian's MediaWiki in a folder of its own, with an SQLite database, and serves it locally.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { freePort } from "./ports.js";

const CODE = "/usr/share/mediawiki";

export async function startWiki() {
  const folder = mkdtempSync(join(tmpdir(), "turingdeck-wiki-"));
  const address = `127.0.0.1:${await freePort()}`;
  const settings = join(folder, "LocalSettings.php");
  const env = { ...process.env, MW_CONFIG_FILE: settings, PHP_CLI_SERVER_WORKERS: "2" };
  const maintain = (script, args, input) =>
    execFileSync("php", [join(CODE, "maintenance", script), ...args], { env, input, stdio: "pipe" });
  const options = {
    dbtype: "sqlite",
    dbpath: folder,
    confpath: folder,
    server: `http://${address}`,
    scriptpath: "",
    pass: "only-for-this-test",
    extensions: "Gadgets",
  };
  maintain("install.php", [
    ...Object.entries(options).map(([name, value]) => `--${name}=${value}`),
    "Test wiki",
    "Admin",
  ]);
  appendFileSync(
    settings,
    `\n$wgPingback = false;\n$wgUseInstantCommons = false;\n$wgJobRunRate = 0;\n$wgEnableUploads = true;\n$wgUploadDirectory = "${folder}/images";\n$wgUploadPath = "/img_auth.php";\n$wgCacheDirectory = "${folder}/cache";\n$wgDefaultUserOptions["uselivepreview"] = 1;\n`,
  );
  const server = spawn("php", ["-d", "opcache.enable_cli=1", "-S", address, "-t", CODE], {
    env,
    detached: true,
    stdio: ["ignore", "ignore", "pipe"],
  });
  await once(server.stderr, "data");
  server.stderr.resume();
  return {
    url: (title, query = "") => `http://${address}/index.php?title=${title}${query}`,
    save: (title, text) => maintain("edit.php", ["--user=Admin", title], text),
    addUser: (name, password) => maintain("createAndPromote.php", [name, password]),
    stop() {
      process.kill(-server.pid);
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
