// The script of embed.html. It shows one widget for the permalink in the address's fragment, and takes the widget's
// attributes from the query.
import "./element.js";

// The page's own Content-Security-Policy was written without knowing the site's address. This second policy narrows it
// to the actual origin.
const { origin } = new URL(location.href);
const policy = document.createElement("meta");
policy.httpEquiv = "Content-Security-Policy";
policy.content = `default-src ${origin} 'wasm-unsafe-eval'; worker-src blob:`;
// A Content-Security-Policy cannot name an IPv6 address, so such an origin gets no second policy.
if (!origin.includes("[")) document.head.append(policy);

const deck = document.createElement("turing-deck");
const query = new URLSearchParams(location.search);
for (const name of ["autoplay", "speed", "readonly", "theme", "views"]) {
  const value = query.get(name);
  if (value !== null) deck.setAttribute(name, value);
}
deck.setAttribute("playground", "./");
deck.setAttribute("link", location.hash);
addEventListener("hashchange", () => deck.setAttribute("link", location.hash));
document.body.style.margin = "0";
document.body.replaceChildren(deck);
