import { type Acquisition, PHASE_GAP, projectToMetres, TAU, wrap } from "@arcwatch/core";
import { asGiven, decodeEpoch, encodeEpoch, type Fault } from "@arcwatch/events";
import { buildLayout, cutEpoch } from "@arcwatch/network";
import { type SimulationOptions, seededRandom, simulate } from "@arcwatch/simulator";
import { describe, expect, test } from "vitest";
import { Checks } from "../src/checks/checks.js";
import type { Findings } from "../src/checks/findings.js";

const DATES = 30;
const BOWL = { kind: "bowl", rateMmPerYear: -40, radiusM: 150 } as const;

interface Place {
  point: number;
  index: number;
  eastM: number;
  northM: number;
  /** The point's sound phase on a date. */
  at(index: number): number;
}

/** Checks a simulated stack after a processor has spoilt it: in one run, and in a run for each acquisition. */
async function check(
  spoil: (phaseRad: number, place: Place) => number,
  options: SimulationOptions & { reference?: string } = {},
  spoilBaseline = (bperpM: number, _index: number, _at: (index: number) => number) => bperpM,
) {
  const { reference, ...rest } = options;
  const site = simulate({ points: 400, dates: DATES, layout: "uniform", baselines: true, events: [BOWL], ...rest });
  const settings = { ...site.settings, reference };
  const tiles = buildLayout(site.points);
  const { eastM, northM } = projectToMetres(site.points.lonDeg, site.points.latDeg);
  const sound = [...site.acquisitions()];
  const cut = (acquisition: Acquisition) => cutEpoch(settings, tiles, acquisition, 0).map(encodeEpoch);
  const given = sound.map((acquisition, index) =>
    cut({
      ...acquisition,
      bperpM: acquisition.bperpM?.map((bperpM, point) =>
        spoilBaseline(bperpM, index, (t) => sound[t].bperpM?.[point] ?? 0),
      ),
      phaseRad: acquisition.phaseRad.map((phaseRad, point) => {
        const at = (t: number) => sound[t].phaseRad[point];
        return wrap(spoil(phaseRad, { point, index, eastM: eastM[point], northM: northM[point], at }));
      }),
    }),
  );
  const source = { timesMs: site.timesMs, read: async (index: number) => given[index] };
  async function run(restarts: (index: number) => boolean) {
    const findings: Findings = { faults: [] };
    const sent: Uint8Array[][] = [];
    let checks = new Checks(settings, tiles);
    for (const [index, payloads] of given.entries()) {
      if (restarts(index)) checks = new Checks(settings, tiles);
      sent.push(await checks.review(source, findings, index, payloads));
    }
    return { findings, sent };
  }
  const hex = (payloads: Uint8Array[][]) => payloads.flat().map((payload) => Buffer.from(payload).toString("hex"));
  const [whole, divided] = [await run(() => false), await run((index) => index % 7 === 0)];
  expect([divided.findings, hex(divided.sent)]).toEqual([whole.findings, hex(whole.sent)]);
  expect(hex(whole.sent.map((payloads) => payloads.map(asGiven)))).toEqual(hex(given));

  const { faults } = whole.findings;
  const byRow = (payloads: Uint8Array[]): number[] => {
    const codes: number[] = [];
    for (const { index, fileRow } of tiles) {
      const { phase } = decodeEpoch(payloads[index], 0);
      for (const [local, row] of fileRow.entries()) codes[row] = phase[local];
    }
    return codes;
  };
  return {
    faults,
    timesMs: site.timesMs,
    found: faults.map(({ kind, timeMs }: Fault) => `${kind} ${site.timesMs.indexOf(timeMs)}`),
    gaps: (index: number) => byRow(whole.sent[index]).flatMap((code, point) => (code === PHASE_GAP ? [point] : [])),
    bperpM: (index: number) => decodeEpoch(whole.sent[index][0], 0).bperpM,
    soundBperpM: (index: number) => sound[index].bperpM?.[0] ?? Number.NaN,
    northM,
    /** The largest difference between the phases that were sent and `expected`. */
    errorRad: (index: number, expected: (at: (index: number) => number, point: number) => number) =>
      Math.max(
        ...byRow(whole.sent[index]).map((code, point) =>
          code === PHASE_GAP
            ? 0
            : Math.abs(wrap((code * TAU) / PHASE_GAP - expected((t) => sound[t].phaseRad[point], point))),
        ),
      ),
  };
}

const from = (first: number, kind: string, step = 1) =>
  Array.from({ length: Math.ceil((DATES - first) / step) }, (_, i) => `${kind} ${first + i * step}`);

describe("sound stacks", () => {
  test.each<[string, Parameters<typeof check>[0], Parameters<typeof check>[1]]>([
    ["against the first date", (phase, { at }) => phase - at(0), {}],
    ["against a date in the middle", (phase, { at }) => phase - at(20), { realNoise: true }],
    [
      "rounded to a tenth of a radian",
      (phase, { at }) => Math.round(10 * wrap(phase - at(0))) / 10,
      { baselines: false },
    ],
    [
      "with an earthquake and a bad acquisition",
      (phase) => phase,
      {
        events: [
          { kind: "earthquake", onset: 15 },
          { kind: "bad-acquisition", onset: 22 },
        ],
      },
    ],
    [
      "of X band with heights and heat",
      (phase, { at }) => phase - at(0),
      { radar: "X", temperatures: true, noiseRad: [0.05, 0.1] },
    ],
    ["made up, with still ground at zero", (_, { point, index }) => (point < 50 ? 0.003 * point * index : 0), {}],
  ])("%s have no fault", async (_, spoil, options) => {
    expect((await check(spoil, options)).found).toEqual([]);
  });
});

