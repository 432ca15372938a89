import { join } from "node:path";
import { expect, test } from "vitest";
import { type Files, scratch } from "../../formats/test/support.js";
import { type ImportFlags, importFile } from "../src/index.js";
import { readPairName } from "../src/pairs/pair-names.js";
import { baselineM, dayOf, filesOf, hyp3, licsar, noise, pairsOf, SIDE, tiff, tilting } from "./pair-files.js";
import { near, RAD_PER_MM, readStack, snapshot, WAVELENGTH, wrap } from "./truth.js";
import { zip } from "./zip.js";

const folder = scratch();
const days = (...dates: number[]) => dates.map(dayOf);
const garbage = (row: number, column: number) => 2 * Math.PI * noise(column, row, 5);

async function imported(files: Files, flags: ImportFlags = {}, dir = folder()) {
  const summary = await importFile(folder(files), dir, flags);
  const stack = await readStack(dir);
  const { points, epochs, dates } = stack;
  // The pixels are numbered from the corner of the widest product, so the DEM tells which each is.
  const places = points.ids.map((id, i) => {
    const height = stack.elevationM?.[i];
    return height === undefined ? id.slice(1).split("c").map(Number) : [Math.floor(height / 100) - 1, height % 100];
  });
  const residual = (i: number, epoch: number) => {
    const date = (Date.parse(dates[epoch]) - Date.parse(dayOf(0))) / (12 * 864e5);
    return epochs[epoch].phaseRad[i] - RAD_PER_MM * tilting(places[i][0], places[i][1], date);
  };
  const errors = epochs
    .slice(1)
    .flatMap((_, later) =>
      places.map((_, i) =>
        Math.abs(wrap(residual(i, later + 1) - residual(i, 0) - residual(0, later + 1) + residual(0, 0))),
      ),
    );
  const warnings = summary.warnings.map(({ message }) => message).join("\n");
  return { ...stack, summary, warnings, errors, worstRad: Math.max(...errors.filter((error) => !Number.isNaN(error))) };
}

test("HyP3's pairs, zipped or not and each of its own extent, give each date's phase whatever their cycles", async () => {
  const product = (first: number, second: number) => {
    const files = hyp3(first, second, { margin: first === 2 ? 2 : 0 });
    return second % 2 ? files : { [`${Object.keys(files)[0].split("/")[0]}.zip`]: zip(files) };
  };
  const { dates, points, worstRad, epochs, settings, look, warnings, summary } = await imported(
    filesOf(pairsOf(0, 6), product),
  );
  expect([dates, points.ids.length, warnings]).toEqual([days(0, 1, 2, 3, 4, 5), SIDE * SIDE, ""]);
  expect(worstRad).toBeLessThan(0.001);
  expect(epochs.map(({ bperpM }) => bperpM?.[0])).toEqual(
    [0, 1, 2, 3, 4, 5].map((date) => baselineM(date) - baselineM(0)),
  );
  expect(settings).toMatchObject({ wavelengthM: WAVELENGTH, slantRangeM: 800_000, incidenceDeg: 35.04 });
  expect([look?.east, look?.north]).toEqual(near([-0.565, -0.1]));
  expect(summary.pairs).toBe("12 linked; their loops close with a coherence of 1.00");
});

test("LiCSAR's wrapped pairs come with their frame's baselines and look vector", async () => {
  const compact = (date: number) => dayOf(date).replaceAll("-", "");
  const frame = {
    "GEOC/baselines": [0, 2, 3].map((date) => `${compact(1)} ${compact(date)} ${10 * date + 5} 12`).join("\n"),
    ...Object.fromEntries(
      [0.6, -0.1, 0.7937].map((part, axis) => [`GEOC/022D_04826_121209.geo.${"ENU"[axis]}.tif`, tiff(() => part)]),
    ),
  };
  const { summary, worstRad, epochs, look } = await imported({ ...filesOf(pairsOf(0, 4), licsar), ...frame });
  expect([summary.delivery.format, look]).toEqual(["LiCSAR pairs", { east: 0.6, north: -0.1, up: 0.7937 }]);
  expect(worstRad).toBeLessThan(0.001);
  expect(epochs.map(({ bperpM }) => bperpM?.[0])).toEqual([0, -5, 20, 30]);
});

