import type { CombineOptions } from "@arcwatch/combine";
import { type Command, InvalidArgumentError } from "commander";
import { outOption } from "../flags.js";
import { parseNumber } from "../numbers.js";
import { labelledLines } from "../printable.js";

const HELP = `
Each folder is the --out of an "arcwatch run" or "arcwatch export", of a stack whose
stack.json has "look". One track must see the ground from the east and one from the
west. Motion to the north is assumed to be zero.

The results are cells.csv, up.csv, east.csv, cells.gpkg and report.html.

Example:
  arcwatch combine results-ascending results-descending --out motion`;

const REFERENCE_RADIUS_M = 200;

function parseReference(text: string): CombineOptions["reference"] {
  const [lon, lat, radiusM = REFERENCE_RADIUS_M, ...rest] = text.split(",").map(parseNumber);
  if (Math.abs(lon) <= 360 && Math.abs(lat) <= 90 && radiusM > 0 && rest.length === 0) {
    return { centre: [lon, lat], radiusM };
  }
  throw new InvalidArgumentError("Expected LON,LAT in degrees, or LON,LAT,METRES.");
}

interface Flags extends Pick<CombineOptions, "reference"> {
  out: string;
  cell?: number;
}

async function run(folders: string[], { out, cell, reference }: Flags): Promise<void> {
  const { combineTracks, describeCombination, writeCombination } = await import("@arcwatch/combine");
  const combination = await combineTracks(folders, { cellM: cell, reference });
  await writeCombination(combination, out);
  const title = `up and east from ${folders.length} tracks`;
  process.stdout.write(labelledLines(title, [...describeCombination(combination), ["files", out]]));
}

export function addCombineCommand(program: Command): void {
  program
    .command("combine")
    .description("turn the results of two or more tracks into up and east motion")
    .argument("<results...>", "the tracks' result folders")
    .addOption(outOption())
    .option("--cell <metres>", "the side of a cell (default: 100)", parseNumber)
    .option(
      "--reference <lon,lat[,metres]>",
      `stable ground, within ${REFERENCE_RADIUS_M} m unless told (default: the half of the cells whose rates agree best)`,
      parseReference,
    )
    .addHelpText("after", HELP)
    .action(run);
}
