import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { defineConfig } from "@playwright/test";

/** The installed browser: `cargo xtask test` names it, and otherwise it is on the PATH. */
const executablePath =
  process.env.CHROMIUM ??
  (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, "chromium"))
    .find(existsSync);

export default defineConfig({
  testDir: "e2e",
  testMatch: "**/*.spec.js",
  forbidOnly: Boolean(process.env.CI),
  fullyParallel: true,
  reporter: "list",
  // Generous, because a passing test never waits them out.
  timeout: 120_000,
  expect: { timeout: 30_000 },
  use: {
    locale: "en-GB",
    launchOptions: { executablePath, args: ["--disable-quic"] },
  },
});
