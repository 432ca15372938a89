import { basename, dirname, join } from "node:path";
import { Hdf5File } from "../containers/hdf5.js";
import { stemOf } from "../inputs.js";
import { chooseLayer, type Findings, type Job } from "../job.js";
import { readNetwork } from "../pairs/read-network.js";
import { withOpened } from "../raster/layer.js";
import { readCube } from "../raster/read-cube.js";
import { isCslc, readCslcs } from "./cslc.js";
import { seriesCube } from "./hdf5-series.js";
import { ifgramStackOf } from "./ifgram-stack.js";

/** MintPy adds a word to a series' name with each correction, as in timeseries_ERA5_ramp_demErr.h5. */
const corrects = (later: string, earlier: string): boolean =>
  later.startsWith(`${stemOf(earlier)}_`) && later.endsWith(".h5");

function finalsOf(names: readonly string[]): string[] {
  return names.filter((name) => !names.some((other) => corrects(other, name)));
}

function readOpened(job: Job, path: string, layer?: string): Promise<Findings> {
  return withOpened(async (opened) => {
    const file = new Hdf5File(path);
    opened.push(file);
    if (isCslc(file)) return readCslcs(job, path);
    const network = ifgramStackOf(file);
    if (network) return readNetwork(job, network, opened);
    const cube = seriesCube(job, file);
    const source = path === job.file ? undefined : basename(path);
    return { selection: await readCube(job, { ...cube, delivery: { ...cube.delivery, source, layer } }, opened) };
  });
}

export function readHdf5(job: Job, path: string): Promise<Findings> {
  const name = basename(path);
  const isMintpy = /^(geo_)?timeseries/.test(name);
  const beside = isMintpy ? job.list(dirname(path)).map((entry) => entry.name) : [];
  const later = finalsOf(beside).find((other) => corrects(other, name));
  if (later) job.warnings.note(`${later} is beside it, with corrections that ${name} lacks`);
  return readOpened(job, path, isMintpy ? name : undefined);
}

/** Of a folder's series, that with the most corrections, unless a flag or the stack names another. */
export function readHdf5Folder(job: Job, dir: string, names: readonly string[]): Promise<Findings> {
  const { existing } = job.intake;
  // Release 0.1.0 read the uncorrected series, and kept no note of that.
  const earlier = existing && (existing.layer ?? "timeseries.h5");
  const finals = finalsOf(names);
  let name = names.find((candidate) => candidate === earlier);
  if (job.options.layer !== undefined) name = chooseLayer(job, "series", names);
  name ??= chooseLayer(job, "series", finals);
  if (!finals.includes(name)) job.warnings.note(`${name} was read, which lacks the corrections of ${finals[0]}`);
  else if (name === "timeseries.h5")
    job.warnings.note("timeseries.h5 is its only series, so MintPy has corrected nothing yet");
  return readOpened(job, join(dir, name), name);
}
