// Defines <turing-deck>. It works as a classic script and as a module, from any origin.
(() => {
  const script = document.currentScript ?? document.querySelector('script[type="module"][src$="/embed.js"]');
  // A classic script from another origin has no address of its own to import from.
  const site = script ? new URL(".", script.src).href : "./";
  if (script) globalThis[Symbol.for("turingdeck.site")] ??= site;
  import(`${site}element.js`);
})();
