import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import AxeBuilder from "@axe-core/playwright";
import { unzipSync } from "fflate";
import { BASE, expect, FEED, test } from "../app/app.js";
import { program } from "../support/command.js";
import { serve } from "../support/programs.js";
import { SeatCast } from "../support/seat-cast.js";
import { Setup } from "./setup.js";

test.use({ timezoneId: "Europe/London" });

/** Two weeks in which two rooms fill each afternoon. The heading "free" is wrong: they are taken. */
function counts() {
  const rows = ["time,room,free,seats,counted by"];
  for (let slot = 0; slot < 14 * 96; slot++) {
    const time = new Date(Date.UTC(2026, 1, 2) + slot * 900_000).toISOString().slice(0, 16);
    const fullness = Math.max(0, 1 - Math.abs((slot % 96) - 56) / 24);
    rows.push(`${time},zebra-lab,${Math.round(36 * fullness)},40,secret-user`);
    rows.push(`${time},okapi-lab,${Math.round(15 * fullness)},20,secret-user`);
  }
  return rows.join("\n");
}

const LOGINS = `machine,room,start,end
pc1,Lab,2026-02-03 09:00,2026-02-03 11:00
pc2,Lab,2026-02-03 09:30,2026-02-03 12:00
`;

const planOf = (width) => `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="200"/>`;

let cwd;
let setup;

test.beforeEach(async ({ app, page, site }) => {
  cwd = test.info().outputDir;
  mkdirSync(cwd, { recursive: true });
  site.put(FEED, "Not found", { status: 404 });
  await page.goto(`${app.site.origin}${BASE}`);
  setup = new Setup(page);
});

const open = (page) => page.getByRole("link", { name: "Set up with your own log" }).click();

/** Downloads the site and its site file, and checks that the command makes the same files. */
async function downloadSite(log, text) {
  await setup.step("Download");
  await setup.download("Download the site", join(cwd, "site.zip"));
  await setup.download("Download the site file", join(cwd, "site.toml"));
  const files = unzipSync(readFileSync(join(cwd, "site.zip")));
  for (const [name, bytes] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, "www", name)), { recursive: true });
    writeFileSync(join(cwd, "www", name), bytes);
  }
  writeFileSync(join(cwd, log), text);
  const flags = ["import", log, "--site", "site.toml", "--out", "feed.json"];
  execFileSync(program("SEATCAST", "seatcast"), flags, { cwd, stdio: "pipe" });
  const read = (name) => readFileSync(join(cwd, name), "utf8");
  expect(read("www/feed.json")).toBe(read("feed.json"));
  return files;
}

test("a log becomes a site with the command's feed, and never leaves the device", async ({
  context,
  page,
  site,
}) => {
  const requests = [];
  context.on("request", (request) => requests.push(request));
  await open(page);
  await setup.drop("counts.csv", counts());
  await expect(setup.column("free")).toHaveValue("free");
  await expect(setup.column("counted by")).toHaveValue("ignore");
  await setup.column("free").selectOption("Occupied");
  await expect(setup.root).toContainText("2688 rows of occupied seats");

  await setup.step("Rooms and maps");
  await setup.fill("Site name", "Zoo <b>Library</b>");
  await setup.fill("Monday", "08:00-22:00");
  await setup.fill("Name", "Zebra Room", setup.room("zebra-lab"));
  await setup.fill("Capacity", "45", setup.room("zebra-lab"));
  await setup.step("Preview");
  await expect(new SeatCast(setup.preview).room("Zebra Room")).toContainText(/Probably \d+/);
  await expect(setup.preview).toContainText("Zoo <b>Library</b>");
  await expect(setup.root).toContainText(/An hour ahead, the forecast missed by \d+% less/);

  const files = await downloadSite("counts.csv", counts());
  expect(Object.keys(files).filter((name) => /\.(toml|csv)$/.test(name))).toEqual([]);
  expect(Object.values(files).some((bytes) => Buffer.from(bytes).includes("secret-user"))).toBe(
    false,
  );
  await expect(setup.root.locator("pre")).toContainText("import /srv/seatcast/counts.csv --site");

  // Each request is a plain GET for a file of the site, so none can have carried anything.
  const known = ["", ...Object.keys(files)].map((name) => `${site.origin}${BASE}${name}`);
  const sent = requests.filter((request) => !request.url().startsWith("blob:"));
  expect(sent.length).toBeGreaterThan(10);
  expect(sent.filter((request) => request.method() !== "GET" || request.postData())).toEqual([]);
  expect(sent.map((request) => request.url()).filter((url) => !known.includes(url))).toEqual([]);

  const server = await serve(["www"], { cwd });
  try {
    const replay = await setup.root.getByText("?now=").last().textContent();
    const visitor = await context.newPage();
    await visitor.goto(server.address + replay.match(/\?now=\S+/)[0]);
    const room = new SeatCast(visitor.locator("seat-cast")).room("Zebra Room");
    await expect(room).toContainText("9 free");
    await expect(room).toContainText(/Probably \d+/);
    await visitor.evaluate(() => navigator.serviceWorker.ready);
  } finally {
    await server.stop();
  }
});

