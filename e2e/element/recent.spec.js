// A routine refresh fetches the feed's recent part, and not weeks of history.

import { commandForecast, differences } from "../support/command.js";
import { after, building, buildingLater } from "../support/feeds.js";
import { announced, expect, test } from "../support/fixtures.js";

const whole = (feed) => ({ ...feed, recent: "recent.json" });

/** A feed's last day, by the definition in docs/feed.md. */
function recentPart(feed) {
  const part = structuredClone(whole(feed));
  let checksum = 0;
  for (const room of part.rooms) {
    for (const series of [room.occupied, room.arrivals ?? []]) {
      for (const count of series.splice(0, series.length - 97)) {
        checksum = (Math.imul(checksum, 16_777_619) + count + 2) >>> 0;
      }
    }
  }
  const continues = { from: feed.history_start, checksum };
  return { ...part, history_start: after(-24 * 60), continues };
}

async function open({ page, site, embed }, minutes = 6) {
  await page.clock.setFixedTime(after(minutes));
  site.put("/feed.json", whole(building()));
  const view = await embed({ now: null });
  await announced(page);
  site.put("/feed.json", whole(buildingLater()));
  site.log.length = 0;
  return view;
}

const refresh = (page) => page.evaluate(() => dispatchEvent(new Event("online")));

test("a refresh takes a fraction of the bytes, and forecasts the same", async ({
  page,
  site,
  embed,
}) => {
  const view = await open({ page, site, embed });
  site.put("/recent.json", recentPart(buildingLater()));
  await refresh(page);
  expect(differences(await announced(page, 1), commandForecast(buildingLater()))).toEqual([]);
  const bytes = site.log.reduce((sum, entry) => sum + entry.bytes, 0);
  expect(bytes).toBeLessThan(JSON.stringify(buildingLater()).length / 4);

  site.put("/feed.json", "", { status: 500 });
  await page.reload();
  await expect(view.room("West Lab")).toContainText("16 free");
});

const otherPast = building();
otherPast.rooms[0].occupied[0] += 1;

for (const [fault, part, minutes] of [
  ["is missing", undefined, 6],
  ["has another past", recentPart(otherPast), 6],
  ["is no longer written", recentPart(building()), 33],
]) {
  test(`the whole feed is fetched if the part ${fault}`, async ({ page, site, embed }) => {
    const view = await open({ page, site, embed }, minutes);
    site.put("/recent.json", part);
    await refresh(page);
    await expect(view.room("West Lab")).toContainText("16 free");
  });
}
