import { defineConfig } from "@playwright/test";

export default defineConfig({
  outputDir: "../../test-results",
  reporter: "dot",
  workers: 2,
  expect: { timeout: 15_000 },
  use: {
    viewport: { width: 1280, height: 720 },
    // It would answer requests that tests count or break. Those of offline.spec.js allow it.
    serviceWorkers: "block",
    permissions: ["clipboard-read", "clipboard-write"],
    launchOptions: { executablePath: process.env.CHROMIUM },
    actionTimeout: 15_000,
  },
  projects: [
    { name: "page", testMatch: "*.spec.js", timeout: 120_000 },
    // These install MediaWiki, and build the project afresh.
    { name: "system", testMatch: "*.system.js", timeout: 1_800_000, workers: 1 },
  ],
});
