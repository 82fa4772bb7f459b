// Two projects outside the checkout, which have installed the package from its tarball and from a
// git URL. The command that serves them and gives the expected figures came from `cargo install`.

import { execFileSync, spawnSync } from "node:child_process";
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { commandForecast, differences } from "../support/command.js";
import { BUSY, freePort, serve, simulate, start } from "../support/programs.js";
import { SeatCast } from "../support/seat-cast.js";

for (const source of ["tarball", "git"]) {
  test.describe(`from the ${source}`, () => {
    const cwd = join(process.env.SEATCAST_INSTALLS, source);
    const feed = join(cwd, "feed.json");
    const tool = (name) => join(cwd, "node_modules/.bin", name);
    let expected;
    let server;

    test.beforeAll(() => {
      simulate(feed, "--weeks", "3");
      const parsed = JSON.parse(readFileSync(feed, "utf8"));
      const by = (estimator) => commandForecast(parsed, "--steps=4", `--estimator=${estimator}`);
      expected = ["auto", "holt"].map(by);
    });
    test.afterEach(() => server?.stop());

    async function expectWidget(page, address) {
      const worker = page.waitForEvent("worker");
      await page.goto(address);
      const widget = new SeatCast(page.locator("seat-cast"));
      await expect(widget.room("West Lab")).toContainText(/Probably \d+/);
      await worker;
    }

    async function expectWidgetAndFunction(page, address) {
      await expectWidget(page, address);
      const forecasts = await page.waitForFunction(() => window.forecasts);
      expect(differences(await forecasts.jsonValue(), expected)).toEqual([]);
    }

    test("forecast() works in Node", () => {
      const printed = execFileSync(process.execPath, ["script.js"], { cwd });
      expect(differences(JSON.parse(printed), expected)).toEqual([]);
    });

    test("its types are found, and are strict", () => {
      expect(execFileSync(tool("tsc"), { cwd, encoding: "utf8" })).toBe("");
    });

    test("it works on a plain page", async ({ page }) => {
      server = await serve(["."], { cwd });
      await expectWidgetAndFunction(page, `${server.address}plain.html`);
    });

    test("the standalone app works", async ({ page }) => {
      server = await serve(["--feed", feed], { cwd });
      await expectWidget(page, `${server.address}?now=${BUSY}`);
      await page.evaluate(() => navigator.serviceWorker.ready.then(() => {}));
      await page.getByRole("link", { name: "Insights", exact: true }).click();
      await expect(page.locator("#analysis > div")).toContainText("West Lab");
    });

    test("the command publishes the package's site", async ({ page }) => {
      execFileSync(process.env.SEATCAST, ["publish", "www", "--feed", feed], {
        cwd,
        stdio: "pipe",
      });
      server = await serve(["www"], { cwd });
      await expectWidget(page, `${server.address}?now=${BUSY}`);
    });

    test("it works in Vite's build, which gives no warning", async ({ page }) => {
      const built = spawnSync(tool("vite"), ["build"], { cwd, encoding: "utf8" });
      expect(built).toMatchObject({ status: 0, stderr: "" });
      copyFileSync(feed, join(cwd, "dist/feed.json"));
      server = await serve(["dist"], { cwd });
      await expectWidgetAndFunction(page, server.address);
    });

    test("it works in Vite's development server", async ({ page, request }) => {
      const port = await freePort();
      server = start(tool("vite"), ["--host=127.0.0.1", `--port=${port}`], { cwd });
      await expect(() => request.get(`http://127.0.0.1:${port}/`)).toPass();
      await expectWidgetAndFunction(page, `http://127.0.0.1:${port}/`);
    });
  });
}

test("away from the package, the command says how to get the site", () => {
  const options = { cwd: process.env.SEATCAST_INSTALLS, encoding: "utf8" };
  const { status, stderr } = spawnSync(process.env.SEATCAST, ["publish", "www"], options);
  expect(status).toBe(1);
  expect(stderr).toContain("built without the site");
});
