// embed.html: one widget, for the permalink in the fragment. The query sets its attributes.
import "./element.js";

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
