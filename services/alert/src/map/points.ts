import { createHash } from "node:crypto";
import type { Rates } from "@arcwatch/analysis";
import { median, radPerMm, type SiteGeometry, sample } from "@arcwatch/core";
import type { StackResults } from "@arcwatch/results";
import { type Positions, packPositions, packValues, type Values } from "@arcwatch/web";
import { memo } from "./memo.js";

const SPACING_SAMPLE = 5000;
const LONE_SPACING_M = 20;

/** The usual gap between neighbours: the lower quartile of the arcs, most of which reach past the nearest point. */
function spacingM({ arcLengthM }: SiteGeometry): number {
  const lengthsM = sample(arcLengthM, SPACING_SAMPLE).filter((lengthM) => lengthM > 0);
  const middleM = median(lengthsM);
  return median(lengthsM.filter((lengthM) => lengthM <= middleM)) || LONE_SPACING_M;
}

export const positionsOf = memo((geometry: SiteGeometry): Positions => {
  const { origin, xy } = packPositions(geometry.lonDeg, geometry.latDeg);
  const layout = createHash("sha256").update(`${origin}`).update(xy).digest("base64url").slice(0, 16);
  return { meta: { layout, origin, spacing_m: spacingM(geometry) }, arrays: { xy } };
});

export async function valuesOf(stack: StackResults, rates: Rates): Promise<Values> {
  const { settings, summary } = stack;
  const geometry = await stack.geometry();
  const { kind, id } = summary.reference;
  const at = id === undefined || kind === "median" ? -1 : geometry.ids.indexOf(id);
  return {
    meta: {
      layout: positionsOf(geometry).meta.layout,
      site: {
        id: settings.id,
        times_ms: summary.timesMs,
        backlog: stack.backlog,
        bad_acquisitions: summary.badAcquisitions,
        point_count: summary.pointCount,
        trusted_count: summary.trustedCount,
        cycle_mm: (2 * Math.PI) / radPerMm(settings),
        reference: { kind, id, position: at < 0 ? undefined : [geometry.lonDeg[at], geometry.latDeg[at]] },
      },
    },
    arrays: packValues(rates, (await stack.field()).confidence),
  };
}
