import { type Forecast, forecast } from "seatcast";

const feed: object = await (await fetch("feed.json")).json();
const forecasts: Forecast[] = [
  await forecast(feed, { steps: 4 }),
  await forecast(feed, { steps: 4, estimator: "holt" }),
];
Object.assign(window, { forecasts });

// @ts-expect-error The types are real ones, which know that this is no number.
export const misuse = () => forecast(feed, { steps: "four" });
