import type { View } from "@arcwatch/analysis";
import { formatDate, type PointStatus } from "@arcwatch/core";
import type { AlertView, LonLat, SiteView } from "../src/wire/index.js";

export const count = (n: number, noun: string): string => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;

export function signed(value: number, decimals = 1): string {
  const digits = Math.abs(value).toFixed(decimals);
  return Number(digits) === 0 ? digits : `${value < 0 ? "−" : "+"}${digits}`;
}

export function rate(mmPerYear: number | null, sigma: number | null = null): string {
  if (mmPerYear === null || Number.isNaN(mmPerYear)) return "unknown";
  return `${signed(mmPerYear)}${sigma === null ? "" : ` ± ${sigma.toFixed(1)}`} mm/yr`;
}

/** Rounds down: 98.99% is not trusted, and must not read as 99%. */
export function percent(share: number | null, decimals = 1): string {
  if (share === null || Number.isNaN(share)) return "unknown";
  return `${Math.floor((share + 1e-9) * 10 ** (decimals + 2)) / 10 ** decimals}%`;
}

export function position([lon, lat]: LonLat, decimals = 5): string {
  const east = lon - 360 * Math.round(lon / 360);
  return `${Math.abs(lat).toFixed(decimals)}° ${lat < 0 ? "S" : "N"}, ${Math.abs(east).toFixed(decimals)}° ${east < 0 ? "W" : "E"}`;
}

export const minute = (time: string): string => `${new Date(time).toISOString().slice(0, 16).replace("T", " ")} UTC`;

export const change = (kind: "step" | "rate", size: number): string =>
  kind === "step" ? `Step of ${signed(size)} mm` : `Rate changed by ${signed(size)} mm/yr`;

export function headline(alert: AlertView): string {
  switch (alert.kind) {
    case "rate":
      return alert.rate_mm_yr === undefined ? "Fast motion" : `Moving at up to ${rate(alert.rate_mm_yr)}`;
    case "displacement":
      return alert.displacement_mm === undefined ? "Large displacement" : `Moved ${signed(alert.displacement_mm)} mm`;
    case "change":
      if (alert.change === "acceleration") {
        const forecast = alert.failure ? `, may fail from ${alert.failure.earliest}` : "";
        return `Accelerating${alert.rate_mm_yr === undefined ? "" : ` at ${rate(alert.rate_mm_yr)}`}${forecast}`;
      }
      return alert.change && alert.change_size !== undefined
        ? change(alert.change, alert.change_size)
        : "Change of motion";
    case "confidence":
      return "Confidence lost";
    case "stale":
      return "No new acquisition";
  }
}

export function reference({ kind, id }: SiteView["reference"]): string {
  if (kind === "median") return "the median of the trusted points";
  return kind === "point" ? `point ${id}` : `the neighbours of point ${id}, which has lost coherence`;
}

export const remark = ({ by, comment }: { by?: string; comment?: string }): string =>
  `${by ? `, by ${by}` : ""}${comment ? `: ${comment}` : ""}`;

export const period = ({ times_ms: timesMs }: SiteView, { from, to }: View): string =>
  `${from ?? formatDate(timesMs[0])} to ${to ?? formatDate(timesMs[timesMs.length - 1])}`;

export const pointNoun = (site?: SiteView): string => (site?.combined ? "Cell" : "Point");

const DIRECTIONS = {
  sight: { name: "Line of sight", positive: "toward the satellite", sides: ["away from satellite", "toward it"] },
  up: { name: "Vertical", positive: "upward", sides: ["down", "up"] },
  east: { name: "East–west", positive: "eastward", sides: ["west", "east"] },
};

export const directions = (site?: SiteView) => DIRECTIONS[site?.combined?.component ?? "sight"];

export const COLOURING_NAMES = { mean: "Mean rate", recent: "Recent rate", confidence: "Confidence" };

export const CHANNEL_NAMES: Record<string, string> = {
  email: "E-mail",
  slack: "Slack",
  webhook: "Webhook",
  alertmanager: "Alertmanager",
};

export const STATUS: Record<PointStatus, { label: string; warning?: string }> = {
  trusted: { label: "Trusted" },
  too_short: { label: "Record too short", warning: "There are too few acquisitions to judge this point." },
  uncertain: { label: "Not trusted", warning: "This series may be noise, or off by a whole cycle from some date on." },
  incoherent: { label: "Incoherent", warning: "This point's phase has become noise. Its values do not show motion." },
  no_data: { label: "No data", warning: "This point has too few phases, or none lately." },
  at_bound: {
    label: "At a bound",
    warning: "The solution lies on the edge of the interval searched, and may be wrong.",
  },
};

/** The class that colours an alert's number. */
export const urgencyOf = ({ severity, acknowledged }: AlertView): string => (acknowledged?.false_alarm ? "" : severity);
