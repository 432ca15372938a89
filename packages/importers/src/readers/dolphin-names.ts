import type { Entry } from "../listing.js";

export const DATED_TIFF = /^(\d{8}(?:T\d{6})?)(?:\.slc)?\.tiff?$/i;

/** A work folder has `linked_phase` in itself, in `phase_linking`, or in a folder for each burst. */
export function linkedPhaseFolders(entries: readonly Entry[]): string[] {
  return entries.filter(({ name, status }) => name === "linked_phase" && status.isDirectory()).map(({ path }) => path);
}
