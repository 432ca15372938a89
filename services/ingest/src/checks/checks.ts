// A processor's fault is not ground. Each acquisition is checked against those before it as it is published, so what is
// found does not depend on how the files are divided among runs.
import { joinPoints, PHASE_GAP, type SitePoints, type StackSettings, type TileLayout } from "@arcwatch/core";
import type { Fault } from "@arcwatch/events";
import { heightRadPerM2 } from "@arcwatch/tracking";
import { agreesWithAny, fromCycles, hasNarrowed, unitRange } from "./cycles.js";
import type { Findings } from "./findings.js";
import { agreementOf, Forecast, type Foreseen } from "./forecast.js";
import { Past, type PastDate, type Sent } from "./past.js";
import { findReferenceDate, isSuspect } from "./reference-date.js";
import { remediedPayloads, remedy, type SiteEpoch } from "./remedies.js";
import { Sample } from "./sample.js";
import { findSeam, pointsBeyond } from "./seam.js";
import { areZerosInExcess, canBeReferenceDate, isAllZero, isNoiseless, zerosOf } from "./zeros.js";

/** So many dates show how well a forecast usually fits. */
const USUAL_DATES = 2;
/** A seam that stays is the ground's. It gets one date to go away, and more where seams have come and gone before. */
const SEAM_PATIENCE = { atFirst: 1, later: 3 };

const knownIn = ({ codes }: SiteEpoch): number => codes.reduce((count, code) => count + Number(code !== PHASE_GAP), 0);

/** The acquisition in hand. */
interface Case {
  sent: Sent;
  index: number;
  timeMs: number;
  earlier: PastDate[];
  /** Absent for the first. */
  forecast?: Forecast;
}

/** How many acquisitions in a row before this one had a fault of a kind. */
function runOf({ sent, index }: Case, kind: Fault["kind"]): number {
  const times = new Set(sent.faults.filter((fault) => fault.kind === kind).map(({ timeMs }) => timeMs));
  let run = 0;
  while (times.has(sent.timesMs[index - 1 - run])) run++;
  return run;
}

/** The checks of one revision. */
export class Checks {
  readonly #site: SitePoints;
  readonly #sample: Sample;
  readonly #past: Past;
  /** The newest few, by the time of their last date. */
  #forecasts = new Map<number, Forecast>();

  constructor(
    private readonly settings: StackSettings,
    private readonly tiles: readonly TileLayout[],
  ) {
    this.#site = joinPoints(tiles);
    this.#sample = new Sample(this.#site);
    this.#past = new Past(tiles, this.#site, this.#sample);
  }

