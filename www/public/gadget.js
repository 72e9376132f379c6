// Turns a MediaWiki page's <pre class="turingdeck"> blocks into widgets. It is written in ES5, which gadgets require.
(function () {
  var ATTRIBUTES = ["language", "input", "config", "start", "one-way", "nondeterministic",
    "autoplay", "speed", "readonly", "theme", "views", "compact"];
  var embed = document.currentScript.src.replace(/gadget\.js.*$/, "embed.js");

  function limitWidth() {
    this.style.cssText = "margin: 1em 0; max-width: 760px";
  }

  function wrapInWidget(_, block) {
    if (block.parentNode.localName === "turing-deck") return;
    var deck = document.createElement("turing-deck");
    ATTRIBUTES.forEach(function (name) {
      if (block.hasAttribute("data-" + name)) deck.setAttribute(name, block.getAttribute("data-" + name));
    });
    // A compact block keeps its original width and margins until the reader runs it.
    if (deck.hasAttribute("compact")) deck.addEventListener("ready", limitWidth);
    else limitWidth.call(deck);
    block.parentNode.replaceChild(deck, block);
    deck.appendChild(block);
    if (embed) mw.loader.load(embed);
    embed = null;
  }

  // This hook fires when the page loads, and again for each live preview of an edit.
  mw.hook("wikipage.content").add(function ($content) {
    $content.find("pre.turingdeck").each(wrapInWidget);
  });
})();
