import { execFile } from "node:child_process";
import { appendFileSync, mkdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { median } from "@arcwatch/core";
import { createDisplacementCsv, createGeoJson, createGeoPackage, openStack } from "@arcwatch/formats";
import { BINARY, scratchFolder } from "../support/product.js";
import { type Benchmark, note, type Row } from "./benchmark.js";

const sizes = { megabytes: 3000 };
const DATES = 210;
const REPORT_PEAK = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';
const timeOf = (date: number): number => Date.UTC(2020, 0, 3 + 6 * date);
const placeOf = (point: number) => ({
  lonDeg: 13 + (point % 2000) / 2500,
  latDeg: 38 + Math.floor(point / 2000) / 5000,
});

/** Rows of the width of EGMS's, for the dates from `first` on, until `isEnough`. Returns their number. */
function writeEgms(path: string, first: number, isEnough: (points: number) => boolean): number {
  const dates = Array.from({ length: DATES }, (_, i) => first + i);
  const names = dates.map((date) => new Date(timeOf(date)).toISOString().slice(0, 10).replaceAll("-", ""));
  const others = Array.from({ length: 19 }, (_, i) => `other_${i}`);
  const series = Array.from({ length: 997 }, (_, kind) =>
    dates.map((date) => (-date * (kind % 9) * 0.01 + 4 * Math.sin(kind * date * date)).toFixed(1)).join(","),
  );
  writeFileSync(path, `pid,mp_type,latitude,longitude,amplitude_dispersion,incidence_angle,${others},${names}\n`);
  let points = 0;
  while (!isEnough(points)) {
    const rows = Array.from({ length: 5000 }, () => {
      const { lonDeg, latDeg } = placeOf(points);
      const id = `166a${(points++).toString(36).padStart(6, "0")}`;
      return `${id},0,${latDeg.toFixed(6)},${lonDeg.toFixed(6)},0.48,37.31,${"12.45,".repeat(19)}${series[points % 997]}\n`;
    });
    appendFileSync(path, rows.join(""));
  }
  return points;
}

async function seconds(work: () => Promise<unknown>): Promise<number> {
  const startedAt = performance.now();
  await work();
  return (performance.now() - startedAt) / 1000;
}

async function importRows(work: string, file: string, stack: string, isFullSize: boolean): Promise<Row[]> {
  note(work);
  let peakKib = Number.NaN;
  const value = await seconds(async () => {
    const { stdout } = await promisify(execFile)(process.execPath, [
      "--import",
      REPORT_PEAK,
      BINARY,
      "import",
      file,
      "--to",
      stack,
    ]);
    peakKib = Number(stdout.trim().split("\n").at(-1));
  });
  rmSync(file);
  return [
    { work, value, unit: "s" },
    {
      work: "its peak memory",
      value: (peakKib * 1024) / 1e6,
      unit: "MB",
      target: isFullSize ? { most: 1000 } : undefined,
    },
  ];
}

async function epochRow(dir: string): Promise<Row> {
  const lines = (line: (point: number) => string): string => Array.from({ length: 1e6 }, (_, i) => line(i)).join("\n");
  mkdirSync(join(dir, "epochs"), { recursive: true });
  writeFileSync(join(dir, "stack.json"), '{"id": "bench", "wavelength_m": 0.0555}');
  writeFileSync(join(dir, "points.csv"), `id,lon,lat\n${lines((point) => `P${point},13,38`)}`);
  const path = join(dir, "epochs/20200103.csv");
  writeFileSync(path, `id,phase,bperp_m\n${lines((point) => `P${point},${(3 * Math.sin(point)).toFixed(4)},41.25`)}`);
  const stack = await openStack(dir);
  const times: number[] = [];
  for (let i = 0; i < 3; i++) times.push(await seconds(() => stack.readEpoch({ path, timeMs: 0 })));
  return { work: "read an epoch file of 1,000,000 rows", value: median(times), unit: "s" };
}

async function writerRows(dir: string): Promise<Row[]> {
  const timesMs = Array.from({ length: 100 }, (_, date) => timeOf(date));
  const displacementMm = Float64Array.from(timesMs, (_, date) => 20 * Math.sin(date));
  const estimates = { rateMmPerYear: -3, rateSigmaMmPerYear: 0.4, recentRateMmPerYear: -4, heightM: 2, confidence: 1 };
  const writers = {
    "displacement.csv": createDisplacementCsv,
    "points.geojson": createGeoJson,
    "points.gpkg": createGeoPackage,
  };
  const rows: Row[] = [];
  for (const [name, create] of Object.entries(writers)) {
    const value = await seconds(async () => {
      const file = await create(join(dir, name), timesMs);
      for (let point = 0; point < 100_000; point++) {
        const { lonDeg, latDeg } = placeOf(point);
        file.add({ id: `P${point}`, lonDeg, latDeg, status: "trusted", displacementMm, ...estimates });
      }
      file.commit();
    });
    rows.push({ work: `write ${name} for 100,000 points and 100 dates`, value, unit: "s" });
  }
  return rows;
}

export default {
  description: "import an EGMS file and a newer delivery (needs 7 times its size on disk); read and write large tables",
  sizes,
  async run({ megabytes }) {
    const scratch = scratchFolder();
    try {
      const [file, stack] = [scratch.path(), scratch.path()];
      const isFullSize = megabytes === sizes.megabytes;
      const points = writeEgms(file, 0, () => statSync(file).size >= megabytes * 1e6);
      const work = `import ${megabytes} MB of EGMS (${points.toLocaleString("en")} points, ${DATES} dates)`;
      const first = await importRows(work, file, stack, isFullSize);
      writeEgms(file, 30, (written) => written >= points);
      const second = await importRows("add a delivery of that size with 30 new dates", file, stack, isFullSize);
      return [...first, ...second, await epochRow(scratch.path()), ...(await writerRows(scratch.path()))];
    } finally {
      scratch.remove();
    }
  },
} satisfies Benchmark<typeof sizes>;
