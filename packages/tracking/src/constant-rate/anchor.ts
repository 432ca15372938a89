import { type Bounds, optimumOf, readLine } from "@arcwatch/ambiguity/streaming";
import { MS_PER_YEAR, radPerMm, type StackSettings, TAU } from "@arcwatch/core";
import { type Centre, type Conditions, staticRegressors } from "../regressors.js";
import { StartSearch } from "../search/start-search.js";
import { designWindow, FEWEST_KNOWN_DATES, type WindowDesign } from "../search/window-design.js";

/**
 * All of an arc's model but its rate, found once and then held. The paper counts phases from one reference date,
 * whose noise then enters every one of them; an anchor is the mean of a window of dates instead.
 */
export interface Anchor {
  /** Time counts from the mean of the window's dates that have a phase. */
  timeMs: number;
  offsetCycles: number;
  heightM: number;
  thermalMmPerC: number;
  /** How many phases it rests on, and how many terms were fitted to them, the rate included. */
  dates: number;
  terms: number;
  /** Posterior of the search for height and expansion, and 1 if the height is on its bound. */
  searchPosterior: number;
  heightAtBound: number;
}

/** One date's cycles for each unit of rate (mm/yr) and millisecond, of height, and of expansion. */
export interface DateScales {
  timeMs: number;
  perRateAndMs: number;
  perHeight: number;
  perThermal: number;
}

export function dateScales(settings: StackSettings, centre: Centre, date: Conditions): DateScales {
  const [heightRad, thermalRad] = staticRegressors(settings, centre, date);
  const perRateAndMs = radPerMm(settings) / TAU / MS_PER_YEAR;
  return { timeMs: date.timeMs, perRateAndMs, perHeight: heightRad / TAU, perThermal: thermalRad / TAU };
}

/** The paper's aᵢ. */
export const slopeOf = (anchor: Anchor, date: DateScales): number => date.perRateAndMs * (date.timeMs - anchor.timeMs);

/** The paper's yᵢ. */
export function observationOf(anchor: Anchor, date: DateScales, phaseRad: number): number {
  return (
    phaseRad / TAU - anchor.offsetCycles - anchor.heightM * date.perHeight - anchor.thermalMmPerC * date.perThermal
  );
}

/** The paper's y and a for the dates on which an arc has a phase. */
export function observationsOf(
  anchor: Anchor,
  dates: readonly DateScales[],
  phasesRad: readonly number[],
): { y: number[]; a: number[] } {
  const y: number[] = [];
  const a: number[] = [];
  phasesRad.forEach((phaseRad, t) => {
    if (Number.isNaN(phaseRad)) return;
    y.push(observationOf(anchor, dates[t], phaseRad));
    a.push(slopeOf(anchor, dates[t]));
  });
  return { y, a };
}

/** Anchors arcs on one window of acquisitions. */
export class Anchoring {
  private readonly design: WindowDesign;
  private readonly dates: DateScales[];
  private readonly staticTerms: number;
  private search: StartSearch | undefined;

  constructor(
    settings: StackSettings,
    centre: Centre,
    window: readonly Conditions[],
    private readonly bounds: Bounds,
  ) {
    this.design = designWindow(settings, centre, window);
    this.dates = window.map((date) => dateScales(settings, centre, date));
    this.staticTerms = this.design.spread.slice(2).filter((spread) => spread > 0).length;
  }

  /** Takes the arc's phase on each date of the window, NaN in a gap. Gives nothing when too few are known. */
  anchor(phasesRad: readonly number[]): Anchor | undefined {
    const known = this.dates.filter((_, t) => !Number.isNaN(phasesRad[t]));
    if (known.length < FEWEST_KNOWN_DATES) return undefined;
    const anchor: Anchor = {
      timeMs: known.reduce((sum, date) => sum + date.timeMs, 0) / known.length,
      offsetCycles: 0,
      dates: known.length,
      terms: 2 + this.staticTerms,
      ...this.searchStaticTerms(phasesRad),
    };
    const { y, a } = observationsOf(anchor, this.dates, phasesRad);
    // The first date's noise tilts this rate, but hardly moves the line at the window's middle.
    const fromFirst = (values: number[]): number[] => values.map((value) => value - values[0]);
    const { x } = optimumOf(readLine({ y: fromFirst(y), a: fromFirst(a), sigma: 1 }, this.bounds));
    const sumOf = (part: (rad: number) => number): number =>
      y.reduce((sum, cycles, i) => sum + part(TAU * (cycles - a[i] * x)), 0);
    anchor.offsetCycles = Math.atan2(sumOf(Math.sin), sumOf(Math.cos)) / TAU;
    return anchor;
  }

  private searchStaticTerms(
    phasesRad: readonly number[],
  ): Pick<Anchor, "heightM" | "thermalMmPerC" | "searchPosterior" | "heightAtBound"> {
    if (this.staticTerms === 0) return { heightM: 0, thermalMmPerC: 0, searchPosterior: 1, heightAtBound: 0 };
    this.search ??= new StartSearch(this.design);
    this.search.phasesRad.set(phasesRad);
    this.search.solve();
    const [, , heightM, thermalMmPerC] = this.search.terms;
    const heightAtBound = Number(this.design.spread[2] > 0 && Math.abs(heightM) >= this.design.limit[2]);
    return { heightM, thermalMmPerC, searchPosterior: this.search.posterior, heightAtBound };
  }
}
