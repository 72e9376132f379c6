// Defines <turing-deck>. This file works as a classic script and as a module, from any origin.
(() => {
  const script = document.currentScript ?? document.querySelector('script[type="module"][src$="/embed.js"]');
  // In a classic script from another origin, a relative import does not resolve against the script's address, so the
  // full address is built here.
  const site = script ? new URL(".", script.src).href : "./";
  if (script) globalThis[Symbol.for("turingdeck.site")] ??= site;
  import(`${site}element.js`);
})();
