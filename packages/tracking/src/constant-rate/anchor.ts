import { type Bounds, optimumOf, readLine } from "@arcwatch/ambiguity/streaming";
import { MS_PER_YEAR, radPerMm, type StackSettings, TAU } from "@arcwatch/core";
import type { Parameters } from "../parameters/index.js";
import { type Centre, type Conditions, staticRegressors } from "../regressors.js";
import { type Design, designOf, FEWEST_KNOWN_DATES } from "../search/design.js";
import { chanceCoherent, type ExpectedNoise, solveRecord } from "../search/solve-record.js";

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
  private readonly design: Design;
  private readonly dates: DateScales[];
  private readonly staticTerms: number;

  constructor(
    settings: StackSettings,
    parameters: Parameters,
    centre: Centre,
    window: readonly Conditions[],
    private readonly bounds: Bounds,
  ) {
    this.design = designOf(settings, parameters, centre, window);
    this.dates = window.map((date) => dateScales(settings, centre, date));
    this.staticTerms = this.design.spread.slice(2).filter((spread) => spread > 0).length;
  }

  /** Takes the arc's phase on each date of the window, NaN in a gap. Gives nothing when too few are known. */
  anchor(phasesRad: readonly number[], noise: ExpectedNoise): Anchor | undefined {
    const known = this.dates.filter((_, t) => !Number.isNaN(phasesRad[t]));
    if (known.length < FEWEST_KNOWN_DATES) return undefined;
    const anchor: Anchor = {
      timeMs: known.reduce((sum, date) => sum + date.timeMs, 0) / known.length,
      offsetCycles: 0,
      dates: known.length,
      terms: 2 + this.staticTerms,
      ...this.searchStaticTerms(phasesRad, noise),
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
    noise: ExpectedNoise,
  ): Pick<Anchor, "heightM" | "thermalMmPerC" | "searchPosterior" | "heightAtBound"> {
    const { design } = this;
    const solution = this.staticTerms > 0 && solveRecord(design, Float64Array.from(phasesRad), noise);
    if (!solution) return { heightM: 0, thermalMmPerC: 0, searchPosterior: 1, heightAtBound: 0 };
    const [, , heightM, thermalMmPerC] = solution.terms;
    const searchPosterior =
      chanceCoherent(solution.logEvidence, design.parameters.coherentOdds) * (1 - solution.slipDoubt);
    return { heightM, thermalMmPerC, searchPosterior, heightAtBound: Number(Math.abs(heightM) >= design.limit[2]) };
  }
}
