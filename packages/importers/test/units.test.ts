import { join } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "../../formats/test/support.js";
import { describeImport, type ImportFlags, importFile } from "../src/index.js";
import { dayOf, noise } from "./pair-files.js";
import { near, RAD_PER_MM, readStack, WAVELENGTH, wrap } from "./truth.js";

const folder = scratch();
const DATES = [...Array(20).keys()];
const rateMmPerYear = (point: number) => (point < 10 ? 0 : -10 * (point - 9));
const seriesMm = (point: number) =>
  DATES.map((date) => (rateMmPerYear(point) * 12 * date) / 365.25 + 3 * noise(point, date));
const DEPSI = "X (RD) [m],Azimuth,Range,STC [mm]";

interface Table {
  /** What a millimetre is in the file. */
  perMm?: number;
  /** The header of the velocities, and what 1 mm/yr is in them. */
  velocity?: [string, number];
  /** More columns, which hold ones. */
  more?: string;
  title?: string;
  suffix?: string;
  series?(point: number): number[];
}

async function imported(
  { perMm = 1, velocity = ["note", 0], more = "other", title = "", suffix = "", series = seriesMm }: Table,
  flags: ImportFlags = {},
  dir = folder(),
) {
  const rows = Array.from({ length: 14 }, (_, point) => [
    ...[`P${point}`, 11 + point / 1000, 46, rateMmPerYear(point) * velocity[1], ...more.split(",").fill("1")],
    ...series(point).map((mm) => (mm * perMm).toPrecision(6)),
  ]);
  const header = ["id", "lon", "lat", velocity[0], more, ...DATES.map((date) => dayOf(date) + suffix)];
  const file = join(folder({ table: `${title}\n${[header, ...rows].join("\n")}` }), "table");
  const summary = await importFile(file, dir, { wavelength: WAVELENGTH, ...flags });
  return { summary, ...(await readStack(dir)) };
}

test.each<[string, Table, ImportFlags?]>([
  ["mm, with velocities in mm/yr", { velocity: ["VEL", 1] }],
  ["mm, with velocities in cm/yr", { velocity: ["Vel (cm/yr)", 0.1] }],
  ["mm, with velocities in m/yr that do not say so", { velocity: ["velocity", 0.001] }],
  ["mm, with velocities projected to the vertical", { velocity: ["VEL", 1.3] }],
  ["cm, as its velocities say", { perMm: 0.1, velocity: ["Vel (cm/yr)", 0.1] }],
  ["cm, as its velocities say in another way", { perMm: 0.1, velocity: ["mean_velocity_cm_per_year", 0.1] }],
  ["m, as velocities in mm/yr show", { perMm: 0.001, velocity: ["rate_mm_yr", 1] }],
  ["cm, as its title says", { perMm: 0.1, title: "# LOS displacement in centimetres" }],
  ["cm, as P-SBAS writes", { perMm: 0.1, velocity: ["Vel", 0.1], more: "Coer,cosN,cosE,cosU" }],
  ["radians away, as DePSI exports", { perMm: -RAD_PER_MM, velocity: ["velocity", 0.001], more: DEPSI }],
  ["radians, as its header says", { perMm: RAD_PER_MM, suffix: " (rad)" }],
  ["radians away, as flags say", { perMm: -RAD_PER_MM, velocity: ["VEL", 1] }, { units: "rad", phaseSign: -1 }],
])("reads %s", async (_, table, flags) => {
  const { publishedMm } = await imported(table, flags);
  expect(publishedMm(13)).toEqual(near(seriesMm(13)));
});

test.each<[string, Table, RegExp]>([
  [
    "series that run against their velocities",
    { perMm: -1, velocity: ["VEL", 1] },
    /run against its column "VEL"; give --phase-sign/,
  ],
  [
    "a title that says away",
    { perMm: -1, title: "positive away from the sensor" },
    /speaks of "positive away.*--phase-sign/,
  ],
  [
    "radians beside velocities in mm/yr",
    { perMm: RAD_PER_MM, velocity: ["Vel [mm/y]", 1] },
    /does not fit mm but fits rad; give --units/,
  ],
  ["a tenth of velocities that have no unit", { perMm: 0.1, velocity: ["VEL", 1] }, /fits cm; give --units/],
  [
    "a header that its velocities belie",
    { suffix: " (cm)", velocity: ["Vel (mm/yr)", 1] },
    /does not fit cm but fits mm/,
  ],
  [
    "velocities in cm/yr that tell nothing",
    { velocity: ["Vel (cm/yr)", 0] },
    /"Vel \(cm\/yr\)" is not in mm; give --units/,
  ],
  ["a title against a header", { suffix: " (cm)", title: "Units: mm" }, /title says mm and its header cm/],
  ["values too smooth for mm", { perMm: 0.1 }, /too little for millimetres; give --units/],
  ["values too rough for m", { suffix: " (m)" }, /should be in m, but.*too much; give --units/],
  ["wrapped phase", { series: (point) => seriesMm(point).map((mm) => wrap(20 * mm)) }, /wrapped phase; give --units/],
])("asks about %s", async (_, table, message) => {
  await expect(imported(table)).rejects.toMatchObject({ name: "InputError", message: expect.stringMatching(message) });
});

test("a flag is obeyed against the clues, with a warning", async () => {
  const { summary } = await imported({ velocity: ["Vel (mm/yr)", 1] }, { units: "cm" });
  expect([summary.delivery.unit, summary.warnings[0].message]).toEqual([
    "cm",
    expect.stringMatching(/does not fit cm/),
  ]);
});

test("wrapped radians get no publisher's cycles", async () => {
  const series = (point: number) => seriesMm(point).map((mm) => wrap(RAD_PER_MM * mm));
  const { epochs, publishedMm, summary } = await imported({ series }, { units: "rad" });
  expect([epochs[19].phaseRad[13], publishedMm(13)[19]]).toEqual(near([series(13)[19], Number.NaN]));
  expect(describeImport(summary)).not.toMatch(/takes away/);
});

test("the unit that velocities showed is printed, and holds for a later delivery without them", async () => {
  const { summary, dir } = await imported({ perMm: 0.1, velocity: ["Vel (cm/yr)", 0.1] });
  expect(describeImport(summary)).toMatch(
    /in cm \(as its column "Vel \(cm\/yr\)" shows\)[\s\S]*\nadds .*\ntakes away .*13.9 mm/,
  );
  expect((await imported({ perMm: 0.1 }, {}, dir)).summary.delivery.unit).toBe("cm");
});

test("the one point that a table holds still is its reference; without one, a moving median is warned of", async () => {
  const sinking = (point: number) => seriesMm(point).map((mm, date) => mm - date);
  const held = await imported({ series: (point) => (point === 4 ? DATES.map(() => 0) : sinking(point)) });
  expect(held.settings.reference).toBe("P4");
  const { settings, summary } = await imported({ series: sinking });
  expect([settings.reference, summary.warnings[0].message]).toEqual([
    undefined,
    expect.stringMatching(/median point, which moves by -3\d/),
  ]);
});
