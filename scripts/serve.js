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
 * Serves a folder on 127.0.0.1, with the CORS header that embedding needs.
 * @param {string} folder
 * @param {number} port With 0, any free port is used.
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
 * Serves the built site on the port in `PORT`, or else on `usualPort` if that is free. A fixed port
 * matters because the browser keeps saved documents separately for each address.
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
