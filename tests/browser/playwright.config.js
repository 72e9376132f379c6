import { defineConfig } from "@playwright/test";

export default defineConfig({
  outputDir: "../../test-results",
  reporter: "dot",
  workers: 2,
  expect: { timeout: 15_000 },
  use: {
    viewport: { width: 1280, height: 720 },
    // A service worker would answer requests that the tests count or block. Only offline.spec.js allows one.
    serviceWorkers: "block",
    permissions: ["clipboard-read", "clipboard-write"],
    launchOptions: { executablePath: process.env.CHROMIUM },
    actionTimeout: 15_000,
  },
  projects: [
    { name: "page", testMatch: "*.spec.js", timeout: 120_000 },
    // The system tests get a long timeout, because they install MediaWiki and build the project from scratch.
    { name: "system", testMatch: "*.system.js", timeout: 1_800_000, workers: 1 },
  ],
});
