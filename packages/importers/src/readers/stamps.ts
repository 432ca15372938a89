import { existsSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError, RAD_PER_DEGREE } from "@arcwatch/core";
import { distanceM } from "../box.js";
import { openMat } from "../containers/mat.js";
import type { MatFile, Matrix } from "../containers/matrix.js";
import { azimuthOfHeading, type NamedReference, phaseOf, pointsPerBlock } from "../delivery.js";
import { datenumToMs } from "../given-dates.js";
import type { Job } from "../job.js";
import { checkDateCount } from "../understand.js";

type Find = (stem: string, name: string) => Promise<Matrix | undefined>;

function allOf(file: string, matrix: Matrix | undefined): number[] {
  if (!matrix || matrix.rows * matrix.columns === 0) return [];
  checkDateCount(file, matrix.rows * matrix.columns);
  return Array.from(matrix.readRows(0, matrix.rows).real);
}

/** Where each date is among a matrix's columns, which may lack the master's; that one is -1. */
function columnsOf(file: string, name: string, matrix: Matrix, dateCount: number, master?: number): number[] {
  const dates = Array.from({ length: dateCount }, (_, date) => date);
  if (matrix.columns === dateCount) return dates;
  if (matrix.columns !== dateCount - 1 || master === undefined || !dates.includes(master)) {
    throw new InputError(
      `${file}: ${name} has ${matrix.columns} columns for ${dateCount} dates, and master_ix does not explain it`,
    );
  }
  return dates.map((date) => (date === master ? -1 : date < master ? date : date - 1));
}

/** StaMPS's reference is a circle or a box, and by default the whole scene, whose bounds are infinite. */
async function referenceOf(parameter: (name: string) => Promise<number[]>): Promise<NamedReference | undefined> {
  const [[lon, lat], [radiusM]] = [await parameter("ref_centre_lonlat"), await parameter("ref_radius")];
  if (Number.isFinite(lon + lat + radiusM)) return { lon, lat, radiusM };
  const [[west, east], [south, north]] = [await parameter("ref_lon"), await parameter("ref_lat")];
  if (!Number.isFinite(west + east + south + north)) return undefined;
  return { lon: (west + east) / 2, lat: (south + north) / 2, radiusM: distanceM(west, south, east, north) / 2 };
}

async function readMatrices(job: Job, version: string, find: Find): Promise<void> {
  const { file, intake } = job;
  const numbers = async (stem: string, name: string): Promise<number[]> => allOf(file, await find(stem, name));
  const lonlat = await find("ps", "lonlat");
  if (lonlat?.columns !== 2) throw new InputError(`${file}: ps${version}.mat has no lonlat with two columns`);
  if (await find("ps", "ifgday_ix")) {
    throw new InputError(
      `${file} holds small-baseline pairs, not a phase for each date; import its single-master folder, or a StaMPS-Visualizer export`,
    );
  }
  const phases = (await find("ph", "ph")) ?? (await find("ps", "ph"));
  if (!phases?.isComplex)
    throw new InputError(`${file}: there is no ph${version}.mat with a complex ph beside ps${version}.mat`);
  const days = await numbers("ps", "day");
  const dateCount = days.length || phases.columns;
  checkDateCount(file, dateCount);
  const master = (await numbers("ps", "master_ix")).map((index) => index - 1).at(0);
  const baselines = job.options.baselines ? await find("bp", "bperp_mat") : undefined;
  const meanBaselines = await numbers("ps", "bperp");
  const [dispersion, height] = [await find("da", "D_A"), await find("hgt", "hgt")];
  for (const [name, matrix] of Object.entries({ ph: phases, bperp_mat: baselines })) {
    if (matrix && matrix.rows !== lonlat.rows) {
      throw new InputError(`${file}: ${name} has ${matrix.rows} points and lonlat has ${lonlat.rows}`);
    }
  }
  const phaseColumns = columnsOf(file, "ph", phases, dateCount, master);
  const baselineColumns = baselines && columnsOf(file, "bperp_mat", baselines, dateCount, master);
  const incidenceDeg = (await numbers("ps", "mean_incidence")).map((radians) => radians / RAD_PER_DEGREE).at(0);
  const slantRangeM = (await numbers("ps", "mean_range")).at(0);
  const azimuthDeg = (await numbers("parms", "heading")).map(azimuthOfHeading).at(0);
  await intake.begin({
    format: "StaMPS",
    dateCount,
    timesMs: days.length > 0 ? days.map(datenumToMs) : undefined,
    unit: "wrapped",
    sign: -1,
    hasIds: false,
    baselines: baselines || meanBaselines.length === dateCount ? "metres" : undefined,
    wavelengthM: (await numbers("parms", "lambda")).find((value) => value > 0),
    reference: await referenceOf((name) => numbers("parms", name)),
    facts: { incidenceDeg, slantRangeM, azimuthDeg },
  });

  const step = pointsPerBlock(dateCount);
  for (let first = 0; first < lonlat.rows; first += step) {
    const count = Math.min(step, lonlat.rows - first);
    const places = lonlat.readRows(first, count).real;
    const { real, imaginary = [] } = phases.readRows(first, count);
    const bperp = baselines?.readRows(first, count).real;
    const [dispersions, elevationsM] = [dispersion, height].map((list) =>
      list?.rows === lonlat.rows && list.columns === 1 ? list.readRows(first, count).real : [],
    );
    for (let i = 0; i < count; i++) {
      intake.add({
        id: String(first + i + 1),
        x: places[i],
        y: places[count + i],
        where: () => `point ${first + i + 1}`,
        amplitudeDispersion: dispersions[i],
        facts: { elevationM: elevationsM[i] },
        fill(values, bperpM) {
          for (let date = 0; date < dateCount; date++) {
            const at = phaseColumns[date] * count + i;
            values[date] = phaseColumns[date] < 0 ? 0 : phaseOf(real[at], imaginary[at]);
            if (!bperp || !baselineColumns) bperpM[date] = meanBaselines[date];
            else bperpM[date] = baselineColumns[date] < 0 ? 0 : bperp[baselineColumns[date] * count + i];
          }
        },
      });
    }
    await job.advance((first + count) / lonlat.rows);
  }
}

/** A StaMPS folder, or any of its files: `ps2.mat` has the points, `ph2.mat` the phases, `bp2.mat` the baselines. */
export async function readStamps(job: Job): Promise<undefined> {
  const isFolder = statSync(job.file).isDirectory();
  const dir = isFolder ? job.file : dirname(job.file);
  const named = /^(?:ps|ph|bp)(\d)\.mat$/.exec(basename(job.file))?.[1];
  if (!isFolder && named === undefined) {
    throw new InputError(`${job.file} is a MAT file, but not StaMPS's ps2.mat, ph2.mat or bp2.mat`);
  }
  const version = named ?? (existsSync(join(dir, "ps2.mat")) ? "2" : "1");
  if (!existsSync(join(dir, `ps${version}.mat`))) throw new InputError(`${job.file} needs ps${version}.mat beside it`);
  const opened = new Map<string, MatFile>();
  try {
    await readMatrices(job, version, async (stem, name) => {
      // A patch's parameters are in the folder above it.
      const paths = stem === "parms" ? ["parms.mat", "../parms.mat"] : [`${stem}${version}.mat`];
      const path = paths.map((relative) => join(dir, relative)).find(existsSync);
      if (path === undefined) return undefined;
      const file = opened.get(path) ?? (await openMat(path, job.scratchDir));
      opened.set(path, file);
      return file.matrix(name);
    });
  } finally {
    for (const file of opened.values()) file.close();
  }
}
