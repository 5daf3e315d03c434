// Finds a Firefox for the tests. Run by itself, it fails if there is none.

import { fileURLToPath } from "node:url";
import { firefox } from "@playwright/test";
import { find } from "./programs.js";

const released = find(process.env.FIREFOX, "firefox-esr", "/Applications/Firefox.app/Contents/MacOS/firefox");

/** @type {import("@playwright/test").LaunchOptions} */
export const launchOptions = {
  // This channel drives Mozilla's own builds, by WebDriver BiDi. Playwright's build has a protocol of its own.
  channel: released && "moz-firefox",
  executablePath: released ?? find(firefox.executablePath()),
  // Nothing but this computer can be reached.
  firefoxUserPrefs: { "network.dns.disabled": true, "network.proxy.type": 0 },
};

if (process.argv[1] === fileURLToPath(import.meta.url)) process.exitCode = launchOptions.executablePath ? 0 : 1;
