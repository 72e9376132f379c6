import { defineConfig } from "vite";

export default defineConfig({
  // Relative addresses, so that the site works from any folder.
  base: "./",
  envPrefix: "TURINGDECK_URL",
  // A classic worker is the one kind that starts from a blob in a sandboxed frame.
  worker: { format: "iife" },
  build: {
    outDir: "../dist/site",
    emptyOutDir: true,
    // For the styles too: this is what gives `light-dark()` and nested rules their fallbacks.
    target: ["chrome111", "firefox121", "safari16.4"],
    assetsInlineLimit: 0,
    modulePreload: false,
    rolldownOptions: {
      input: { index: "index.html", frame: "embed.html", element: "src/embed/element.ts" },
      preserveEntrySignatures: "allow-extension",
      output: { entryFileNames: ({ name }) => (name === "element" ? "element.js" : "assets/[name]-[hash].js") },
    },
  },
});
