// Serves the site, builds it again on each change, and then reloads the pages that are open.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFile, watch } from "node:fs";
import { join } from "node:path";
import { root, say } from "./shell.js";

const WATCHED = ["src", "www/src", "www/public", "examples", "docs/languages"];
/** These folders are watched without their subfolders, because the build writes into some of those. */
const WATCHED_TOPS = [".", "www"];
const RELOADER = 'new EventSource("/reload").onmessage = () => location.reload();';
const site = join(root, "dist/site");

/** @type {Set<import("node:http").ServerResponse>} */
const pages = new Set();

async function build() {
  const env = { ...process.env, TURINGDECK_UNSHRUNK: "1" };
  const [status] = await once(
    spawn(process.execPath, ["scripts/build.js"], { cwd: root, env, stdio: "inherit" }),
    "exit",
  );
  if (status === 0) for (const page of pages) page.write("data: built\n\n");
  else say("the build failed; it starts again at the next change");
}

/** @type {import("./serve.js").Middleware} */
function reloading({ url }, response, next) {
  if (url === "/reload") {
    pages.add(
      response.writeHead(200, { "Content-Type": "text/event-stream" }).on("close", () => pages.delete(response)),
    );
    response.flushHeaders();
  } else if (url === "/reload.js") {
    response.writeHead(200, { "Content-Type": "text/javascript" }).end(RELOADER);
  } else if (url === "/service-worker.js") {
    // The service worker is withheld, because it could serve files from an earlier build.
    response.writeHead(404).end();
  } else if (url === "/") {
    readFile(join(site, "index.html"), (_, html = Buffer.from("<!doctype html>Building…")) =>
      response
        .writeHead(200, { "Content-Type": "text/html; charset=utf-8" })
        .end(`${html}<script src="/reload.js"></script>`),
    );
  } else {
    next();
  }
}

let building = build();
let isDue = false;
function changed() {
  if (isDue) return;
  isDue = true;
  building = building.then(() => {
    isDue = false;
    return build();
  });
}

for (const folder of WATCHED) watch(join(root, folder), { recursive: true }, changed);
for (const folder of WATCHED_TOPS)
  watch(join(root, folder), (_, file) => /\.(toml|html|ts)$/.test(file ?? "") && changed());
await building;
// This import is dynamic because, on a first run, the npm packages are installed only after this script starts.
const { serveSite } = await import("./serve.js");
await serveSite(8037, reloading);
