import { expect, FEED, test } from "../app/app.js";
import { expectAccessible, SCREENS, saved, site } from "./site.js";

/** Opens Insights on a feed, and gives a way to find its sections by their headings. */
async function open(app, feed = site()) {
  app.site.put(FEED, feed);
  await app.open({ hash: "#/insights" });
  const heading = (name) => app.page.getByRole("heading", { name, level: 3 });
  await expect(heading("Needs attention")).toBeVisible();
  return (name) => app.analysis.locator("section").filter({ has: heading(name) });
}

const series = (text) => ({
  name: "students.csv",
  mimeType: "text/csv",
  buffer: Buffer.from(text),
});
const STUDENTS = "week,students\n2026-09-14,0\n2026-09-21,300\n2026-09-28,650\n2026-10-05,1000\n";

test("of 200 rooms, the five costliest findings lead, worked out in a worker", async ({
  app,
  page,
}) => {
  const section = await open(app, site(56, 197));
  const findings = section("Needs attention").getByRole("heading", { level: 4 });
  await expect(findings).toHaveText([
    "Studio is on course to fill between 20 Oct and 4 Nov 2026",
    "Basement was unusually quiet from Thu 8 Oct to Fri 9 Oct",
    "Lab 7 was unusually busy from Tue 6 Oct to Wed 7 Oct",
    "Lab 6 was unusually busy from Tue 6 Oct to Wed 7 Oct",
    "Lab 5 was unusually busy from Tue 6 Oct to Wed 7 Oct",
  ]);
  expect(page.workers().length).toBeGreaterThan(0);
  await section("Needs attention").getByRole("button", { name: "Show all 11" }).click();
  await expect(findings).toHaveCount(11);
  await expect(section("Needs attention").getByRole("listitem").last()).toContainText(
    /about 28 seat-hours\s*1 machine is probably broken/,
  );

  await expect(section("Rooms, most unusual first").getByRole("row")).toHaveCount(11);
  const csv = await saved(
    page,
    section("Rooms, most unusual first").getByRole("button", { name: "Download CSV" }),
  );
  expect(csv.trim().split("\r\n")).toHaveLength(201);
  expect(csv).toContain("Basement,-304,Unusually quiet from Thu 8 Oct to Fri 9 Oct,40,20,0.0,\r\n");
});

test("a finding leads to its room, where seats can be supposed", async ({ app, page }) => {
  const section = await open(app);
  await section("Studio in detail").getByLabel("What if it had this many seats?").fill("50");
  await expect(section("Studio in detail")).toContainText(
    "would fill it between 2 Nov and 4 Dec 2026.",
  );

  await page.getByRole("button", { name: "See Basement" }).click();
  await expect(page.getByRole("heading", { name: "Basement in detail" })).toBeFocused();
  const detail = section("Basement in detail");
  await expect(detail).toContainText("it was empty, against a usual 20");
  await expect(detail.getByTitle("Thu 10:00: 38%")).toBeVisible();
  const hours = await saved(page, detail.getByRole("button", { name: "CSV: The last seven days" }));
  expect(hours).toContain("2026-10-08,10:00,0.0,20.0,19.0,21.0,-19.0");
});

test("a stuck sensor is a fault, and not a busy room", async ({ app }) => {
  const feed = site();
  feed.rooms[0].occupied.fill(20, 52 * 96 + 40);
  const section = await open(app, feed);
  const finding = section("Needs attention").getByRole("listitem").filter({ hasText: "stuck" });
  await expect(finding).toContainText("Fault");
  await expect(
    section("Rooms, most unusual first").getByRole("row", { name: "Steady" }),
  ).toContainText("Had a stuck count from Thu 8 Oct to Sun 11 Oct");
});

test("rooms that count people or percent are not told in seats", async ({ app, page }) => {
  const feed = site();
  Object.assign(feed.rooms[1], { measure: "people" });
  Object.assign(feed.rooms[2], { measure: "percent", capacity: 100 });
  const section = await open(app, { ...feed, rooms: feed.rooms.slice(1) });
  await expect(section("Needs attention")).toContainText("of 40 people");
  await expect(section("Needs attention")).toContainText("it was empty, against a usual 20%");
  await expect(page.getByLabel("What if it had space for this many people?")).toBeVisible();
  await expect(app.analysis).not.toContainText(/\bseat/i, { useInnerText: true });
});

test("names stay text on the page and in a spreadsheet", async ({ app, page }) => {
  const section = await open(app);
  await expect(page.getByRole("button", { name: "Steady <b>Room</b>", exact: true })).toBeVisible();
  const button = section("Machines").getByRole("button", { name: "CSV: Machines to check" });
  expect(await saved(page, button)).toContain("\r\n'=pc-3,Steady <b>Room</b>,");
});

test("a longer loan gets fewer machines", async ({ app }) => {
  const lending = (await open(app))("What can be lent");
  const lendable = lending.getByRole("row", { name: "Steady" }).getByRole("cell").first();
  await expect(lendable).toHaveText("40");
  await lending.getByLabel("For the next").selectOption("12 hours");
  await expect(lendable).toHaveText("20");
});

test("a series from a file is fitted, and a bad one is explained", async ({ app }) => {
  const drives = (await open(app))("What drives use");
  await drives.getByLabel("Series").setInputFiles(series("week,n\n04/09/2026,4\n"));
  await expect(drives.getByRole("alert")).toContainText('line 2: "04/09/2026" is not a date');
  await drives.getByLabel("Series").setInputFiles(series(STUDENTS));
  await expect(drives).toContainText("A line on students explains 100% of the changes in Studio");
  await expect(drives.getByRole("alert")).toBeEmpty();
});

test("trends can follow daily means", async ({ app, page }) => {
  const section = await open(app);
  await page.getByLabel("Trends follow").selectOption("Daily means");
  await expect(section("Studio in detail")).toContainText(
    "Its daily mean on working days has risen",
  );
});

test("with three days of history, each part says how much more it needs", async ({ app }) => {
  const section = await open(app, site(3));
  await expect(section("Needs attention")).toContainText("trends need 25 more days of history");
  await expect(section("Needs attention")).toContainText("what-ifs need 4 more days of history");
  await expect(section("Machines")).toContainText("needs 4 more days of history");
  await expect(section("What can be lent")).toContainText("Needs 11 more days of history");
});

test("on paper it is dark on white, with no controls", async ({ app, page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  const section = await open(app);
  await page.emulateMedia({ media: "print" });
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await expect(section("Needs attention").locator("h4").first()).toHaveCSS("color", "rgb(0, 0, 0)");
  await expect(app.analysis.locator("select:visible, input:visible, .small:visible")).toHaveCount(
    0,
  );
  await expect(page.getByRole("button", { name: "Basement", exact: true })).toBeVisible();
});

for (const [colorScheme, width] of SCREENS) {
  test(`it is accessible, ${colorScheme} at ${width} px`, async ({ app, page }) => {
    await page.setViewportSize({ width, height: 800 });
    await page.emulateMedia({ colorScheme });
    const section = await open(app);
    await section("What drives use").getByLabel("Series").setInputFiles(series(STUDENTS));
    await expect(section("What drives use").getByRole("table")).toBeVisible();
    await expect(section("What can be lent").getByRole("table")).toBeVisible();
    await expectAccessible(page);
  });
}
