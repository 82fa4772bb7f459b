import { BASE, expect, FEED, test } from "../app/app.js";
import { building } from "../support/feeds.js";
import { Editor, imported, login, PLAN, positions } from "./editor.js";
import { expectAccessible } from "./site.js";

/** Matches lengths on a plan of 1400 to within 5, since a pointer is at a whole pixel. */
const near = (...lengths) => lengths.map((length) => expect.closeTo(length, -1));

/** The building with West Lab's machines in no order and with no places. */
function unmapped() {
  const feed = building();
  const machines = feed.rooms[0].machines.map(({ id, state }) => ({ id, state })).reverse();
  Object.assign(feed.rooms[0], { machines, landmarks: [] });
  return feed;
}

const COUNTS = `time,room,occupied,capacity
2026-10-12T09:00:00Z,Café (East),3,20
2026-10-12T09:00:00Z,Hall,5,80
`;

test("24 seats land on a plan's desks in three clicks", async ({ app }) => {
  const editor = await Editor.open(app, unmapped());
  await editor.usePlan();
  await expect(editor.host).toContainText("west-1 to west-24, in 4 rows of 6.");
  await editor.button("Place").click();
  await editor.click(137, 161);
  await editor.click(1122, 680);
  await expect(editor.news).toHaveText("24 machines are on the map.");

  const layout = await editor.layout();
  const desk = (seat) => near(137 + 197 * (seat % 6), 161 + 173 * Math.floor(seat / 6));
  const desks = Array.from({ length: 24 }, (_, seat) => [`west-${seat + 1}`, desk(seat)]);
  expect(positions(layout)).toEqual(Object.fromEntries(desks));
  const [room] = imported(login("west", "west-1"), layout).rooms;
  expect(room.plan).toEqual({ image: "west%20plan.svg", width: 1400, height: 800 });
});

test("a block can be given another shape after its first point", async ({ app, page }) => {
  const editor = await Editor.open(app, unmapped());
  await editor.button("Place").click();
  await editor.click(1, 1);
  await page.getByLabel("Seats in a row").fill("12");
  await editor.click(12, 3);
  expect(positions(await editor.layout())).toMatchObject({ "west-12": [12, 1], "west-13": [1, 3] });
});

test("snapping leaves a seat where it is dropped on a plan", async ({ app, page }) => {
  const editor = await Editor.open(app);
  await editor.usePlan();
  await editor.drag([100, 100], [1127, 623]);
  await editor.drag([200, 100], [1273, 630]);
  await page.getByLabel("Name").fill('Tür "B"');
  await editor.button("Add landmark").click();
  const layout = await editor.layout();
  const { "west-1": first, "west-2": second } = positions(layout);
  expect([first, second]).toEqual([near(1127, 623), [...near(1273), first[1]]]);
  const [room] = imported(login("west", "west-1"), layout).rooms;
  expect(room.landmarks.map(({ label }) => label)).toEqual(["Door", 'Tür "B"']);
});

test("several are selected, moved and removed together, and all can be undone", async ({ app }) => {
  const editor = await Editor.open(app);
  await editor.drag([0.2, 0.2], [2.5, 2.5]);
  await editor.button("west-2").click({ modifiers: ["Shift"] });
  await editor.button("west-3").click({ modifiers: ["Shift"] });
  await expect(editor.selected).toHaveText(["1", "3", "7", "8"]);
  await editor.drag([1, 1], [9.1, 1.9]);
  await editor.keys("ArrowDown");
  const moved = await editor.layout();
  expect(positions(moved)).toMatchObject({
    "west-1": [9, 2.5],
    "west-2": [2, 1],
    "west-8": [10, 3.5],
  });
  await editor.button("Take off the map").click();
  await expect(editor.news).toHaveText("4 machines are off the map.");
  await expect(editor.button("west-8")).toHaveCount(0);

  await editor.choose("Room or floor", "East Lab");
  for (let step = 0; step < 3; step++) await editor.button("Undo").click();
  await expect(editor.button("Undo")).toBeDisabled();
  await expect(editor.button("Download the layout")).toBeDisabled();
  await editor.button("west-8").press("Control+y");
  await editor.button("Redo").click();
  expect(await editor.layout()).toBe(moved);
});

test("a row is placed, selected and nudged by keyboard alone", async ({ app, page }) => {
  const editor = await Editor.open(app, unmapped());
  await page.getByLabel("Seats in a row").fill("3");
  await page.getByLabel("Rows").fill("1");
  await editor.button("Place").press("Enter");
  await editor.keys("Enter", "Enter");
  await expect(editor.news).toContainText("That leaves no space.");
  await editor.keys(...Array(6).fill("ArrowDown"), "Enter");
  await expect(editor.host).toContainText("west-4 to west-6, in 1 row of 3.");
  await editor.keys("Tab", "Space", "Tab", "Space", "ArrowRight");
  await editor.keys("Control+a", "Shift+ArrowRight", "Escape");
  await expect(editor.selected).toHaveCount(0);
  expect(positions(await editor.layout())).toEqual({
    "west-1": [1.1, 1],
    "west-2": [1.6, 2.5],
    "west-3": [1.6, 4],
  });
});