test("a pair counts by its coherence, and a date is linked from its later pairs too", async () => {
  const product = (coherence: number) => (first: number, second: number) =>
    licsar(first, second, second === 1 ? { coherence, errorRad: (row, column) => noise(row, column) } : {});
  const [weak, strong] = [
    await imported(filesOf(pairsOf(0, 5), product(0.2))),
    await imported(filesOf(pairsOf(0, 5), product(0.8))),
  ];
  expect(weak.worstRad).toBeLessThan(0.02);
  expect(strong.worstRad).toBeGreaterThan(0.2);
  expect(strong.worstRad).toBeLessThan(0.5);
});

test("a pixel's missing pairs are bridged by its others, and a date that none reaches is a gap", async () => {
  const product = (first: number, second: number) =>
    hyp3(first, second, {
      errorRad: (row, column) => {
        const isLost =
          row === 5 && column === 5 ? first === 3 || second === 3 : second - first === 1 + ((row + column + first) % 4);
        return isLost && row + column > 0 ? Number.NaN : 0;
      },
    });
  const { worstRad, errors, epochs, indexOf } = await imported(filesOf(pairsOf(0, 7), product));
  expect(worstRad).toBeLessThan(0.001);
  expect(errors.filter(Number.isNaN)).toHaveLength(1);
  expect(epochs[3].phaseRad[indexOf.get("r5c5") ?? 0]).toBeNaN();
});

test("pairs that share no pixel with some others still get their constants", async () => {
  const product = (first: number, second: number) =>
    hyp3(first, second, {
      errorRad: (row) =>
        (first === 0 && second === 2 && row < 6) || (first === 1 && second === 3 && row >= 6) ? Number.NaN : 0,
    });
  const { worstRad, warnings } = await imported(filesOf(pairsOf(0, 5), product));
  expect([warnings, worstRad < 0.001]).toEqual(["", true]);
});

test.each<[string, (row: number, column: number) => number]>([
  ["noise", garbage],
  ["a ramp", (_, column) => (2 * Math.PI * column) / SIDE],
  ["half a cycle over a third of it", (row) => (row < 4 ? 3 : 0)],
])("a pair that holds %s is named, and left out", async (_, errorRad) => {
  const product = (first: number, second: number) =>
    hyp3(first, second, first === 2 && second === 3 ? { errorRad } : {});
  const { warnings, worstRad, summary } = await imported(filesOf(pairsOf(0, 6), product));
  expect(warnings).toMatch(/^[^\n]*the pair 2022-01-27 to 2022-02-08 does not close with the others.*left out$/);
  expect(summary.pairs).toMatch(/^11 linked, and 1 left out/);
  expect(worstRad).toBeLessThan(0.01);
});

test("a pair that is as noisy as its coherence says is counted, and kept", async () => {
  const product = (first: number, second: number) =>
    hyp3(first, second, first === 2 && second === 3 ? { errorRad: garbage, coherence: 0.1 } : {});
  const { warnings, worstRad, summary } = await imported(filesOf(pairsOf(0, 6), product));
  expect(warnings).toMatch(/do not close well.*: 1 \(2022-01-27 to 2022-02-08\)$/);
  expect([summary.pairs?.startsWith("12 linked;"), worstRad < 0.01]).toEqual([true, true]);
});

test("one loop that does not close names all its pairs", async () => {
  const { warnings } = await imported(
    filesOf(pairsOf(0, 3), (first, second) => hyp3(first, second, first === 1 ? { errorRad: garbage } : {})),
  );
  expect(warnings.match(/2022-\S+ to 2022-\S+/g)).toHaveLength(3);
});

