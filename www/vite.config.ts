import { defineConfig, type Plugin } from "vite";
import { offlinePlugin } from "../scripts/offline-plugin.js";

/** Entry points whose addresses must stay the same from one build to the next. */
const NAMED = { element: "src/embed/element.ts", "service-worker": "src/offline/service-worker.ts" };

/** Nothing is preloaded, and Vite's helper for that makes webpack warn when it bundles the element. */
const noPreloadHelper: Plugin = {
  name: "no-preload-helper",
  enforce: "pre",
  load: (id) => (id === "\0vite/preload-helper.js" ? "export const __vitePreload = (load) => load();" : undefined),
};

export default defineConfig({
  // Relative addresses, so that the site works from any folder.
  base: "./",
  envPrefix: "TURINGDECK_URL",
  // A classic worker is the one kind that starts from a blob in a sandboxed frame.
  worker: { format: "iife" },
  plugins: [noPreloadHelper, offlinePlugin()],
  build: {
    outDir: "../dist/site",
    emptyOutDir: true,
    // For the styles too: this is what gives `light-dark()` and nested rules their fallbacks.
    target: ["chrome111", "firefox121", "safari16.4"],
    assetsInlineLimit: 0,
    // The playground's script passes Vite's default of 500 kB. The tests limit the size of the whole download instead.
    chunkSizeWarningLimit: 700,
    modulePreload: false,
    rolldownOptions: {
      input: { index: "index.html", frame: "embed.html", ...NAMED },
      preserveEntrySignatures: "allow-extension",
      output: { entryFileNames: ({ name }) => (name in NAMED ? "[name].js" : "assets/[name]-[hash].js") },
    },
  },
});