test("a site with counts alone draws its rooms on a floor plan", async ({ app, page }) => {
  const editor = await Editor.open(app, imported(COUNTS, ""));
  await editor.usePlan();
  await page.getByLabel("Floor's name").fill("Ground");
  await editor.button("Draw").click();
  await editor.drag([600, 400], [100, 50]);
  await expect(editor.news).toHaveText("Café (East) is on the map. Click one corner of Hall.");
  await editor.click(700, 100);
  await editor.click(1000, 500);
  await editor.button("Hall").click();
  await editor.drag([1000, 500], [1300, 700]);

  const feed = imported(COUNTS, await editor.layout());
  const plan = { image: "west%20plan.svg", width: 1400, height: 800 };
  expect(feed.floors).toEqual([{ id: "1", name: "Ground", plan }]);
  expect(feed.rooms.map(({ id, floor, area }) => [id, floor, ...Object.values(area)])).toEqual([
    ["café-east", "1", ...near(100, 50, 500, 350)],
    ["hall", "1", ...near(700, 100, 600, 600)],
  ]);
});

test("a room's changes are kept while another is drawn", async ({ app, page }) => {
  const feed = building();
  Object.assign(feed.rooms[1], { id: "east-2f", name: "East (2F)" });
  const editor = await Editor.open(app, feed);
  await editor.button("west-1").press("ArrowLeft");
  for (const name of ["Studio", "West Lab", "East (2F)"]) await editor.choose("Room", name);
  await page.getByLabel("Name").fill("east-new");
  await editor.button("Add machine").click();
  const layout = await editor.layout();
  expect(positions(layout)["west-1"]).toEqual([0.5, 1]);
  const { rooms } = imported(login("East (2F)", "east-99"), layout);
  expect(rooms.find(({ id }) => id === "east-2f").machines).toHaveLength(10);
});

test("a file that is no picture is refused, and nothing is lost", async ({ app, page }) => {
  const editor = await Editor.open(app);
  await editor.usePlan();
  const before = await editor.layout();
  const file = { ...PLAN, name: "a.pdf", buffer: Buffer.from("%PDF") };
  await page.getByLabel("Plan image").setInputFiles(file);
  await expect(editor.news).toHaveText("a.pdf is not a picture; use PNG, JPEG, WebP or SVG.");
  expect(await editor.layout()).toBe(before);
});

test("a page that embeds the editor is given each change, with its images", async ({
  app,
  page,
}) => {
  app.site.put(`${BASE}host.html`, "<!doctype html><title>Host</title><main></main>", {
    headers: { "content-security-policy": "connect-src 'self' blob:" },
  });
  await app.open({ file: "host.html" });
  await page.evaluate(async (path) => {
    const analyst = await import("./seatcast_analyst.js");
    await analyst.default();
    const feed = URL.createObjectURL(await (await fetch(path)).blob());
    globalThis.calls = [];
    const onLayout = (toml, images) =>
      globalThis.calls.push({ toml, images: images.map(([at, file]) => [at, file.size]) });
    const host = document.querySelector("main");
    globalThis.shown = analyst.mount(host, { view: "editor", feed, onLayout });
  }, FEED);
  const editor = new Editor(page.locator("main"));
  await editor.usePlan();
  await expect(editor.host.getByRole("heading")).toHaveCount(0);
  await expect(page.getByLabel("Its address")).toHaveCount(0);
  await editor.drag([100, 100], [1100, 600]);
  await editor.choose("Room or floor", "Ground floor");
  await editor.usePlan({ ...PLAN, buffer: Buffer.from(`${PLAN.buffer}\n`) });
  for (let step = 0; step < 3; step++) await editor.button("Undo").click();

  await expect.poll(() => page.evaluate("calls.length")).toBe(6);
  const calls = await page.evaluate("calls");
  expect(calls.map(({ images }) => images.length)).toEqual([1, 1, 2, 1, 1, 0]);
  expect(calls[2].images).toEqual([
    ["west%20plan.svg", PLAN.buffer.length],
    ["2-west%20plan.svg", PLAN.buffer.length + 1],
  ]);
  expect(positions(calls[1].toml)["west-1"]).toEqual(near(1100, 600));
  expect(imported(COUNTS, calls[2].toml).floors[0].plan.image).toBe("2-west%20plan.svg");
  expect(imported(COUNTS, calls[5].toml).floors).toBeUndefined();
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 800 }, hasTouch: true, colorScheme: "dark" });

  test("a block is placed by taps, and a finger selects and drags several", async ({
    app,
    page,
  }) => {
    const editor = await Editor.open(app, unmapped());
    await editor.button("Place").tap();
    await editor.tap(1, 1);
    await editor.tap(6, 4);
    await page.getByLabel("Select several").tap();
    const devtools = await page.context().newCDPSession(page);
    const swipe = async (from, to) => {
      await editor.map.scrollIntoViewIfNeeded();
      const corner = await editor.map.boundingBox();
      for (const [type, at] of [["touchStart", from], ["touchMove", to], ["touchEnd"]]) {
        const point = at && (await editor.pixels(...at));
        const touchPoints = point ? [{ x: corner.x + point.x, y: corner.y + point.y }] : [];
        await devtools.send("Input.dispatchTouchEvent", { type, touchPoints });
      }
    };
    await swipe([8, 6], [4.5, 3.5]);
    await editor.button("west-1").tap();
    await expect(editor.selected).toHaveCount(3);
    await swipe([6, 4], [6, 6.5]);
    expect(positions(await editor.layout())).toMatchObject({
      "west-1": [1, 3.5],
      "west-22": [4, 4],
      "west-23": [5, 6.5],
    });
  });

  test("a room's map and a floor's are accessible", async ({ app, page }) => {
    const editor = await Editor.open(app);
    await editor.usePlan();
    await editor.button("west-1").tap();
    await expectAccessible(page);
    await editor.choose("Room or floor", "Ground floor");
    await editor.button("Draw").tap();
    editor.width = 32;
    await editor.tap(2, 2);
    await editor.tap(16, 12);
    await editor.button("Stop").tap();
    await editor.button("West Lab").tap();
    await expect(editor.button("Resize West Lab")).toBeVisible();
    await expectAccessible(page);
  });
});
