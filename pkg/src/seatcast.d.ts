/** The seats expected to be occupied at one moment: their mean, and quantiles. */
export interface Step {
  /** RFC 3339, in UTC. */
  time: string;
  mean: number;
  q05: number;
  q10: number;
  q25: number;
  q50: number;
  q75: number;
  q90: number;
  q95: number;
  /** The probability that at least one seat is unoccupied. */
  chance_free: number;
}

/** The forecast for a room, or for the total of a floor or the site. */
export interface Outlook {
  id: string;
  /** The estimator that ran: the one asked for, or its fallback. */
  estimator: string;
  /** What the forecast rests on. A total is as weak as the weakest room that it includes. */
  basis?: "sound" | "sparse-readings" | "still-learning" | "old-data";
  /** When the room's log fell silent, if it has. It then has no count and no steps. */
  silent_since?: string;
  /** The seats that can be used. */
  capacity: number;
  /** The seats occupied at the newest reading, if there is one. */
  occupied: number | null;
  /** A step for every 15 minutes after the origin. Without a reading there are none. */
  steps: Step[];
}

/** What `seatcast forecast --format json` prints. */
export interface Forecast {
  /** The time of the newest reading. */
  origin: string;
  rooms: Outlook[];
  floors: Outlook[];
  site: Outlook;
}

export interface ForecastOptions {
  /** Ignore everything after this time. A string is RFC 3339. */
  at?: string | Date;
  /** A name that `seatcast estimators` lists. Any but `auto` loads a second, larger module. */
  estimator?: string;
  /** How many 15-minute steps to give, from 1 to 672. The default is 96. */
  steps?: number;
}

/**
 * Forecasts a feed, given parsed or as text, on the calling thread. It works in browsers and in
 * Node, and rejects with an error that names the cause if the feed or an option is not valid.
 */
export function forecast(feed: object | string, options?: ForecastOptions): Promise<Forecast>;

declare global {
  interface HTMLElementTagNameMap {
    "seat-cast": HTMLElement;
  }
  interface GlobalEventHandlersEventMap {
    "seatcast:forecast": CustomEvent<Forecast>;
  }
}
