import { BASE, expect, FEED, test } from "../app/app.js";
import { expectAccessible, SCREENS, saved, site } from "./site.js";

const ARCHIVE = `${BASE}feed.archive.json`;
const DAY = 24 * 3600_000;

/** An archive in which the Studio held 8 from 09:00 to 17:00, all through 2025. */
function archive() {
  const date = (day) => new Date(Date.parse("2025-01-01") + day * DAY).toISOString().slice(0, 10);
  const line = (_, day) => JSON.stringify([date(day), "grows", 40, "0*9 8*8 0*7"]);
  return `{"seatcast_archive":1,"days":[\n${Array.from({ length: 365 }, line).join(",\n")}\n]}\n`;
}

/** Rooms with long names, each with its own quiet hours, and every kind of advice and caution. */
function campus(count) {
  const feed = site();
  const room = (_, n) => {
    const people = (_, slot) => {
      const [day, hour] = [Math.floor(slot / 96), Math.floor((slot % 96) / 4)];
      if (n % 7 === 1 && day < 50) return null;
      if (n % 7 === 2 && day === 45) return 0;
      if (n % 7 === 3 && day >= 40 && day < 43) return 13;
      if (n % 7 === 4 && day < 28 && hour < 12) return null;
      const shift = Math.max(0, (day % 7) - 3);
      if (hour < 3 + shift || hour > 21 - shift) return 1 + (slot % 2);
      return hour < 7 + shift || hour > 17 - shift
        ? 12 + (slot % 2)
        : [39, 31, 26][n % 3] - (slot % 2);
    };
    const machine = (_, m) => ({
      id: `engineering-${n}-workstation-${m}`,
      state: "free",
      usage: { hours: 200 + m, week_hours: 25 },
    });
    return {
      id: `room${n}`,
      name: `Faculty of Engineering and Physical Sciences, Computer Laboratory ${n}`,
      capacity: 40,
      occupied: Array.from({ length: 56 * 96 + 1 }, people),
      machines: Array.from({ length: 40 }, machine),
    };
  };
  return { ...feed, rooms: Array.from({ length: count }, room) };
}

/** Opens the report on a feed, and gives a way to find its sections by their headings. */
async function open(app, feed = site()) {
  app.site.put(FEED, feed);
  await app.open({ hash: "#/insights" });
  await app.page.getByRole("button", { name: "Report for any dates" }).click();
  const heading = (name) => app.page.getByRole("heading", { name, level: 3 });
  await expect(heading("Use from 14 Sep to 11 Oct 2026")).toBeVisible();
  return (name) => app.analysis.locator("section").filter({ has: heading(name) });
}

const cells = (section, name) => section.getByRole("row", { name }).getByRole("cell");

test("without an archive, it sets the last four weeks beside the four before", async ({
  app,
  page,
}) => {
  const section = await open(app);
  await expect(cells(section("Use from"), "Steady <b>Room</b>")).toHaveText([
    "50",
    "50",
    "0",
    "20",
    "40",
    "100",
    "56",
    "0",
  ]);
  await expect(section("Use from")).toContainText("as closures or outages: Basement (2 days).");
  await expect(section("Use from")).not.toContainText("may be missing");
  await expect(cells(section("Rooms that could shrink"), "Basement")).toHaveText([
    "40",
    "20",
    "24",
  ]);
  const csv = await saved(page, page.getByRole("button", { name: "CSV: The whole report" }));
  expect(csv).toContain(
    "\r\nBasement,shut,Seats in use,40,2026-09-14,2026-10-11,50.0,20.0,20,4160,",
  );
});

test("only the report downloads the archive, and finds last year in it", async ({ app, page }) => {
  app.site.put(ARCHIVE, archive());
  await app.open();
  await app.expectStored();
  await app.visit("Insights");
  await expect(page.getByRole("heading", { name: "Needs attention" })).toBeVisible();
  expect(app.site.statuses(ARCHIVE)).toEqual([]);

  await page.goto("about:blank");
  const section = await open(app);
  await page.getByLabel("From", { exact: true }).fill("2026-08-17");
  await page.getByLabel("To", { exact: true }).fill("2026-09-06");
  await expect(page.getByLabel("Earlier, from")).toHaveValue("2026-07-27");
  await expect(section("Use from")).toContainText(
    "too little to compare with 27 Jul to 16 Aug 2026",
  );
  await page.getByRole("button", { name: "A year before" }).click();
  await expect(section("Use from")).toContainText("150% higher than from 18 Aug to 7 Sep 2025");
  expect(app.site.statuses(ARCHIVE)).toEqual([200]);
  expect(await page.evaluate(async (url) => Boolean(await caches.match(url)), ARCHIVE)).toBe(false);
});

for (const [body, status, cause] of [
  [archive().slice(0, -30), 200, "the archive is damaged (it is cut short)"],
  ["", 503, "the archive could not be downloaded"],
]) {
  test(`it goes on, and says so, when ${cause}`, async ({ app }) => {
    app.site.put(ARCHIVE, body, { status });
    await expect((await open(app))("Use from")).toContainText(`may be missing: ${cause}.`);
  });
}

test("dates in the wrong order are explained, and leave no old figures", async ({ app, page }) => {
  const section = await open(app);
  await page.getByLabel("To", { exact: true }).fill("2026-09-01");
  await expect(app.analysis.getByRole("alert")).toContainText("2026-09-01, is before the first");
  await expect(section("Use from")).toHaveCount(0);
});

for (const rooms of [10, 20, 30, 120]) {
  test(`${rooms} rooms print on one page`, async ({ app, page }) => {
    const section = await open(app, campus(rooms));
    for (const title of ["could close", "half a room", "could shrink", "could move"]) {
      await expect(
        section(title)
          .getByRole("row")
          .nth(rooms > 10 ? 3 : 1),
      ).toBeVisible();
    }
    for (const format of ["A4", "Letter"]) {
      const margin = { top: "1cm", right: "1cm", bottom: "1cm", left: "1cm" };
      const pdf = await page.pdf({ format, margin, path: test.info().outputPath(`${format}.pdf`) });
      expect(pdf.toString("latin1").match(/\/Type \/Page\b/g), format).toHaveLength(1);
    }
    await page.emulateMedia({ media: "print" });
    const names = await section("Use from").getByRole("rowheader").allTextContents();
    expect(new Set(names).size).toBe(Math.min(rooms, 40));
  });
}

for (const [colorScheme, width] of SCREENS) {
  test(`it is accessible, ${colorScheme} at ${width} px`, async ({ app, page }) => {
    await page.setViewportSize({ width, height: 800 });
    await page.emulateMedia({ colorScheme });
    await open(app, campus(8));
    await expectAccessible(page);
  });
}