test("a map and its plan go into the feed and the zip", async ({ page }) => {
  await open(page);
  await setup.drop("logins.csv", LOGINS);
  await setup.step("Rooms and maps");
  await setup.root.getByRole("button", { name: "Draw the maps" }).click();
  const plan = planOf(400);
  await setup.root
    .getByLabel("Plan image")
    .setInputFiles({ name: "lab plan.svg", mimeType: "image/svg+xml", buffer: Buffer.from(plan) });
  await expect(setup.root).toContainText("lab plan.svg is the plan");
  // Naming the room starts the editor afresh, with the drawing in it.
  await setup.fill("Name", "The Lab", setup.room("Lab"));
  await expect(setup.root.locator(".editor")).toContainText("The Lab");
  await expect(setup.root.getByRole("button", { name: "Remove the plan" })).toBeVisible();
  await setup.root.locator(".editor").getByLabel("Name").fill("Door");
  await setup.root.getByRole("button", { name: "Add landmark" }).click();

  const files = await downloadSite("logins.csv", LOGINS);
  const [room] = JSON.parse(Buffer.from(files["feed.json"])).rooms;
  expect(room.plan).toEqual({ image: "lab%20plan.svg", width: 400, height: 200 });
  expect(room.landmarks.map(({ label }) => label)).toEqual(["Door"]);
  expect(Buffer.from(files["lab plan.svg"]).toString()).toBe(plan);
  await expect(setup.root.locator("pre")).toContainText("--until now");
});

test("two plans with one name stay two, though the editor starts afresh between them", async ({
  page,
}) => {
  const log = `${LOGINS}pc3,Studio,2026-02-03 09:30,2026-02-03 12:00\n`;
  const usePlan = async (room, width) => {
    const buffer = Buffer.from(planOf(width));
    await setup.root.getByLabel("Room or floor").selectOption(room);
    await setup.root
      .getByLabel("Plan image")
      .setInputFiles({ name: "plan.svg", mimeType: "image/svg+xml", buffer });
    await expect(setup.root).toContainText("plan.svg is the plan");
  };
  await open(page);
  await setup.drop("logins.csv", log);
  await setup.step("Rooms and maps");
  await setup.root.getByRole("button", { name: "Draw the maps" }).click();
  await usePlan("Lab", 400);
  await setup.fill("Name", "Loft", setup.room("Studio"));
  await usePlan("Loft", 600);

  const files = await downloadSite("logins.csv", log);
  const { rooms } = JSON.parse(Buffer.from(files["feed.json"]));
  const plans = rooms.map(({ plan }) => Buffer.from(files[plan.image]).toString());
  expect(plans).toEqual([planOf(400), planOf(600)]);
});

