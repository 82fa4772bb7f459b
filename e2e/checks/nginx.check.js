// contrib/nginx.conf in a real nginx, in front of a folder laid out as docs/deploying.md says.

import { chmodSync, cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, hostPage, tag, test } from "../support/fixtures.js";
import { BUSY, freePort, simulate, start } from "../support/programs.js";
import { SeatCast } from "../support/seat-cast.js";
import { DIST } from "../support/site.js";

let folder;
let nginx;
let address;

test.beforeEach(async ({ request }) => {
  folder = mkdtempSync(join(tmpdir(), "seatcast-nginx-"));
  chmodSync(folder, 0o755);
  cpSync(DIST, join(folder, "site"), { recursive: true });
  simulate(join(folder, "site/feed.json"));
  const snippet = readFileSync(new URL("../../contrib/nginx.conf", import.meta.url), "utf8");
  const port = await freePort();
  const scratch = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];
  writeFileSync(
    join(folder, "nginx.conf"),
    `daemon off; pid nginx.pid; events {}
    http {
      access_log off;
      ${scratch.map((kind) => `${kind}_temp_path ${kind};`).join(" ")}
      server {
        listen 127.0.0.1:${port};
        ${snippet.replaceAll("/var/www/seatcast", join(folder, "site"))}
      }
    }`,
  );
  nginx = start(process.env.NGINX, ["-p", folder, "-c", "nginx.conf", "-e", "stderr"]);
  address = `http://127.0.0.1:${port}/seatcast`;
  await expect(() => request.get(address)).toPass({ timeout: 30_000 });
});

test.afterEach(async () => {
  await nginx.stop();
  rmSync(folder, { recursive: true });
});

test("large files are compressed, and sent again only when they change", async ({ request }) => {
  for (const [name, type] of [
    ["seatcast_widget_bg.wasm", "application/wasm"],
    ["feed.json", "application/json"],
  ]) {
    const headers = (await request.get(`${address}/${name}`)).headers();
    expect(headers).toMatchObject({ "content-type": type, "content-encoding": "gzip" });
    const again = { headers: { "if-none-match": headers.etag } };
    expect((await request.get(`${address}/${name}`, again)).status()).toBe(304);
  }
});

test("a page on another host embeds it", async ({ page, site }) => {
  const body = tag({ feed: `${address}/feed.json`, now: BUSY });
  site.put("/page.html", hostPage({ body, script: `${address}/seatcast.js` }));
  await page.goto(`${site.origin}/page.html`);
  await expect(new SeatCast(page.locator("seat-cast")).room("West Lab")).toContainText("Probably");
});

test("the app opens, and opens again once nginx has stopped", async ({ page }) => {
  await page.goto(address);
  await page.goto(`${page.url()}?now=${BUSY}`);
  const room = new SeatCast(page.locator("seat-cast")).room("West Lab");
  await expect(room).toContainText("Probably");
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await nginx.stop();
  await page.reload();
  await expect(room).toContainText("Probably");
});
