// Deciding where to go.

import { after, building, campus } from "../support/feeds.js";
import { expect, test } from "../support/fixtures.js";

test("the first screen of a phone names a room and the odds", async ({ page, embed }) => {
  await page.setViewportSize({ width: 390, height: 664 });
  const view = await embed();
  await view.expectForecast();
  await expect(view.bestBet).toContainText("Best bet at 14:15");
  await expect(view.bestBet).toBeInViewport({ ratio: 1 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test("counts keep asleep and broken machines apart", async ({ embed }) => {
  const view = await embed();
  await expect(view.room("West Lab")).toContainText("11 free +2 asleep");
  await expect(view.room("West Lab")).toContainText("10 of 23 in use · 1 out of order");
  await expect(view.total).toContainText("53 free +2 asleep");
  await expect(view.total).toContainText(/Probably \d+ to \d+ free or asleep at 14:15/);
  await expect(view.age).toHaveText("Updated just now");
});

test("a later arrival and a bigger group re-rank the rooms", async ({ embed }) => {
  const view = await embed();
  await view.expectForecast();
  await expect(view.roomNames).toHaveText(["West Lab", "Quiet Room", "East Lab", "Studio"]);
  await view.choose("We need", "3 seats");
  await view.choose("I arrive", "at 18:00");
  await expect(view.bestRoom).toHaveText(/Quiet Room|East Lab/);
  await expect(view.room("West Lab")).toContainText(/Filling up\. Try (Quiet Room|East Lab)/);
  await view.choose("We need", "12 seats");
  await view.choose("I arrive", "at 21:00");
  await expect(view.bestRoom).toHaveText("Studio");
  await expect(view.room("East Lab")).toContainText("Fewer than 12 seats");
});

test("a room that shuts soon says so, and is not recommended", async ({ site, embed }) => {
  const feed = building();
  feed.rooms[3].hours.weekly.mon = ["08:00-14:45"];
  feed.rooms.splice(0, 2);
  site.put("/feed.json", feed);
  const view = await embed();
  await expect(view.room("Studio")).toContainText("Booked from 14:30 (Life drawing)");
  await expect(view.room("Quiet Room")).toContainText("Closes at 14:45");
  await expect(view.bestRoom).toHaveText("No room will do for 1 seat at 14:15");

  await view.set("now", after(60));
  await expect(view.room("Quiet Room")).toContainText(/Closed.*Open from Tue,? 0?8:00/);
  await expect(view.bestBet).toContainText("No room is open to walk into at 15:15");
  await expect(view.bestBet).toContainText("Open from 20:00");
});

test("a full room gives the wait, and somewhere else", async ({ embed }) => {
  const view = await embed();
  await expect(view.room("East Lab")).toContainText("likely to come free within 5 min");
  await view.room("East Lab").getByText("Try West Lab").click();
  await expect(view.title).toHaveText("West Lab");
});

test("a room has today against the usual, and its quiet times", async ({ site, embed }) => {
  const feed = building();
  feed.rooms[1].occupied[feed.rooms[1].occupied.length - 1] = 1;
  feed.rooms[1].machines = [];
  site.put("/feed.json", feed);
  const view = await embed({ room: "east" });
  await expect(view.host).toContainText("Quieter than usual: about 8 in use is normal");
  await expect(view.host.locator(".quiet li")).toHaveCount(3);
  await expect.poll(() => view.chartPixels([0x1d, 0x5f, 0xd1])).toBeGreaterThan(50);
});

test("favourites come first, and are remembered", async ({ page, embed }) => {
  const view = await embed();
  await view.expectForecast();
  await view.control("Favourite: Studio").click();
  await expect(view.roomNames.first()).toHaveText("Studio");
  await expect(view.control("Favourite: Studio")).toBeFocused();
  await page.reload();
  await expect(view.roomNames.first()).toHaveText("Studio");
  await view.control("Favourite: Studio").click();
  await expect(view.roomNames.first()).toHaveText("West Lab");
});

test("among 200 rooms, the one on screen is forecast first", async ({ page, site, embed }) => {
  site.put("/feed.json", campus(200));
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    globalThis.queues = [];
    Worker.prototype.postMessage = function (message) {
      if (Array.isArray(message[0])) globalThis.queues.push(message[0][1]);
      post.call(this, message);
    };
  });
  const view = await embed({ links: "" }, { hash: "#/room/room-199" });
  await expect(view.roomStatus).toContainText("Probably");
  const queues = await page.evaluate(() => globalThis.queues.slice(0, 2));
  expect(queues.map((queue) => queue[0])).toContain(199);

  await view.control("All rooms").click();
  await expect(view.roomNames).toHaveCount(12);
  await view.control("Show more (188 left)").click();
  await expect(view.roomNames).toHaveCount(24);
});
