import { defineConfig } from "@playwright/test";

// `cargo xtask test` finds Chromium, serves the site under a sub-path and sets both variables.
export default defineConfig({
  testDir: "tests/page",
  outputDir: "target/page-tests",
  workers: 2,
  fullyParallel: true,
  forbidOnly: true,
  reporter: "list",
  timeout: 90_000,
  expect: { timeout: 15_000 },
  use: {
    baseURL: process.env.SITE_URL,
    viewport: { width: 1024, height: 768 },
    hasTouch: true,
    serviceWorkers: "block",
    launchOptions: { executablePath: process.env.CHROMIUM, args: ["--disable-quic"] },
  },
});
