// The specs here need what `cargo xtask check` prepares, so the usual run leaves them out.

import { defineConfig } from "@playwright/test";
import usual from "../../playwright.config.js";

export default defineConfig(usual, {
  testDir: ".",
  testMatch: "*.check.js",
  outputDir: "../../test-results",
  workers: 1,
});
