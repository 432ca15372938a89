import { sample } from "@arcwatch/core";
import {
  arcsCodec,
  loadAssets,
  type PointFigures,
  packPositions,
  packRows,
  packValues,
  positionsCodec,
  REPORT_LIMITS,
  reportCodec,
  reportHtml,
  rounded,
  type SiteView,
  valuesCodec,
} from "@arcwatch/web";
import type { Cell, Combination } from "./combine.js";
import { COMPONENTS, type Component } from "./decomposition.js";
import { describeCombination, describeReference } from "./description.js";

const layout = "cells";

const figuresOf = ({ id, centre }: Cell, { rateMmPerYear, sigmaMmPerYear }: Cell[Component]): PointFigures => ({
  id,
  position: centre,
  status: "trusted",
  rate_mm_yr: rounded(rateMmPerYear),
  rate_sigma_mm_yr: rounded(sigmaMmPerYear),
  recent_rate_mm_yr: null,
  recent_rate_sigma_mm_yr: null,
  height_m: null,
  confidence: 1,
  change: null,
});

function encodeMap(combination: Combination, component: Component, shown: Cell[], detailed: Cell[]): Uint8Array {
  const { cells, timesMs, grid } = combination;
  const { origin, xy } = packPositions(
    shown.map(({ centre }) => centre[0]),
    shown.map(({ centre }) => centre[1]),
  );
  const site: SiteView = {
    id: component,
    times_ms: timesMs,
    backlog: 0,
    bad_acquisitions: [],
    point_count: cells.length,
    trusted_count: cells.length,
    cycle_mm: 0,
    reference: { kind: "median" },
    combined: { component, reference: describeReference(combination), notes: describeCombination(combination) },
  };
  const rateMmPerYear = Float32Array.from(shown, (cell) => cell[component].rateMmPerYear);
  const unknown = rateMmPerYear.map(() => Number.NaN);
  const rates = { rateMmPerYear, rateSigmaMmPerYear: unknown, recentRateMmPerYear: unknown };
  const figures = detailed.map((cell) => figuresOf(cell, cell[component]));
  return reportCodec.encode(
    { ids: shown.map(({ id }) => id), figures, alerts: [], means: {}, omitted_alerts: 0 },
    {
      positions: positionsCodec.encode({ layout, origin, spacing_m: grid.cellM }, { xy }),
      // Only trusted points go into a cell.
      values: valuesCodec.encode(
        { layout, site },
        packValues(
          rates,
          unknown.map(() => 1),
        ),
      ),
      arcs: arcsCodec.encode({ layout, complete: true }, { ends: new Uint32Array(), posterior: new Int16Array() }),
      displacement: packRows(detailed.map((cell) => cell[component].displacementMm)),
      atmosphere: new Int32Array(),
    },
  );
}

/** The page with a map for each component, and the cells for its points. The fastest cells keep their series first. */
export async function renderReport(combination: Combination): Promise<string> {
  const { cells, timesMs } = combination;
  const most = Math.min(REPORT_LIMITS.series, Math.floor(REPORT_LIMITS.seriesValues / timesMs.length));
  const speed = ({ up, east }: Cell): number => Math.hypot(up.rateMmPerYear, east.rateMmPerYear);
  const withOthers = (chosen: Cell[], count: number): Cell[] => {
    const taken = new Set(chosen);
    return [
      ...chosen,
      ...sample(
        cells.filter((cell) => !taken.has(cell)),
        count - chosen.length,
      ),
    ];
  };
  const detailed = withOthers(cells.toSorted((a, b) => speed(b) - speed(a)).slice(0, most >> 1), most);
  const shown = withOthers(detailed, REPORT_LIMITS.points);
  return reportHtml(await loadAssets(), ...COMPONENTS.map((each) => encodeMap(combination, each, shown, detailed)));
}
