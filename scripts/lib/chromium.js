// Finds a Chromium for the tests and the benchmarks. Run by itself, it prints the path or fails.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "@playwright/test";

const folders = (process.env.PATH ?? "").split(delimiter);
const candidates = [
  process.env.CHROMIUM,
  ...["chromium", "google-chrome", "chromium-browser"].flatMap((name) => folders.map((folder) => join(folder, name))),
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  chromium.executablePath(),
];

/** @type {import("@playwright/test").LaunchOptions} */
export const launchOptions = {
  executablePath: candidates.find((path) => path && existsSync(path)),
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

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  console.log(launchOptions.executablePath ?? "");
  process.exitCode = launchOptions.executablePath ? 0 : 1;
}
