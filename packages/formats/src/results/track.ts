// track.json: how a result folder's stack sees the ground, which `combine` needs.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@arcwatch/core";
import { parseJson } from "../json.js";
import { parseSettings, type SettingsFile } from "../stack/settings.js";
import { readText } from "../table/read-text.js";

export const TRACK_FILE = "track.json";

export type Track = Pick<SettingsFile, "settings" | "look">;

/** Its keys are those of `stack.json`. */
export function encodeTrack({ settings: { id, wavelengthM, incidenceDeg, reference }, look }: Track): Uint8Array {
  const track = { id, wavelength_m: wavelengthM, incidence_deg: incidenceDeg, look, reference };
  return Buffer.from(`${JSON.stringify(track, null, 2)}\n`);
}

export async function readTrack(results: string): Promise<Track> {
  const file = join(results, TRACK_FILE);
  if (existsSync(file)) return parseSettings(file, parseJson(file, await readText(file)));
  if (!existsSync(results)) throw new InputError(`the result folder ${results} does not exist`);
  if (existsSync(join(results, "stack.json"))) {
    throw new InputError(`${results} is a stack; name the folder that "arcwatch run" wrote its results to`);
  }
  throw new InputError(
    `${results} has no ${TRACK_FILE}; "arcwatch run" and "arcwatch export" write it with the results`,
  );
}
