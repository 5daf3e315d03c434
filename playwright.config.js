import { defineConfig } from "@playwright/test";
import { launchOptions } from "./scripts/lib/chromium.js";

// The tests drive whatever scripts/build last wrote to dist/.
export default defineConfig({
  testDir: "tests/browser",
  // The page starts a solver on every core, so more tests side by side would only slow each other.
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    launchOptions,
    viewport: { width: 1440, height: 900 },
    serviceWorkers: "block",
    screenshot: "only-on-failure",
    actionTimeout: 30_000,
  },
});