test("a bad file gets the command's own message, and can be taken away", async ({ page }) => {
  const bad = {
    "picture.png": "\x89PNG\0\0\0\0\0\0\x01\x02\x03\x04",
    "notes.txt": "Dear all,\nhello\n",
  };
  await open(page);
  for (const [name, text] of Object.entries(bad)) {
    writeFileSync(join(cwd, name), text);
    const flags = ["import", name, "--timezone=Europe/London", "--out=-"];
    const { stderr } = spawnSync(program("SEATCAST", "seatcast"), flags, { cwd, encoding: "utf8" });
    await setup.choose(join(cwd, name));
    await expect(setup.alert).toHaveText(stderr.replace(/^error/, "Error"));
    await expect(setup.root.getByRole("button", { name: "Next" })).toBeDisabled();
    await setup.root.getByRole("button", { name: "Remove" }).click();
  }
  await expect(setup.root.getByText("Drop a log here")).toBeVisible();
});

test("an unclear file is shown in each way that it could be read", async ({ page }) => {
  await open(page);
  await setup.drop(
    "a.csv",
    "2026-02-03 10:00,4,17\n2026-02-03 10:15,6,12\n2026-02-03 10:30,9,15\n",
  );
  const offer = setup.root.getByRole("listitem").filter({ hasText: /10:00, 17 occupied/ });
  await offer.getByRole("button", { name: "Read it like this" }).click();
  await expect(setup.column("Column 3")).toHaveValue("occupied");
  // The warning advises a capacity, so its field has come out.
  await setup.fill("Seats in a room, if not known", "30");
  await expect(setup.root).not.toContainText("no capacity is known");
});

test("files past the limit are refused, packed or not, and the others are kept", async ({
  page,
}) => {
  await open(page);
  await setup.drop("logins.csv", LOGINS);
  writeFileSync(join(cwd, "huge.csv"), "");
  truncateSync(join(cwd, "huge.csv"), 5 * 2 ** 30);
  await setup.choose(join(cwd, "huge.csv"));
  await expect(setup.alert).toContainText(
    "with huge.csv the files come to 5121 MB, and this page takes 100 MB",
  );
  await expect(setup.root).toContainText("1 room, from");

  writeFileSync(join(cwd, "packed.gz"), gzipSync(Buffer.alloc(101 * 2 ** 20, "a,1\n")));
  await setup.choose(join(cwd, "packed.gz"));
  await expect(setup.alert).toContainText("with packed.gz the files come to 102 MB");
});

test("it works where workers are forbidden", async ({ page }) => {
  await page.addInitScript(() => {
    globalThis.Worker = undefined;
  });
  await page.reload();
  await open(page);
  await setup.drop("logins.csv", LOGINS);
  await expect(setup.root).toContainText("1 room, from");
});

test("every step passes an audit of accessibility, and fits a phone", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await open(page);
  await setup.drop("counts.csv", counts());
  for (const step of ["Preview", "Rooms and maps", "Download", "Your files"]) {
    await setup.step(step);
    await setup.settled();
    const { violations } = await new AxeBuilder({ page }).analyze();
    expect(
      violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      step,
    ).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), step).toBe(360);
  }
});

test("a copy with no feed is its own demo", async ({ app, page }) => {
  await expect(app.widget.host).toContainText("HTTP 404");
  await expect(page.getByText("needs JavaScript")).toHaveCount(0);
  await page.getByRole("link", { name: "See a simulated building" }).click();
  await expect(app.widget.host).toContainText("Simulated");
  await expect(app.widget.room("Quiet Room")).toContainText(/Probably \d+/);
  await expect(page.getByText("Is this your site?")).toBeHidden();
  await app.visit("Insights");
  await expect(app.analysis).toContainText("Simulated data up to");
});

test("a failing server brings no offer of set-up, and its module is not loaded unasked", async ({
  app,
  page,
  site,
}) => {
  site.put(FEED, "Down", { status: 503 });
  await page.reload();
  await expect(app.widget.host).toContainText("HTTP 503");
  await expect(app.staffLink("Set up")).toBeVisible();
  await expect(page.getByText("Is this your site?")).toBeHidden();
  await page.evaluate(() => navigator.serviceWorker.ready);
  expect(site.log.filter(({ path }) => path.includes("setup"))).toEqual([]);
});
