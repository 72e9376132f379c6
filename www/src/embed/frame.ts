// embed.html: one widget, for the permalink in the fragment. The query sets its attributes.
import "./element.js";

// A second policy can only narrow the first, which was written without knowing the address.
const { origin } = new URL(location.href);
const policy = document.createElement("meta");
policy.httpEquiv = "Content-Security-Policy";
policy.content = `default-src ${origin} 'wasm-unsafe-eval'; worker-src blob:`;
// A policy has no way to name an IPv6 address.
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
