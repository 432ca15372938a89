import { MS_PER_DAY, nearestCycle, PHASE_GAP, PHASE_STEPS, RAD_PER_STEP, type StackSettings } from "@arcwatch/core";
import { motionModel, PARAMETERS, Tracker } from "@arcwatch/tracking";
import { buildLayout } from "../src/layout/layout.js";
import { SiteContext } from "../src/site-context.js";
import { loadSiteState } from "../src/site-state.js";
import { Neighbourhood } from "../src/unwrap/neighbourhood.js";

const M_PER_DEG = 111_195;
const settings: StackSettings = { id: "s", wavelengthM: 0.0555, model: "adaptive", phaseSign: 1 };

export const range = (count: number) => Array.from({ length: count }, (_, k) => k);
/** The same numbers within ±1 on every run. */
export const scatter = (k: number): number => Math.sin(k * k + 1);

/** A site of points about `spacingM` apart, with filters that are started, still and coherent. */
export function siteOf(columns: number, rows: number, spacingM = 50) {
  const cells = range(columns * rows);
  const degrees = (place: number, k: number) => ((place + 0.35 * scatter(k)) * spacingM) / M_PER_DEG;
  const tiles = buildLayout({
    ids: cells.map(String),
    lonDeg: Float64Array.from(cells, (k) => degrees(k % columns, k)),
    latDeg: Float64Array.from(cells, (k) => degrees(Math.floor(k / columns), k + 5000)),
    amplitudeDispersion: Float32Array.from(cells, () => Number.NaN),
  });
  const site = new SiteContext(settings, tiles, PARAMETERS, loadSiteState(tiles));
  const { trackerFloats, trackerBytes } = site.state.columns;
  const tracker = new Tracker(trackerFloats, trackerBytes, PARAMETERS, motionModel(settings, PARAMETERS), "point");
  const still = { terms: [0, 0, 0, 0], knownDates: 24, middleYears: 0, noiseRad2: 0.1, rateVarianceRad2PerYear2: 0.1 };
  for (const point of cells) tracker.start(point, still, 0, PARAMETERS.lossChance, 0);
  const neighbourhood = new Neighbourhood(site);
  const { eastM, northM } = site.geometry;

  function setLiving(isLiving: (point: number) => boolean) {
    for (const point of cells) neighbourhood.living[point] = Number(isLiving(point));
    neighbourhood.noiseRad2.fill(0.1);
    neighbourhood.reweigh();
  }
  setLiving(() => true);

  /** Appends acquisitions 12 days apart, with the cycles of the unwrapped `phaseRad`, and all coherent. */
  function addDates(dates: number, phaseRad: (point: number, index: number) => number) {
    const { history, state } = site;
    for (let index = history.dates, end = index + dates; index < end; index++) {
      const conditions = { timeMs: 12 * index * MS_PER_DAY, bperpM: Number.NaN, temperatureC: Number.NaN };
      const code = (rad: number) =>
        Number.isNaN(rad) ? PHASE_GAP : (Math.round(rad / RAD_PER_STEP) + 64 * PHASE_STEPS) % PHASE_STEPS;
      history.add(
        tiles.map(({ ids, firstPoint }) => ({
          conditions,
          phase: Uint16Array.from(ids, (_, local) => code(phaseRad(firstPoint + local, index))),
        })),
      );
      state.record.timesMs.push(conditions.timeMs);
      for (const point of cells) {
        history.addCycles(point, index, nearestCycle(phaseRad(point, index) - history.rad(point, index)) || 0);
        history.mark(point, index, 10);
      }
    }
  }
  const nearest = (east: number, north: number) =>
    cells.reduce((best, point) =>
      Math.hypot(eastM[point] - east, northM[point] - north) < Math.hypot(eastM[best] - east, northM[best] - north)
        ? point
        : best,
    );
  return { site, tracker, neighbourhood, points: cells, eastM, northM, setLiving, addDates, nearest };
}
