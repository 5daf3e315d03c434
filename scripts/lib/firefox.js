// Finds a Firefox for the tests. Run by itself, it fails if there is none.

import { fileURLToPath } from "node:url";
import { find } from "./programs.js";

/**
 * For Puppeteer, since Playwright drives only a Firefox of its own making.
 * @type {import("puppeteer-core").LaunchOptions}
 */
export const launchOptions = {
  browser: "firefox",
  executablePath: find(process.env.FIREFOX, "firefox-esr", "firefox", "/Applications/Firefox.app/Contents/MacOS/firefox"),
  // Nothing but this computer can be reached.
  extraPrefsFirefox: { "network.dns.disabled": true, "network.proxy.type": 0 },
};

if (process.argv[1] === fileURLToPath(import.meta.url)) process.exitCode = launchOptions.executablePath ? 0 : 1;
