// Nothing is left behind, and nothing grows.

import { after, building, NOW } from "../support/feeds.js";
import { announced, expect, tag, test } from "../support/fixtures.js";

/** Runs in the page: counts the timers and workers that are alive, and finds the module's memory. */
function watch() {
  const alive = new Set();
  for (const kind of ["Timeout", "Interval"]) {
    const [set, clear] = [globalThis[`set${kind}`], globalThis[`clear${kind}`]];
    globalThis[`set${kind}`] = (callback, delay) => {
      const id = set(() => {
        if (kind === "Timeout") alive.delete(id);
        callback();
      }, delay);
      alive.add(id);
      return id;
    };
    globalThis[`clear${kind}`] = (id) => {
      alive.delete(id);
      clear(id);
    };
  }
  globalThis.Worker = class extends Worker {
    constructor(...args) {
      alive.add(super(...args));
    }
    terminate() {
      alive.delete(this);
      super.terminate();
    }
  };
  const instantiate = WebAssembly.instantiate;
  WebAssembly.instantiate = async (...args) => {
    const instance = await instantiate(...args);
    globalThis.memory = instance.exports.memory;
    return instance;
  };
  globalThis.alive = alive;
}

async function usage(page) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("HeapProfiler.collectGarbage");
  await devtools.send("HeapProfiler.collectGarbage");
  const { nodes, jsEventListeners } = await devtools.send("Memory.getDOMCounters");
  const [alive, bytes] = await page.evaluate("[alive.size, memory.buffer.byteLength]");
  return { nodes, listeners: jsEventListeners, alive, bytes };
}

test("adding and removing it 100 times leaks no timers, listeners or workers", async ({
  page,
  embed,
}) => {
  await page.addInitScript(watch);
  await embed({}, { body: "<div></div>" });
  const views = [{ links: "" }, { room: "west" }, { view: "kiosk" }, { view: "badge" }];
  const cycle = (times) =>
    page.evaluate(
      async ([tags, times]) => {
        const holder = document.querySelector("div");
        for (let turn = 0; turn < times; turn++) {
          holder.innerHTML = tags[turn % tags.length];
          // Removal comes at every stage: at once, while loading, with counts, with the forecast.
          const stage = turn < tags.length ? 3 : turn % 3;
          const reached = () =>
            [true, true, holder.firstChild.matches("[state=ready]"), globalThis.forecasts.pop()][
              stage
            ];
          while (stage > 0) {
            await new Promise(requestAnimationFrame);
            if (reached()) break;
          }
          holder.replaceChildren();
          await new Promise(requestAnimationFrame);
        }
      },
      [views.map((attributes) => tag(attributes)), times],
    );
  await cycle(12);
  const before = await usage(page);
  await cycle(100);
  await expect.poll(() => page.workers().length).toBe(0);
  await expect(async () => {
    const { nodes, listeners, alive, bytes } = await usage(page);
    expect(alive).toBe(0);
    expect(listeners).toBeLessThanOrEqual(before.listeners);
    expect(nodes).toBeLessThanOrEqual(before.nodes);
    expect(bytes).toBeLessThan(before.bytes + 2 ** 20);
  }).toPass({ timeout: 30_000 });
});

test("a kiosk's memory stays flat from feed to feed", async ({ page, site, embed }) => {
  await page.clock.setFixedTime(NOW);
  await page.addInitScript(watch);
  await embed({ view: "kiosk", now: null });
  await announced(page);
  let minute = 0;
  const refresh = async (times) => {
    for (let turn = 0; turn < times; turn++) {
      site.put("/feed.json", { ...building(), updated: after(++minute) });
      await page.evaluate(async () => {
        dispatchEvent(new Event("online"));
        await new Promise((done) => addEventListener("seatcast:forecast", done, { once: true }));
      });
    }
  };
  await refresh(4);
  const before = await usage(page);
  await refresh(20);
  await expect(async () => {
    const { nodes, listeners, bytes } = await usage(page);
    expect(listeners).toBeLessThanOrEqual(before.listeners);
    expect(nodes).toBeLessThanOrEqual(before.nodes);
    // Keeping even the text of each feed would take three times this.
    expect(bytes).toBeLessThanOrEqual(before.bytes + 2 ** 17);
  }).toPass({ timeout: 30_000 });
});