  /** Adds what it finds in an acquisition to `findings`, which are those before it, and returns the payloads to send. */
  async review(
    source: Omit<Sent, "faults">,
    findings: Findings,
    index: number,
    payloads: Uint8Array[],
  ): Promise<Uint8Array[]> {
    const { faults } = findings;
    const sent = { ...source, faults };
    const timeMs = sent.timesMs[index];
    const now: Case = {
      sent,
      index,
      timeMs,
      earlier: await this.#past.before(sent, index),
      forecast: await this.#forecast(sent, index),
    };
    const given = this.#past.join(payloads);
    const first = faults.length;
    let cleaned = given;
    const note = (found: Omit<Fault, "timeMs"> | undefined): void => {
      if (!found) return;
      faults.push({ ...found, timeMs });
      cleaned = remedy(cleaned, { ...found, timeMs }, this.#site);
    };
    const tied = (): Promise<SiteEpoch> => this.#past.remedied(sent, timeMs, given);

    if (isAllZero(given.codes)) {
      if (await this.#isReferenceFile(now, await tied(), findings)) findings.referenceFileMs = timeMs;
      else note({ kind: "zero-file", points: knownIn(given) });
    } else {
      note(this.#zeroValues(now, given));
      note(this.#cycles(now, cleaned));
      note(await this.#referenceDate(now, cleaned, await tied(), findings));
      note(this.#seam(now, await tied()));
    }
    const remedied = await tied();
    this.#past.keep(index, timeMs, given, remedied);
    return remedied === given && faults.length === first
      ? payloads
      : remediedPayloads(this.tiles, payloads, remedied, faults.slice(first));
  }

  async #forecast(sent: Sent, index: number): Promise<Forecast | undefined> {
    const dates = await this.#past.before(sent, index);
    const key = dates.at(-1)?.timeMs;
    if (key === undefined) return undefined;
    const forecast = this.#forecasts.get(key) ?? new Forecast(dates, heightRadPerM2(this.settings));
    this.#forecasts = new Map(
      [...this.#forecasts.set(key, forecast)].sort(([a], [b]) => a - b).slice(-USUAL_DATES - 1),
    );
    return forecast;
  }

  async #isReferenceFile(now: Case, zeros: SiteEpoch, { faults, referenceFileMs }: Findings): Promise<boolean> {
    const { forecast, timeMs } = now;
    const isRuledOut = faults.some(({ kind }) => kind === "zero-file" || kind === "reference-date");
    if (referenceFileMs !== undefined || isRuledOut) return false;
    return (
      !forecast || canBeReferenceDate({ forecast, date: this.#past.sampled(timeMs, zeros) }, await this.#usual(now))
    );
  }

  #zeroValues(now: Case, given: SiteEpoch): Omit<Fault, "timeMs"> | undefined {
    const zeros = zerosOf(given.codes);
    if (zeros.length < 2) return undefined;
    const always = zeros.filter((point) => now.earlier.every((date) => date.zeros.has(point)));
    const named = zeros.filter((point) => this.#site.ids[point] === this.settings.reference);
    const references = [...new Set([...named, ...(always.length === 1 ? always : [])])];
    const points = zeros.length - references.length;
    const isKnownHabit = points > 1 && runOf(now, "zero-values") > 1;
    if (!isKnownHabit && !areZerosInExcess(given.codes, points)) return undefined;
    const isMadeUp = isNoiseless(now.earlier, this.#past.sampled(now.timeMs, given));
    // Until the noise can be told, a file that is mostly zeros after the reference date's is taken to be without any.
    if (
      isMadeUp ??
      (2 * points > knownIn(given) && now.earlier.every(({ pointsRad }) => !pointsRad.some((phaseRad) => phaseRad > 0)))
    )
      return undefined;
    return { kind: "zero-values", points, references };
  }

  #cycles(now: Case, epoch: SiteEpoch): Omit<Fault, "timeMs"> | undefined {
    const range = unitRange(epoch.codes);
    if (range === "beyond") return undefined;
    const fault = { kind: "cycles", points: knownIn(epoch) } as const;
    const { earlier, timeMs } = now;
    const run = runOf(now, "cycles");
    if (run > 1 || (range === "filled" && earlier.length === 0)) return fault;
    const isLikely = run > 0 || range === "filled" || hasNarrowed(this.#past.sampled(timeMs, epoch), earlier);
    return isLikely && agreesWithAny(this.#past.sampled(timeMs, { ...epoch, codes: fromCycles(epoch.codes) }), earlier)
      ? fault
      : undefined;
  }

  async #referenceDate(
    now: Case,
    given: SiteEpoch,
    tied: SiteEpoch,
    { referenceFileMs }: Findings,
  ): Promise<Omit<Fault, "timeMs"> | undefined> {
    const { sent, index, timeMs, forecast } = now;
    const date = this.#past.sampled(timeMs, tied);
    // The best, so that one bad date does not lower the bar.
    const usualAgreement = Math.max(0, ...(await this.#usual(now)).map(agreementOf));
    if (!forecast || !isSuspect(forecast, date, usualAgreement)) return undefined;
    const original = this.#past.sampled(Number.NaN, { codes: new Uint16Array(given.codes.length), baselinesM: [0] });
    const dates = (await this.#past.before(sent, index, index)).filter((each) => each.timeMs !== referenceFileMs);
    const found = findReferenceDate(
      forecast,
      date,
      this.#past.sampled(timeMs, given),
      [original, ...dates],
      runOf(now, "zero-file") === 1,
    );
    if (!found) return undefined;
    const fault = { kind: "reference-date", points: knownIn(given) } as const;
    return found.reference === original
      ? fault
      : { ...fault, referenceMs: found.reference.timeMs, movesBaselines: found.movesBaselines };
  }

  /** The last dates with their own forecasts, which show how well a sound date fits. */
  async #usual({ sent, earlier }: Case): Promise<Foreseen[]> {
    const usual: Foreseen[] = [];
    for (const date of earlier.slice(-USUAL_DATES)) {
      const forecast = await this.#forecast(sent, sent.timesMs.indexOf(date.timeMs));
      if (forecast) usual.push({ forecast, date });
    }
    return usual;
  }

  #seam(now: Case, tied: SiteEpoch): Omit<Fault, "timeMs"> | undefined {
    const { sent, timeMs, forecast } = now;
    const run = runOf(now, "burst-offset");
    const seams = sent.faults.flatMap(({ seam }) => seam ?? []);
    const hasComeAndGone = seams.length > run;
    if (!forecast || run >= (hasComeAndGone ? SEAM_PATIENCE.later : SEAM_PATIENCE.atFirst)) return undefined;
    const seam = findSeam(this.#sample, forecast, this.#past.sampled(timeMs, tied), seams.at(-1));
    return seam && { kind: "burst-offset", points: pointsBeyond(this.#site, seam).length, seam };
  }
}
