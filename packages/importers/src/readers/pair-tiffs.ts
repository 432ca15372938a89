import { statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { InputError, median, RAD_PER_DEGREE } from "@arcwatch/core";
import { compactTime, quote, readText } from "@arcwatch/formats/toolkit";
import { openTiff, type TiffLayer } from "../containers/tiff.js";
import { azimuthOfHeading, type Facts, SENTINEL_1_WAVELENGTH_M } from "../delivery.js";
import { type Input, plainInput, stemOf, zippedInputs } from "../inputs.js";
import { chooseLayer, type Findings, type Job } from "../job.js";
import { ofProduct, ProductError } from "../listing.js";
import type { Network, Pair, PairRasters } from "../pairs/network.js";
import { burstsOf, isHyp3, type PairName, readPairName } from "../pairs/pair-names.js";
import { readNetwork } from "../pairs/read-network.js";
import { aligned, type ProductLayer, sharesLattice } from "../raster/align.js";
import { type Grid, mapped, type Opened, withOpened } from "../raster/layer.js";
import type { FactLayers } from "../raster/locate.js";
import { readParameters } from "./pair-parameters.js";

const SPEED_OF_LIGHT_M_PER_S = 299_792_458;
const REFERENCE_RADIUS_M = 200;
const nonZero = (value: number): number => value || Number.NaN;

/** The rasters that come with pairs. HyP3's angles are in radians: up from the horizontal, and from east toward north. */
const FACT_RASTERS: [keyof Facts, RegExp, (value: number) => number][] = [
  ["elevationM", /(^|[._])(dem|hgt)(_clip(ped)?)?\.tiff?$/i, (metres) => metres],
  ["incidenceDeg", /_lv_theta(_clip(ped)?)?\.tif$/, (angle) => 90 - nonZero(angle) / RAD_PER_DEGREE],
  ["azimuthDeg", /_lv_phi(_clip(ped)?)?\.tif$/, (angle) => nonZero(angle) / RAD_PER_DEGREE - 90],
  ["lookEast", /\.geo\.E\.tif$/, nonZero],
  ["lookNorth", /\.geo\.N\.tif$/, nonZero],
  ["lookUp", /\.geo\.U\.tif$/, nonZero],
];

type Named = Input & PairName;

/** Naming one pair's file names all that are beside it. */
async function listInputs(job: Job): Promise<Input[]> {
  const isFolder = statSync(job.file).isDirectory();
  const inputs: Input[] = [];
  for (const { path, name, status } of job.list(isFolder ? job.file : dirname(job.file), isFolder ? 3 : 1)) {
    const isProduct = /\.zip$/i.test(name) && (readPairName(name) !== undefined || path === job.file);
    if (isProduct) inputs.push(...(await ofProduct(path, () => zippedInputs(path, job.scratchDir))));
    else if (status.isFile()) inputs.push(plainInput(path));
  }
  return inputs;
}

function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** A folder of interferograms as HyP3, LiCSAR and GAMMA write them. */
class PairFolder implements Network {
  readonly pairs: Pair[] = [];
  private readonly burst?: string;
  private readonly sample: string;
  /** What the pairs that were opened say of their scene. */
  private readonly stated: ((key: string) => number)[] = [];

  constructor(
    private readonly job: Job,
    private readonly inputs: Input[],
    private readonly opened: Opened,
  ) {
    const named = inputs.flatMap((input): Named[] =>
      [readPairName(basename(input.name)) ?? []].flat().map((name) => ({ ...input, ...name })),
    );
    const bursts = [...new Set(named.flatMap(({ name }) => burstsOf(basename(name)) ?? []))];
    this.burst = bursts.length > 0 ? chooseLayer(job, "sets of bursts", bursts) : undefined;
    const byDates = new Map<string, Named[]>();
    for (const file of named.filter((input) => this.isOfBurst(input))) {
      const key = `${file.firstMs} ${file.secondMs}`;
      byDates.set(key, [...(byDates.get(key) ?? []), file]);
    }
    const phases = named.filter(({ holds }) => holds === "phase");
    if (phases.length === 0)
      throw new InputError(`${job.file} has no GeoTIFF of a pair's phase, such as 20240119-20240131_unw.tif`);
    this.sample = basename(phases[0].name);
    const expectsCoherence = isHyp3(this.sample) || named.some(({ holds }) => holds === "coherence");
    for (const files of byDates.values()) {
      const ranked = files.sort((a, b) => b.rank - a.rank);
      const [phase, second] = ranked.filter(({ holds }) => holds === "phase");
      if (!phase) continue;
      if (second?.rank === phase.rank)
        job.warnings.add("second files of one pair, which were passed over", second.name);
      const nearness = ({ name }: Named): number => sharedLength(dirname(name), dirname(phase.name));
      const coherence = ranked
        .filter(({ holds }) => holds === "coherence")
        .sort((a, b) => nearness(b) - nearness(a))
        .at(0);
      this.pairs.push({ ...phase, open: () => this.open(phase, coherence, expectsCoherence) });
    }
  }

  async describe(grid: Grid): ReturnType<Network["describe"]> {
    const scene = await this.parametersIn(this.inputs.find(({ name }) => basename(name) === "metadata.txt"));
    const values = (key: string): number[] => [...this.stated, scene].map((of) => of(key)).filter(Number.isFinite);
    const usual = (key: string): number => median(values(key));
    const format = isHyp3(this.sample) ? "HyP3 pairs" : /\.geo\./.test(this.sample) ? "LiCSAR pairs" : "GeoTIFF pairs";
    const ofFormat = format === "GeoTIFF pairs" ? undefined : SENTINEL_1_WAVELENGTH_M;
    // HyP3 picks a point for each pair. It is a reference only where all have the same.
    const [lons, lats] = ["Longitude", "Latitude"].map((axis) => values(`${axis} of the reference point (WGS84)`));
    const isShared = lons.length > 1 && [lons, lats].every((axis) => Math.max(...axis) - Math.min(...axis) < 1e-3);
    return {
      delivery: {
        format,
        source: this.burst && `the bursts ${quote(this.burst)}`,
        layer: this.burst,
        wavelengthM: usual("WAVELENGTH_METRES") || SPEED_OF_LIGHT_M_PER_S / usual("radar_freq") || ofFormat,
        reference: isShared ? { lon: lons[0], lat: lats[0], radiusM: REFERENCE_RADIUS_M } : undefined,
        facts: {
          incidenceDeg: usual("INCIDENCE_DEGREES") || usual("avg_incidence_angle") || incidenceDegOf(usual),
          slantRangeM: usual("Slant range center") || usual("centre_range_m"),
          azimuthDeg: azimuthOfHeading(values("Heading")[0] ?? values("HEADING_DEGREES")[0]),
        },
      },
      facts: this.job.intake.existing ? undefined : await this.openFacts(grid),
    };
  }

  private isOfBurst({ name }: Input): boolean {
    return (burstsOf(basename(name)) ?? this.burst) === this.burst;
  }

  private async openRaster(input: Input): Promise<TiffLayer & ProductLayer> {
    const { product } = input;
    return ofProduct(product, async () => ({
      ...(await openTiff(await input.path(), this.opened, input.name)),
      product,
    }));
  }

  private async parametersIn(input?: Input): Promise<(key: string) => number> {
    return readParameters(input ? await ofProduct(input.product, async () => readText(await input.path())) : "");
  }

  private async open(file: Named, coherenceFile: Named | undefined, expectsCoherence: boolean): Promise<PairRasters> {
    const name = basename(file.name);
    const text = this.inputs.find((input) => input.name.endsWith(".txt") && name.startsWith(`${stemOf(input.name)}_`));
    const lacking = (expectsCoherence && !coherenceFile && "coherence") || (isHyp3(name) && !text && "parameters");
    // A watch could not take a date back when the rest of the product arrives.
    if (lacking && this.job.isWatched)
      throw new ProductError(file.product, `${file.name} has no file of its ${lacking} yet`);
    const phase = await this.openRaster(file);
    const unit = phase.metadata("DATA_UNITS") ?? "radians";
    if (phase.isInteger || !/^rad/i.test(unit)) {
      const held = phase.isInteger ? "whole numbers, as a picture does" : quote(unit);
      throw new ProductError(file.product, `${file.name} holds ${held}, where phase in radians is expected`);
    }
    const parameters = await this.parametersIn(text);
    this.stated.push((key) => Number(phase.metadata(key) ?? parameters(key)));
    const scores = coherenceFile && (await this.openRaster(coherenceFile));
    return {
      phase,
      // LiCSAR stores coherence in bytes.
      coherence: scores?.isInteger ? { ...mapped(scores, (byte) => byte / 255), product: scores.product } : scores,
      isZeroNoData: (phase.noData ?? 0) === 0,
      bperpM: text ? parameters("Baseline") : await this.listedBaselineM(file),
    };
  }

  /** LiCSAR's `baselines` has a line for each date: the primary date, the date, its baseline and its days. */
  private async listedBaselineM({ firstMs, secondMs }: Named): Promise<number | undefined> {
    const input = this.inputs.find(({ name }) => basename(name) === "baselines");
    if (!input) return undefined;
    const rows = (await readText(await input.path()))
      .split("\n")
      .map((line) => line.trim().split(/\s+/))
      .filter((row) => row.length === 4);
    const at = (timeMs: number): number => {
      const date = compactTime(timeMs);
      return Number(rows.find((row) => row[1] === date)?.[2] ?? (rows[0]?.[0] === date ? 0 : Number.NaN));
    };
    return at(secondMs) - at(firstMs);
  }

  private async openFacts(grid: Grid): Promise<FactLayers> {
    const facts: FactLayers = {};
    for (const [fact, pattern, convert] of FACT_RASTERS) {
      const input = this.inputs.find(
        (candidate) => pattern.test(basename(candidate.name)) && this.isOfBurst(candidate),
      );
      const layer = input && (await this.openRaster(input));
      if (layer && sharesLattice(layer, grid)) facts[fact] = mapped(aligned(layer, grid), convert);
      else if (layer)
        this.job.warnings.note(`${layer.name} is not on the pairs' grid, and was passed over; --dem takes any grid`);
    }
    return facts;
  }
}

/** From HyP3's triangle of the Earth's centre, the satellite and the middle of the scene. */
function incidenceDegOf(parameter: (key: string) => number): number {
  const [radius, height, range] = ["Earth radius at nadir", "Spacecraft height", "Slant range center"].map(parameter);
  return Math.acos(((radius + height) ** 2 - radius ** 2 - range ** 2) / (2 * radius * range)) / RAD_PER_DEGREE;
}

export function readPairTiffs(job: Job): Promise<Findings> {
  return withOpened(async (opened) => readNetwork(job, new PairFolder(job, await listInputs(job), opened), opened));
}
