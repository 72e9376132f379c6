import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import sirv from "sirv";
import { fail, root } from "./shell.js";

/**
 * @callback Middleware Answers a request, or passes it on.
 * @param {import("node:http").IncomingMessage} request
 * @param {import("node:http").ServerResponse} response
 * @param {() => void} next
 * @returns {void}
 */

/**
 * Serves a folder on loopback, as a static host that is fit for embedding would.
 * @param {string} folder
 * @param {number} port 0 takes any that is free.
 * @param {Middleware} first
 */
export async function serve(folder, port, first = (_request, _response, next) => next()) {
  const files = sirv(folder, {
    dev: true,
    setHeaders: (response) => response.setHeader("Access-Control-Allow-Origin", "*"),
  });
  const server = createServer((request, response) => first(request, response, () => files(request, response)));
  server.listen(port, "127.0.0.1");
  await once(server, "listening");
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  const close = () => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${address.port}/`, close };
}

/**
 * On `PORT`, or else the usual one where that is free, since saved work belongs to the address.
 * @param {number} usualPort
 * @param {Middleware} [first]
 */
export async function serveSite(usualPort, first) {
  const [site, chosen] = [join(root, "dist/site"), process.env.PORT];
  const { url } = await serve(site, Number(chosen ?? usualPort), first).catch((error) =>
    chosen ? fail(`cannot serve on port ${chosen}: ${error.message}`) : serve(site, 0, first),
  );
  console.log(`Turingdeck is at ${url} (Ctrl+C stops it)`);
}
