import { InputError } from "@arcwatch/core";
import type { ImportFlags, ImportSummary } from "@arcwatch/importers";
import type { Command } from "commander";
import { parseNumber } from "../numbers.js";
import { ProgressBar } from "../progress-bar.js";
import { stopSignal } from "../signals.js";

const HELP = `
Interferograms:  a folder of GeoTIFF pairs from HyP3, LiCSAR or GAMMA; MintPy's ifgramStack.h5
Wrapped phase:   a folder of OPERA CSLC-S1 files, a StaMPS folder, a DePSI or stmtools Zarr folder,
                 MiaplPy's phase_series.h5 or slcStack.h5, dolphin's work folder
Displacement:    EGMS; MintPy's folder, series or HDF-EOS5; LiCSBAS's cum.h5; any table, shapefile,
                 GeoPackage or GeoJSON with points and dates. "arcwatch run" then lists in audit.csv
                 where it chooses another cycle than the publisher.

Importing into an existing stack adds the dates that it lacks, and the points that are new on them.

Examples:
  arcwatch import EGMS_L2b_022_0845_IW2_VV_2020_2024_1.zip --to island --bbox 13.17,38.69,13.2,38.72
  arcwatch import linked_phase --to dam --wavelength 0.05546576 --quality temporal_coherence.tif
  arcwatch import downloads --to city --watch`;

type Flags = ImportFlags & { to: string; watch?: boolean; settle: number };

async function run(file: string, { to, watch, settle, ...flags }: Flags): Promise<void> {
  const { describeImport, importFile, watchImports } = await import("@arcwatch/importers");
  const signal = stopSignal(new Error("the import was stopped, and changed nothing"));
  const warned = new Set<string>();
  const warn = ({ warnings }: ImportSummary): void => {
    for (const { message } of warnings) if (!warned.has(message)) process.stderr.write(`warning: ${message}\n`);
    warned.clear();
    for (const { message } of warnings) warned.add(message);
  };
  if (watch) {
    if (!(settle >= 0.1 && settle <= 86_400)) throw new InputError("--settle must be between 0.1 and 86400 (seconds)");
    process.stderr.write(`watching ${file}\n`);
    return watchImports(file, to, flags, {
      settleMs: 1000 * settle,
      signal,
      onImport(delivery, summary) {
        warn(summary);
        if (summary.stack.addedDates > 0) process.stdout.write(`${describeImport(summary)}\n`);
        else process.stderr.write(`${delivery} has no date that the stack lacks\n`);
      },
      onProblem: (message) => process.stderr.write(`not imported: ${message}\n`),
    });
  }
  const bar = new ProgressBar();
  const summary = await importFile(file, to, flags, {
    onProgress: (step, share) => bar.show(step, Math.floor(100 * share), 100),
    signal,
  }).finally(() => bar.clear());
  warn(summary);
  process.stdout.write(describeImport(summary));
}

export function addImportCommand(program: Command): void {
  program
    .command("import")
    .description("make a stack of another tool's file, or add a newer delivery to one")
    .argument("<file>", "the file or folder to read")
    .requiredOption("--to <stack>", "the stack's folder")
    .option("--stack-id <id>", "a new stack's id (default: its folder's name)")
    .option("--bbox <w,s,e,n>", "keep only this area, in degrees", (text) => text.split(",").map(parseNumber))
    .option("--same-reference", "add a delivery that shares no date with the stack")
    .option("--no-new-points", "leave out a later delivery's points that the stack lacks")
    .option("--watch", "keep running, and import each product that arrives")
    .option("--settle <seconds>", "with --watch, how long files must stay unchanged", parseNumber, 3)
    .optionsGroup("What the file may lack:")
    .option("--wavelength <m>", "the radar's wavelength; Sentinel-1 has 0.05546576", parseNumber)
    .option("--dates <list|file>", "the acquisitions' dates, with commas or one to a line")
    .option("--points <file>", "a table or layer with the points' ids and coordinates")
    .option("--lon <name>", "the column, variable or raster with longitude or easting")
    .option("--lat <name>", "the column, variable or raster with latitude or northing")
    .option("--crs <system>", "for projected coordinates: EPSG:32633, a PROJ string or a .prj file")
    .option("--geometry <file>", "an HDF5 file with latitude and longitude, such as geometryRadar.h5")
    .option("--incidence <deg>", "incidence angle, for heights", parseNumber)
    .option("--slant-range <m>", "slant range, for heights", parseNumber)
    .option("--heading <deg>", "flight direction, clockwise from north, for the look vector", parseNumber)
    .option("--dem <file[:dataset]>", "a raster of elevations, on any grid")
    .option("--reference <id|lon,lat>", "the point that results are relative to (default: the publisher's)")
    .optionsGroup("How to read it:")
    .option("--phase-sign <1|-1>", "1 if positive in the file is toward the satellite", parseNumber)
    .option("--baseline-sign <1|-1>", "-1 reverses the baselines, and so the heights", parseNumber)
    .option("--no-baselines", "leave the baselines out")
    .option("--units <mm|cm|m|rad>", "the unit of the values")
    .option("--layer <name>", "which of several layers, series or bursts")
    .option("--date-order <dmy|mdy>", "for dates such as 01/02/2024")
    .option("--id-column <name>", "the column or variable with the points' ids")
    .option("--encoding <name>", "the code page of a table that is not Unicode")
    .optionsGroup("Which pixels of a raster become points:")
    .option(
      "--max-dispersion <n>",
      "highest amplitude dispersion (default: 0.4; CSLC 0.25; none with a layer)",
      parseNumber,
    )
    .option("--mask <file[:dataset]>", "a raster that is not 0 at the wanted pixels")
    .option("--quality <file[:dataset]>", "a raster such as temporal coherence")
    .option("--min-quality <n>", "lowest value of --quality (default: 0.7)", parseNumber)
    .option(
      "--min-coherence <n>",
      "lowest mean coherence over the pairs (default: 0.3; none with a layer)",
      parseNumber,
    )
    .addHelpText("after", HELP)
    .action(run);
}