describe("zeros", () => {
  test("every file of zeros but the reference date's is gaps", async () => {
    const { found, gaps } = await check((phase, { index, at }) => (index >= 26 ? 0 : phase - at(3)));
    expect(found).toEqual(from(26, "zero-file"));
    expect([gaps(3).length, gaps(26).length]).toEqual([0, 400]);
  });

  test("the first is told from the reference date's by the ground that has moved since that date", async () => {
    const { found } = await check((phase, { index, at }) => (index >= 28 ? 0 : phase - at(0) + 0.01));
    expect(found).toEqual(from(28, "zero-file"));
  });

  test.each([undefined, "P8"])(
    "zeros for no data are gaps, but for the reference point (named: %s)",
    async (reference) => {
      const isMissing = (point: number, index: number) => index >= 20 && (point + index) % 25 === 0;
      const { found, gaps } = await check(
        (phase, { point, index }) => (point === 7 || isMissing(point, index) ? 0 : phase + 0.3 * point),
        { reference },
      );
      expect(found).toEqual(from(20, "zero-values"));
      expect(gaps(29)).toEqual(Array.from({ length: 16 }, (_, i) => 21 + 25 * i));
    },
  );
});

describe("cycles", () => {
  test.each<[string, number, number, (cycles: number) => number]>([
    ["about zero, of raw phases, from the start", 0, 1, (cycles) => cycles],
    ["from 0 to 1, of calm phases, later on", 12, 0, (cycles) => cycles - Math.floor(cycles)],
  ])("%s are converted", async (_, first, offsetRad, write) => {
    const { found, errorRad } = await check((phase, { index, point }) => {
      const raw = wrap(phase + point * offsetRad);
      return index >= first ? write(raw / TAU) : raw;
    });
    expect(found).toEqual(from(first, "cycles"));
    expect(errorRad(29, (at, point) => at(29) + point * offsetRad)).toBeLessThan(0.001);
  });

  test("noise of half a radian is left as it is from the second date on", async () => {
    const random = seededRandom(1);
    const { found } = await check(() => random.uniform(-0.5, 0.5));
    expect(found.filter((each) => each !== "cycles 0")).toEqual([]);
  });
});

describe("a changed reference date", () => {
  test.each([
    [19, false],
    [8, true],
  ])("to date %i is found, and its phases are added (baselines move too: %s)", async (reference, movesBaselines) => {
    const { faults, timesMs, errorRad, bperpM, soundBperpM } = await check(
      (phase, { index, at }) => phase - at(index >= 20 ? reference : 0),
      {},
      (each, index, at) => each - at(index >= 20 && movesBaselines ? reference : 0),
    );
    expect(faults).toMatchObject([{ kind: "reference-date", timeMs: timesMs[20], referenceMs: timesMs[reference] }]);
    expect(errorRad(29, (at) => at(29) - at(0))).toBeLessThan(0.001);
    expect(bperpM(29)).toBeCloseTo(soundBperpM(29) - soundBperpM(0), 3);
  });

  test.each([1, 2, 3])(
    "is not feigned by a spring that fits no forecast from under the snow, on site %i",
    async (seed) => {
      const random = seededRandom(seed);
      const isUnderSnow = ({ point, index }: Place) => index >= 12 && index < 24 && point % 10 < 7;
      const { found } = await check(
        (phase, place) => (isUnderSnow(place) ? TAU * random.uniform() : phase - place.at(0)),
        { seed, points: 1000, events: [] },
      );
      expect(found).toEqual([]);
    },
  );

  test("is followed from one batch of dates to the next, and back", async () => {
    const referenceOf = (index: number) => (index >= 27 || index < 10 ? 0 : index < 20 ? 9 : 19);
    const { found, errorRad } = await check((phase, { index, at }) => phase - at(referenceOf(index)), {
      baselines: false,
    });
    expect(found).toEqual(["reference-date 10", "reference-date 20", "reference-date 27"]);
    for (const index of [15, 25, 29]) expect(errorRad(index, (at) => at(index) - at(0))).toBeLessThan(0.001);
  });
});

describe("an offset on one burst", () => {
  const isInBurst = ({ eastM, northM }: Place) => northM > 120 + 0.2 * eastM;

  test.each([400, 4000])(
    "on every second date is gaps at first, and then taken out, among %i points",
    async (points) => {
      const { found, gaps, northM, errorRad } = await check(
        (phase, place) => phase + (place.index >= 21 && place.index % 2 === 1 && isInBurst(place) ? 1.5 : 0),
        { points },
      );
      expect(found).toEqual(from(21, "burst-offset", 2));
      expect(gaps(21).length / points).toBeGreaterThan(0.25);
      expect(gaps(29).length / points).toBeLessThan(0.12);
      expect(errorRad(29, (at) => at(29))).toBeLessThan(0.3);
      expect(Math.min(...gaps(21).map((point) => northM[point]))).toBeGreaterThan(points === 400 ? -100 : -350);
      expect(gaps(28)).toEqual([]);
    },
  );

  test("that stays is the ground's from the next date on", async () => {
    const { found, gaps } = await check((phase, place) => phase + (place.index >= 21 && isInBurst(place) ? 1.5 : 0));
    expect([found, gaps(22)]).toEqual([["burst-offset 21"], []]);
  });
});
