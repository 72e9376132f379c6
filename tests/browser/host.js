// Provides a fixture for a page on another site that embeds widgets.
import { once } from "node:events";
import { createServer } from "node:http";
import { test as base, Deck } from "./fixtures.js";

export const test = base.extend({
  /**
   * Opens a page with this HTML on a second origin. It adds the script tag for embed.js, unless the HTML has a
   * script or an iframe.
   */
  host: async ({ page, site }, use) => {
    let reply;
    const server = createServer((_, response) => response.writeHead(200, reply.headers).end(reply.html)).listen(
      0,
      "127.0.0.1",
    );
    await once(server, "listening");
    await use((body, headers = {}) => {
      const script = /<script|<iframe/.test(body) ? "" : `<script src="${site}embed.js" defer></script>`;
      reply = {
        html: `<!doctype html><link rel="icon" href="data:,">${script}${body}`,
        headers: { "Content-Type": "text/html; charset=utf-8", ...headers },
      };
      return page.goto(`http://127.0.0.1:${server.address().port}/`);
    });
    server.close().closeAllConnections();
  },
});

export const element = (source, attributes = "") => `<turing-deck language="tur" ${attributes}>${source}</turing-deck>`;
export const widget = (page, index = 0) => new Deck(page.locator("turing-deck").nth(index));
