// A later release of the site, made from the built one.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { DIST } from "../support/site.js";

/** The scripts that differ. Each adds its name to `globalThis.renewed` when it runs. */
export const RENEWED = ["app/main.js", "seatcast.js", "seatcast_analyst.js", "seatcast_widget.js"];

export const built = (name) => readFileSync(new URL(name, DIST), "utf8");
const digest = (text) => createHash("sha256").update(text).digest("hex");

/** The files of the next release that differ from this one's, by name. */
export function nextRelease() {
  const [, release] = built("index.html").match(/name="seatcast-release" content="(\w+)"/);
  const restamped = (name) => built(name).replaceAll(release, "0123456789abcdef");
  const files = new Map(["index.html", "embed.html", "sw.js"].map((n) => [n, restamped(n)]));
  for (const name of RENEWED) {
    const script = `${built(name)}\n;(globalThis.renewed ??= []).push("${name}");`;
    files.set(name, script);
    files.set("sw.js", files.get("sw.js").replace(digest(built(name)), digest(script)));
  }
  return files;
}
