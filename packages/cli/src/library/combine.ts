import { combineTracks, writeCombination } from "@arcwatch/combine";

export interface CombineOptions {
  /** The folder for the files that `arcwatch combine` writes. */
  out: string;
  /** The side of a cell. Default: 100. */
  cellM?: number;
  /** Stable ground. Default: the half of the cells whose rates agree best. */
  reference?: { centre: [lonDeg: number, latDeg: number]; radiusM: number };
}

/** Up and east from the result folders of two or more tracks. */
export async function combineResults(folders: readonly string[], { out, ...options }: CombineOptions): Promise<void> {
  await writeCombination(await combineTracks(folders, options), out);
}