test("a network that falls apart gives its largest part, and the rest once a pair joins it", async () => {
  const parts = filesOf([...pairsOf(0, 4), [5, 6]], hyp3);
  const { dates, warnings, dir } = await imported(parts);
  expect(dates).toEqual(days(0, 1, 2, 3));
  expect(warnings).toMatch(/falls apart: no pair connects the 2 dates from 2022-03-04 to 2022-03-16/);
  await expect(imported(hyp3(5, 6), {}, dir)).rejects.toThrow(/no pair connects its 2 dates.*with a date of the stack/);
  const joined = await imported({ ...parts, ...hyp3(3, 6) }, {}, dir);
  expect([joined.dates, joined.worstRad < 0.001]).toEqual([days(0, 1, 2, 3, 5, 6), true]);
});

test.each<[string, [number, number][]]>([
  ["with the old", pairsOf(0, 7)],
  ["alone", pairsOf(5, 7)],
])("new pairs %s add their dates and change no old one", async (_, pairs) => {
  const { dir } = await imported(filesOf(pairsOf(0, 5), hyp3));
  const before = snapshot(dir);
  const product = (first: number, second: number) =>
    hyp3(first, second, { margin: 1, ...(first === 3 && second === 5 && { errorRad: garbage }) });
  const { dates, worstRad, epochs, warnings } = await imported(filesOf(pairs, product), {}, dir);
  expect(snapshot(dir)).toMatchObject(before);
  expect([dates.length, epochs[6].bperpM?.[0]]).toEqual([7, baselineM(6) - baselineM(0)]);
  expect(worstRad).toBeLessThan(0.01);
  expect(warnings).toMatch(/2022-02-08 to 2022-03-04 does not close/);
  expect((await imported(filesOf(pairs, product), {}, dir)).summary.stack.addedDates).toBe(0);
});

test("what is wrong with a product is refused by its name", async () => {
  const files = filesOf(pairsOf(0, 3), hyp3);
  const [name] = Object.keys(files);
  await expect(imported({ ...files, [name]: files[name].subarray(0, 1200) })).rejects.toThrow(
    /unw_phase.tif is damaged.*ends too early/,
  );
  await expect(imported({ ...files, [name]: tiff(() => 1, 0, Uint8Array) })).rejects.toThrow(
    /unw_phase.tif holds whole numbers/,
  );
  await expect(imported(files, { minCoherence: 0.9 })).rejects.toThrow(
    /no pixels with a mean coherence.*--min-coherence/,
  );
});

test("a DEM on another grid is interpolated", async () => {
  const dem = join(folder({ dem: tiff((row, column) => 10 * row + column, 3) }), "dem");
  const table = folder({ "a.csv": "id,x,y,20240105\nA,654080,5095800,1\nB,0,0,1\n" });
  const summary = await importFile(table, join(table, "stack"), { wavelength: WAVELENGTH, crs: "EPSG:32632", dem });
  expect([...((await readStack(join(table, "stack"))).elevationM ?? [])]).toEqual(near([20.5, Number.NaN]));
  expect(summary.warnings[0].message).toMatch(/points with no elevation in .*: 1/);
});

test.each([
  ["S1_136231_IW2_20200604_20200616_VV_INT80_12E3_wrapped_phase.tif", "phase"],
  ["S1_064_000000s1n00-136231s2n02-000000s3n00_IW_20200604_20200616_VV_INT80_77F1_unw_phase.tif", "phase"],
  ["S1AA_20200604T135156_20200616T135157_VVP012_INT80_G_ueF_F8BF_corr_clipped.tif", "coherence"],
  ["S1AA_20200604T135156_20200616T135157_VVP012_INT80_G_ueF_F8BF_los_disp.tif", "other"],
  ["S1_136231_IW2_20200604_20200616_VV_INT80_12E3_wrapped_phase_rdr.tif", "other"],
  ["20200604-20200616_VV_8rlks_flat_eqa_cc.tif", "coherence"],
  ["20200604_20200616.unw.conncomp.tif", "other"],
  ["20200604_20200616.int.cor.tif", "coherence"],
  ["temporal_coherence_20200604_20200616.tif", "other"],
  ["geo_200604-200616_unw.tif", "phase"],
])("%s holds %s", (name, holds) => {
  expect(readPairName(name)).toMatchObject({ firstMs: Date.UTC(2020, 5, 4), secondMs: Date.UTC(2020, 5, 16), holds });
});
