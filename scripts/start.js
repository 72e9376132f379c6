import "./build.js";
import { join } from "node:path";
import { fail, root } from "./shell.js";

// Imported late: on a first run, what it needs has only just been installed.
const { serve } = await import("./serve.js");
const site = join(root, "dist/site");
const chosen = process.env.PORT;
// The same port each time where possible, since saved work belongs to the address.
const { url } = await serve(site, Number(chosen ?? 8036)).catch((error) =>
  chosen ? fail(`cannot serve on port ${chosen}: ${error.message}`) : serve(site, 0),
);
console.log(`Turingdeck is at ${url} (Ctrl+C stops it)`);
