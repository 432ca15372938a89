import { expect, test } from "vitest";
import { simulate } from "./bundled.js";
import { solve } from "./solve.js";

// A small site of each kind of ground, with real noise unless the case says otherwise.
test.each([
  { ground: "mine", points: 2000, dates: 100, mostWrong: 0.005, leastTrusted: 0.85, realNoise: false },
  { ground: "runaway", points: 600, dates: 70, mostWrong: 0.005, leastTrusted: 0.7 },
  { ground: "earthquake", points: 600, dates: 50, mostWrong: 0.005, leastTrusted: 0.8 },
  { ground: "steep-earthquake", points: 800, dates: 50, mostWrong: 0.005, leastTrusted: 0.75 },
  { ground: "steep-earthquake", points: 600, dates: 24, mostWrong: 0.005, leastTrusted: 0.9, realNoise: false },
  { ground: "winter", points: 500, dates: 100, mostWrong: 0.01, leastTrusted: 0.85, realNoise: false },
  { ground: "whiteout", points: 400, dates: 100, mostWrong: 0.01, leastTrusted: 0.85, realNoise: false },
  { ground: "outage", points: 600, dates: 80, mostWrong: 0.005, leastTrusted: 0.85 },
  { ground: "construction", points: 600, dates: 120, mostWrong: 0.01, leastTrusted: 0.7 },
  { ground: "turnover", points: 600, dates: 80, mostWrong: 0.01, leastTrusted: 0.85 },
  { ground: "villages", points: 500, dates: 50, mostWrong: 0.01, leastTrusted: 0.8 },
])(
  "$ground at $dates dates keeps its cycles and its trust where it moves",
  async ({ mostWrong, leastTrusted, ...options }) => {
    const score = (await solve(simulate({ realNoise: true, ...options }))).score();
    expect(score.wrongMovingCells).toBeLessThan(mostWrong);
    expect(score.movingTrusted).toBeGreaterThan(leastTrusted);
    expect(score.trustedButFaulty / score.trustedCount).toBeLessThan(0.01);
  },
);

test.each([1500, 1501])(
  "clutter in a dike's dead stretch does not lead its far end astray, on site %i",
  async (seed) => {
    const score = (await solve(simulate({ ground: "dike", seed, realNoise: seed % 2 === 1 }))).score();
    expect(score.wrongCells).toBeLessThan(0.002);
    expect(score.trusted).toBeGreaterThan(0.95);
  },
);

test("a block that began to slide in a year without passes is not trusted, and the rest is", async () => {
  const score = (await solve(simulate({ ground: "outage-slide", points: 600, dates: 100 }))).score();
  expect(score.movingTrusted).toBeLessThan(0.05);
  expect(score.trusted).toBeGreaterThan(0.8);
});

test("a first date of noise is a gap, and is the origin of no series", async () => {
  const site = simulate({ points: 300, dates: 30, layout: "uniform", events: [{ kind: "bad-acquisition", onset: 0 }] });
  const { series, summary } = await solve(site);
  expect(summary.badAcquisitions).toEqual([0]);
  expect(series.filter(({ displacementMm }) => displacementMm[1] === 0).length).toBeGreaterThan(290);
});

test("a block that slips as it starts at 200 mm/yr is not trusted again while it slides", async () => {
  const slide = { kind: "landslide", radiusM: 180, shearShare: 0, onset: 50, rateMmPerYear: -200 } as const;
  const site = simulate({ seed: 1, points: 600, dates: 80, layout: "uniform", noiseRad: [0.2, 0.55], events: [slide] });
  const score = (await solve(site)).score();
  expect(score.trustedButFaulty).toBeLessThan(3);
  expect(score.trusted).toBeGreaterThan(0.85);
});

test("neighbours that come back from noise on the wrong cycle together are not trusted", async () => {
  const loss = { kind: "decorrelation", radiusM: 170, onset: 35, returns: 55 } as const;
  const site = simulate({ seed: 2, points: 500, dates: 90, layout: "uniform", noiseRad: [0.2, 0.5], events: [loss] });
  expect((await solve(site)).score().trustedButFaulty).toBeLessThan(5);
});

test("every date of a whiteout is bad, but not those of a later winter that spares some points", async () => {
  const badDates = async (ground) =>
    (await solve(simulate({ ground, points: 1000, dates: 60 }))).summary.badAcquisitions;
  expect(await badDates("whiteout")).toHaveLength(20);
  expect((await badDates("winter")).filter((index) => index > 40)).toEqual([]);
});
