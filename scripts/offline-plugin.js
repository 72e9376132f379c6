import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { filesIn } from "./shell.js";

const SERVICE_WORKER = "service-worker.js";

/**
 * Writes the list of the site's files, and a hash of them, into the service worker's script. A change
 * to any file therefore changes that script, which is how a browser learns of an upgrade.
 * @returns {import("vite").Plugin}
 */
export function offlinePlugin() {
  return {
    name: "offline",
    writeBundle({ dir = "" }, bundle) {
      const files = filesIn(dir)
        .map((path) => relative(dir, path).replaceAll(sep, "/"))
        .filter((file) => file !== SERVICE_WORKER);
      const hash = createHash("sha256");
      for (const file of files) hash.update(readFileSync(join(dir, file)));
      const entry = Object.values(bundle).find((file) => file.type === "chunk" && file.name === "index")?.fileName;
      const build = { version: hash.digest("hex").slice(0, 16), files, entry };
      const script = join(dir, SERVICE_WORKER);
      writeFileSync(script, `const BUILD = ${JSON.stringify(build)};\n${readFileSync(script, "utf8")}`);
    },
  };
}
