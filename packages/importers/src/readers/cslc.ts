import { statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { formatDate, InputError, MS_PER_DAY } from "@arcwatch/core";
import { quote, readDate } from "@arcwatch/formats/toolkit";
import { Hdf5File } from "../containers/hdf5.js";
import { openProjection } from "../crs/projection.js";
import { SENTINEL_1_WAVELENGTH_M } from "../delivery.js";
import { chooseLayer, type Findings, type Job } from "../job.js";
import { ofProduct, ProductError } from "../listing.js";
import {
  closestApproach,
  lineOfSight,
  perpendicularBaselineM,
  type ReferenceOrbit,
  type StateVector,
} from "../orbit.js";
import { aligned, commonGrid, type ProductLayer, sharesLattice } from "../raster/align.js";
import { hdf5Layer } from "../raster/hdf5-grid.js";
import { type Grid, type Opened, pixelCentre, withOpened } from "../raster/layer.js";
import { type Cube, readComplexLayers, readCube } from "../raster/read-cube.js";
import { checkDateCount } from "../understand.js";
import { burstOf, isStaticLayers } from "./cslc-names.js";

const FORMAT = "OPERA CSLC-S1";
/** The usual limit for persistent scatterers (Ferretti, Prati and Rocca 2001). */
const MAX_DISPERSION = 0.25;
const LEAST_DATES = 3;

interface Acquisition {
  dayMs: number;
  layer: ProductLayer;
  orbit: StateVector[];
  wavelengthM: number;
}

export function isCslc(file: Hdf5File): boolean {
  return file.has("data/VV") || file.has("data/HH");
}

function dayOf(text = ""): number | undefined {
  const timeMs = readDate(/(?<!\d)\d{4}-?\d\d-?\d\d(?!\d)/.exec(text)?.[0] ?? "")?.dmy;
  return timeMs === undefined ? undefined : timeMs - (timeMs % MS_PER_DAY);
}

function readOrbit(file: Hdf5File): StateVector[] {
  const list = (name: string): number[] => file.texts(`metadata/orbit/${name}`)?.map(Number) ?? [];
  const [x, y, z, vx, vy, vz] = ["position", "velocity"].flatMap((name) =>
    [..."xyz"].map((axis) => list(`${name}_${axis}`)),
  );
  return list("time").map((timeS, i) => ({ timeS, position: [x[i], y[i], z[i]], velocity: [vx[i], vy[i], vz[i]] }));
}

function openAcquisition(path: string, opened: Opened): Acquisition {
  const file = new Hdf5File(path);
  opened.push(file);
  const polarisation = file.has("data/VV") ? "VV" : "HH";
  const layer = file.array(`data/${polarisation}`)?.isComplex ? hdf5Layer(file, polarisation) : undefined;
  if (!layer?.transform || !layer.crs) {
    throw new InputError(
      `${path} has no complex /data/VV or /data/HH with coordinates and a projection, as a CSLC has`,
    );
  }
  const dayMs = dayOf(basename(path)) ?? dayOf(file.texts("identification/zero_doppler_start_time")?.[0]);
  if (dayMs === undefined) throw new InputError(`${path} has no date, in its name or in /identification`);
  const wavelengthM = file.number("metadata/processing_information/input_burst_metadata/wavelength");
  return { dayMs, layer: { ...layer, product: path }, orbit: readOrbit(file), wavelengthM };
}

/** One burst's files. Naming one of them names all of that burst that are beside it. */
function listBurst(job: Job, named: string): { burst?: string; paths: string[] } {
  const isFolder = statSync(named).isDirectory();
  const all = job.list(isFolder ? named : dirname(named), isFolder ? 3 : 1).filter(({ name }) => burstOf(name));
  if (!isFolder && !burstOf(basename(named))) return { paths: [named] };
  const bursts = [...new Set(all.flatMap(({ name }) => burstOf(name) ?? []))];
  const { existing } = job.intake;
  const ofStack = existing?.record?.format === FORMAT ? existing.layer : undefined;
  const burst = isFolder ? chooseLayer(job, "bursts", bursts) : burstOf(basename(named));
  if (ofStack !== undefined && burst !== ofStack) {
    throw new InputError(
      `${named} is of the burst ${burst}, and the stack of ${ofStack}; each burst needs its own stack`,
    );
  }
  const paths = all.filter(({ name }) => burstOf(name) === burst).map(({ path }) => path);
  if (isFolder)
    job.warnings.add(
      `files passed over for being of another burst than ${burst}`,
      undefined,
      all.length - paths.length,
    );
  return { burst, paths };
}

/** The place that the baselines are computed for: the middle of `--bbox`, or of the burst. */
async function middleOf(
  { file, options: { bbox } }: Job,
  { transform, crs, width, height }: Grid,
): Promise<[number, number]> {
  const { toDegrees, fromDegrees } = await openProjection(file, crs);
  if (!transform) return [Number.NaN, Number.NaN];
  const [[west, north], [east, south]] = [pixelCentre(transform, 0, 0), pixelCentre(transform, width - 1, height - 1)];
  const [x, y] = bbox ? fromDegrees((bbox[0] + bbox[2]) / 2, (bbox[1] + bbox[3]) / 2) : [Number.NaN, Number.NaN];
  const isWithin = (x - west) * (x - east) <= 0 && (y - south) * (y - north) <= 0;
  return isWithin ? toDegrees(x, y) : toDegrees((west + east) / 2, (south + north) / 2);
}

async function baselinesOf(
  job: Job,
  acquisitions: Acquisition[],
  grid: Grid,
): Promise<{ orbit?: ReferenceOrbit; bperpM?: number[] }> {
  const { existing } = job.intake;
  let orbit = existing?.record?.orbit;
  if (!existing) {
    const [lon, lat] = await middleOf(job, grid);
    const satellite = closestApproach(acquisitions[0].orbit, lon, lat);
    orbit = satellite && { lon, lat, satellite };
  }
  if (!orbit) return {};
  const bperpM: number[] = [];
  for (const { orbit: states, layer } of acquisitions) {
    const satellite = closestApproach(states, orbit.lon, orbit.lat);
    if (!satellite && job.options.baselines) {
      throw new ProductError(
        layer.product,
        `${layer.product} has no orbit that passes the scene; --no-baselines does without`,
      );
    }
    bperpM.push(satellite ? perpendicularBaselineM(orbit, satellite) : Number.NaN);
  }
  return { orbit, bperpM };
}

async function staticHeights(path: string | undefined, grid: Grid, opened: Opened): Promise<Cube["facts"]> {
  if (path === undefined) return undefined;
  return ofProduct(path, () => {
    const file = new Hdf5File(path);
    opened.push(file);
    const layer = hdf5Layer(file, "z");
    return layer && sharesLattice(layer, grid) ? { elevationM: aligned({ ...layer, product: path }, grid) } : undefined;
  });
}

/** OPERA's geocoded SLCs, one file for each burst and date. They are flattened, so their phases compare as they are. */
export function readCslcs(job: Job, named: string): Promise<Findings> {
  return withOpened(async (opened) => {
    const { existing } = job.intake;
    const { burst, paths } = listBurst(job, named);
    const needsNoTie = existing?.record?.format === FORMAT;
    // Of two versions of one date, the later made sorts last.
    const byDay = new Map(
      paths.filter((path) => !isStaticLayers(basename(path))).map((path) => [dayOf(basename(path)), path]),
    );
    checkDateCount(named, byDay.size);
    const fresh = [...byDay].filter(([dayMs]) => !(needsNoTie && dayMs !== undefined && existing.epochOn(dayMs)));
    const acquisitions: Acquisition[] = [];
    for (const [, path] of fresh.length > 0 ? fresh : [...byDay].slice(-1)) {
      acquisitions.push(await ofProduct(path, () => openAcquisition(path, opened)));
    }
    acquisitions.sort((a, b) => a.dayMs - b.dayMs);
    if (!existing && acquisitions.length < LEAST_DATES && !job.options.mask && !job.options.quality) {
      const dates = acquisitions.map(({ dayMs }) => formatDate(dayMs)).join(" and ");
      throw new InputError(
        `${named} has only ${dates}; choosing points by amplitude takes ${LEAST_DATES} dates, and 15 are safer`,
      );
    }
    const grid = await commonGrid(
      acquisitions.map(({ layer }) => layer),
      existing,
    );
    const layers = acquisitions.map(({ layer }) => aligned(layer, grid));
    const { orbit, bperpM } = await baselinesOf(job, acquisitions, grid);
    const cube: Cube = {
      delivery: {
        format: FORMAT,
        source: burst && `the burst ${quote(burst)}`,
        layer: burst,
        dateCount: layers.length,
        timesMs: acquisitions.map(({ dayMs }) => dayMs),
        unit: "wrapped",
        sign: 1,
        wavelengthM: acquisitions[0].wavelengthM || SENTINEL_1_WAVELENGTH_M,
        orbit,
        facts: orbit && lineOfSight(orbit),
        needsNoTie,
      },
      grid,
      hasAmplitude: true,
      usualMaxDispersion: MAX_DISPERSION,
      bperpM,
      facts: existing
        ? undefined
        : await staticHeights(
            paths.find((path) => isStaticLayers(basename(path))),
            grid,
            opened,
          ),
      read: (window) => readComplexLayers(layers, window),
    };
    return { selection: await readCube(job, cube, opened) };
  });
}
