// Everyone can use it: assistive technology, the keyboard, other languages and other time zones.

import AxeBuilder from "@axe-core/playwright";
import { after, campus, NOW } from "../support/feeds.js";
import { announced, expect, tag, test } from "../support/fixtures.js";

async function violations(page) {
  const tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
  const results = await new AxeBuilder({ page }).withTags(tags).analyze();
  return results.violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
  );
}

for (const [colorScheme, width, links] of [
  ["light", 390, ""],
  ["dark", 1280, null],
]) {
  test.describe(`${colorScheme} at ${width} px`, () => {
    test.use({ colorScheme, viewport: { width, height: 844 } });

    test("axe finds nothing on any page of the full view", async ({ page, embed }) => {
      const view = await embed({ links });
      await announced(page);
      expect(await violations(page)).toEqual([]);
      await view.control("Ground floor").click();
      await expect(view.map).toBeVisible();
      expect(await violations(page)).toEqual([]);
      await view.openRoom("West Lab");
      await view.choose("We need", "2 seats");
      await view.seat("west-17").click();
      for (const summary of await view.host.locator("summary").all()) await summary.click();
      expect(await violations(page)).toEqual([]);
      await view.search.fill("east");
      await expect(view.foundMachines).toHaveCount(8);
      expect(await violations(page)).toEqual([]);
    });

    test("axe finds nothing in the other views and states", async ({ page, embed }) => {
      const views = ["compact", "badge", "kiosk"].flatMap((view) => [
        { view },
        { view, room: "west", now: after(90) },
      ]);
      const body = [...views, { feed: "/missing.json" }].map((each) => tag(each)).join("");
      await embed({}, { body });
      await announced(page, views.length - 1);
      await expect(page.getByRole("alert")).toBeVisible();
      expect(await violations(page)).toEqual([]);
    });
  });
}

test("the keyboard reaches a machine, and the way back", async ({ page, embed }) => {
  const view = await embed();
  await view.expectForecast();
  const tabTo = async (target, key = "Tab") => {
    const focused = () => target.evaluate((element) => element.matches(":focus"));
    for (let step = 0; step < 12 && !(await focused()); step++) await page.keyboard.press(key);
    await expect(target).toBeFocused();
  };
  await tabTo(view.host.getByRole("combobox", { name: "We need" }));
  await page.keyboard.press("ArrowDown");
  await expect(view.bestBet).toContainText("chance of 2 seats");
  await tabTo(view.control("Find a seat"));
  await page.keyboard.press("Enter");
  await expect(view.title).toHaveText("West Lab");
  await expect(view.title).toBeFocused();
  await tabTo(view.seat("west-1"));
  for (const key of ["ArrowDown", "ArrowRight", "ArrowRight", "ArrowRight", "Enter"]) {
    await page.keyboard.press(key);
  }
  await expect(view.machine).toContainText("west-10");
  await expect(view.seat("west-10")).toBeFocused();
  await page.keyboard.press("Tab");
  await expect(view.control("Report a problem")).toBeFocused();
  await tabTo(view.control("All rooms"), "Shift+Tab");
  await page.keyboard.press("Space");
  await expect(view.title).toHaveText("All rooms");
});

test("the map and the chart have text equivalents", async ({ embed }) => {
  const view = await embed({ room: "west" });
  await view.host.getByText("Machines as a list").click();
  await expect(view.host.locator(".machines li").nth(1)).toHaveText("west-2 Free · RTX 4090");
  await view.host.getByText("Chart as a table").click();
  const row = (time) => view.host.getByRole("row", { name: time }).getByRole("cell");
  await expect(row(/Mon,? 14:00/)).toHaveText([/14:00/, "10", "–", "10"]);
  await expect(row(/Mon,? 18:00/)).toHaveText([/18:00/, "–", /\d+/, /2[23]/]);
});

test.describe("a visitor in Los Angeles", () => {
  test.use({ timezoneId: "America/Los_Angeles", locale: "en-US" });

  test("sees the site's times in their own format", async ({ embed }) => {
    const view = await embed();
    await expect(view.bestBet).toContainText(/Best bet at 2:15\sPM/);
    await expect(view.host).toContainText("Times are local to the site (Europe/London)");
    await view.set("lang", "de");
    await expect(view.bestBet).toContainText("Beste Wahl um 14:15");
  });
});

test("the theme and the host's properties reach the text and the chart", async ({ embed }) => {
  const view = await embed({ theme: "light" });
  await view.expectForecast();
  await view.set("theme", "dark");
  await expect(view.total).toHaveCSS("background-color", "rgb(28, 34, 43)");
  await expect.poll(() => view.chartPixels([0x8a, 0xb4, 0xff])).toBeGreaterThan(50);
  await view.set("style", "--seatcast-accent: hsl(300 100% 50%); --seatcast-font: serif");
  await expect(view.bestRoom).toHaveCSS("font-family", "serif");
  await expect.poll(() => view.chartPixels([255, 0, 255])).toBeGreaterThan(50);
});

test("the layout follows the container, not the window", async ({ embed }) => {
  const view = await embed();
  const sideBySide = async () =>
    (await view.bestBet.boundingBox()).y === (await view.total.boundingBox()).y;
  expect(await sideBySide()).toBe(true);
  await view.set("style", "width: 320px");
  expect(await sideBySide()).toBe(false);
});

test("a kiosk fits its screen, turns its pages and can be paused", async ({
  page,
  site,
  embed,
}) => {
  site.put("/feed.json", campus(12));
  await page.clock.install({ time: NOW });
  const view = await embed({ view: "kiosk" });
  await announced(page);
  const overflow = (frame) => frame.scrollHeight - frame.clientHeight;
  expect(await view.host.locator(".frame").evaluate(overflow)).toBe(0);
  await view.control("Pause").click();
  const shown = await view.roomNames.first().textContent();
  await page.clock.fastForward(12_000);
  await expect(view.roomNames.first()).toHaveText(shown);
  await view.control("Pause").click();
  await page.clock.fastForward(12_000);
  await expect(view.roomNames.first()).toHaveText(shown === "room-0" ? "room-6" : "room-0");
});
