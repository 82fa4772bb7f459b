import { readFileSync } from "node:fs";
import { forecast } from "seatcast";

const feed = JSON.parse(readFileSync("feed.json", "utf8"));
const forecasts = [
  await forecast(feed, { steps: 4 }),
  await forecast(feed, { steps: 4, estimator: "holt" }),
];
console.log(JSON.stringify(forecasts));
