// Finds a Chromium for the tests and the benchmarks. Run by itself, it fails if there is none.

import { fileURLToPath } from "node:url";
import { chromium } from "@playwright/test";
import { find } from "./programs.js";

/** @type {import("@playwright/test").LaunchOptions} */
export const launchOptions = {
  executablePath: find(
    process.env.CHROMIUM,
    "chromium",
    "google-chrome",
    "chromium-browser",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    chromium.executablePath(),
  ),
  args: [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
    // Nothing but this computer can be reached.
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
  ],
};

if (process.argv[1] === fileURLToPath(import.meta.url)) process.exitCode = launchOptions.executablePath ? 0 : 1;
