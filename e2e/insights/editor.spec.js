import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { expect, test } from "../app/app.js";
import { program } from "../support/command.js";
import { expectAccessible, saved } from "./site.js";

const PLAN = {
  name: "west plan.svg",
  mimeType: "image/svg+xml",
  buffer: Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" width="1400" height="800"/>'),
};

/** Opens the editor on West Lab, whose first machine is at 1, 1 on a sheet of 14 by 8 seats. */
async function open(app) {
  await app.open({ hash: "#/editor" });
  const button = (name) => app.analysis.getByRole("button", { name, exact: true });
  await expect(button("west-1")).toBeVisible();
  const map = app.analysis.getByRole("group", { name: "The room's map" });
  const news = app.analysis.locator(".news");
  return { button, map, news, layout: () => saved(app.page, button("Download the layout")) };
}

/** The point so many seats from the corner of the sheet, in its own pixels. */
async function point(map, x, y) {
  const { width } = await map.boundingBox();
  return { x: (x * width) / 14, y: (y * width) / 14 };
}

test("a layout drawn on a plan imports with the site file", async ({ app, page }, info) => {
  const { button, map, news, layout } = await open(app);
  await page.getByLabel("Plan image").setInputFiles(PLAN);
  await expect(news).toHaveText("west plan.svg is the plan: 1400 by 800.");
  await button("west-1").dragTo(map, { targetPosition: await point(map, 11, 6) });
  await expect(news).toHaveText("west-1 is at 1100, 600.");
  await button("west-2").press("ArrowUp");
  await button("west-2").press("Shift+ArrowRight");
  await page.getByLabel("Name").fill('Tür "B"');
  await button("Add landmark").click();
  await map.click({ position: await point(map, 12.5, 2) });

  const [site, log] = ["site.toml", "logins.csv"].map((name) => info.outputPath(name));
  writeFileSync(site, `timezone = "UTC"\n\n[[rooms]]\nid = "west"\n${await layout()}`);
  writeFileSync(
    log,
    "machine,room,start,end\nwest-1,west,2026-10-12T09:00:00Z,2026-10-12T10:00:00Z\n",
  );
  const args = ["import", log, "--site", site, "--out", "-"];
  const feed = execFileSync(program("SEATCAST", "seatcast"), args, { stdio: "pipe" });
  const [room] = JSON.parse(feed).rooms;
  const places = Object.fromEntries(room.machines.map(({ id, x, y }) => [id, [x, y]]));
  expect(room.plan).toEqual({ image: "west%20plan.svg", width: 1400, height: 800 });
  expect(places).toMatchObject({
    "west-1": [1100, 600],
    "west-2": [210, 50],
    "west-3": [300, 100],
  });
  expect(room.machines).toHaveLength(24);
  expect(room.landmarks).toContainEqual({ label: 'Tür "B"', x: 1250, y: 200 });
});

test("moves and removals can be undone", async ({ app }) => {
  const { button, layout } = await open(app);
  const before = await layout();
  await button("west-1").press("ArrowDown");
  await button("west-2").press("Delete");
  await expect(button("west-2")).toHaveCount(0);
  expect(await layout()).toContain('"west-1" = [1, 1.5]\n"west-3"');
  await button("Undo").click();
  await button("Undo").click();
  await expect(button("Undo")).toBeDisabled();
  expect(await layout()).toBe(before);
});

test("a room's changes are kept while another is drawn", async ({ app, page }) => {
  const { button, layout } = await open(app);
  const room = app.analysis.getByRole("combobox", { name: "Room" });
  await button("west-1").press("ArrowLeft");
  for (const name of ["East Lab", "West Lab", "East Lab"]) await room.selectOption(name);
  await page.getByLabel("Name").fill("east-new");
  await button("Add machine").click();
  const text = await layout();
  expect(text.match(/^room = .*/gm)).toEqual(['room = "west"', 'room = "east"']);
  expect(text).toContain('"west-1" = [0.5, 1]');
  expect(text).toContain('"east-new" = [');
});

test("a file that is no picture is refused, and nothing is lost", async ({ app, page }) => {
  const { news, layout } = await open(app);
  const before = await layout();
  await page
    .getByLabel("Plan image")
    .setInputFiles({ ...PLAN, name: "a.pdf", buffer: Buffer.from("%PDF") });
  await expect(news).toHaveText("a.pdf is not a picture; use PNG, JPEG, WebP or SVG.");
  expect(await layout()).toBe(before);
});

test("it is accessible on a phone, in the dark", async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await page.emulateMedia({ colorScheme: "dark" });
  const { button } = await open(app);
  await page.getByLabel("Plan image").setInputFiles(PLAN);
  await expect(button("Remove the plan")).toBeVisible();
  await button("west-1").focus();
  await expectAccessible(page);
});
