import { writeFileSync } from "node:fs";
import { countAlerts, startAlertService } from "@arcwatch/alert";
import {
  emptyField,
  joinTiles,
  MS_PER_DAY,
  median,
  POINT_STATUSES,
  type PointField,
  type SiteGeometry,
} from "@arcwatch/core";
import { ALERT_STAGE, encodeLayout, encodeSite, encodeUpdate, splitEvent } from "@arcwatch/events";
import { buildLayout } from "@arcwatch/network";
import { openEmbedded, waitUntilDrained } from "@arcwatch/runtime";
import { scratchFolder } from "../support/product.js";
import { type Benchmark, note } from "./benchmark.js";
import { benchmarkSite } from "./site.js";

const sizes = { points: 1_000_000, subscriptions: 10_000, dates: 8 };
const CORNERS = 12;
const POINTS_IN_AREA = 300;

/** Twelve-sided areas around points spread through the site. At full size they cover it three times over. */
function areas({ lonDeg, latDeg }: SiteGeometry, count: number): object[] {
  const span = (values: Float64Array): number =>
    values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
  const share = Math.sqrt(POINTS_IN_AREA / 3 / lonDeg.length);
  const [lonRadius, latRadius] = [share * span(lonDeg), share * span(latDeg)];
  return Array.from({ length: count }, (_, i) => {
    const centre = Math.floor((i * lonDeg.length) / count);
    const ring = Array.from({ length: CORNERS + 1 }, (_, corner) => {
      const angle = (2 * Math.PI * (corner % CORNERS)) / CORNERS;
      return [lonDeg[centre] + lonRadius * Math.cos(angle), latDeg[centre] + latRadius * Math.sin(angle)];
    });
    return { name: `Area ${i}`, area: { type: "Polygon", coordinates: [ring] } };
  });
}

/** Trusted ground, with a patch 200 m across that sinks in every square kilometre: 3% of the points. */
function fieldOf({ eastM, northM }: SiteGeometry): PointField {
  const count = eastM.length;
  const all = (value: number): Float32Array => new Float32Array(count).fill(value);
  const offset = (metres: number): number => metres - 1000 * Math.round(metres / 1000);
  const rate = eastM.map((east, point) => (Math.hypot(offset(east), offset(northM[point])) < 100 ? -30 : 0));
  return {
    ...emptyField(count),
    rateMmPerYear: rate,
    rateSigmaMmPerYear: all(0.5),
    recentRateMmPerYear: rate,
    recentRateSigmaMmPerYear: all(2),
    heightM: all(0),
    confidence: all(0.999),
    changeSize: all(Number.NaN),
    changeOnset: new Uint16Array(count),
    change: new Uint8Array(count),
    status: new Uint8Array(count).fill(POINT_STATUSES.indexOf("trusted")),
  };
}

export default {
  description: "the alert stage, embedded, from an acquisition's update on the bus to its saved alerts",
  sizes,
  async run({ points, subscriptions, dates }) {
    const { settings, points: pointSet } = await benchmarkSite(points, 2);
    const tiles = buildLayout(pointSet);
    const geometry = joinTiles(tiles);
    const field = fieldOf(geometry);
    const scratch = scratchFolder();
    const runtime = await openEmbedded(scratch.path(), { service: "bench", logLevel: "error" });
    try {
      const subscriptionsFile = scratch.path();
      writeFileSync(subscriptionsFile, JSON.stringify(areas(geometry, subscriptions)));
      const service = await startAlertService(runtime, { watching: false, subscriptionsFile });
      async function secondsFor(step: number, payload: Uint8Array): Promise<number> {
        const values = splitEvent({ revision: 1, step, backlog: 0 }, payload);
        await runtime.bus.publish(values.map((value) => ({ topic: ALERT_STAGE.topic, key: [settings.id], value })));
        const [startedAt, usage] = [performance.now(), process.cpuUsage()];
        await waitUntilDrained(runtime, [ALERT_STAGE]);
        const seconds = (performance.now() - startedAt) / 1000;
        const { user, system } = process.cpuUsage(usage);
        note(`step ${step}: ${seconds.toFixed(2)} s, with ${((user + system) / 1e6).toFixed(2)} s of CPU`);
        return seconds;
      }

      const seconds: number[] = [];
      try {
        await secondsFor(0, encodeSite(tiles.map((tile) => encodeLayout(settings, tile))));
        const timesMs = [Date.UTC(2020, 0, 1)];
        while (seconds.length < dates) {
          timesMs.push(Date.UTC(2024, 0, 1) + 12 * MS_PER_DAY * seconds.length);
          const counts = { pointCount: points, trustedCount: points, badAcquisitions: [] };
          const summary = {
            ...counts,
            timesMs,
            reference: { kind: "median" as const },
            datumRad: timesMs.map(() => 0),
          };
          seconds.push(await secondsFor(seconds.length + 1, encodeUpdate({ summary, field })));
        }
      } finally {
        await service.stop();
      }
      const { firing } = await countAlerts(runtime.store, settings.id);
      if (firing === 0) throw new Error("no alert fired, so the work was not done");
      const [first, ...later] = seconds;
      const work = `${subscriptions.toLocaleString("en")} polygon subscriptions on ${points.toLocaleString("en")} points`;
      const target = points === sizes.points && subscriptions === sizes.subscriptions ? { most: 2 } : undefined;
      return [
        {
          work: `${work}, ${firing.toLocaleString("en")} alerts firing: an acquisition`,
          value: median(later),
          unit: "s",
          target,
        },
        { work: `${work}: the first acquisition, which locates the areas`, value: first, unit: "s" },
      ];
    } finally {
      await runtime.close();
      scratch.remove();
    }
  },
} satisfies Benchmark<typeof sizes>;
