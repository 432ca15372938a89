import { PHASE_GAP, PHASE_STEPS, type SiteGeometry, TAU, type TileEpoch, type TileLayout } from "@arcwatch/core";
import { decodeEpoch, encodeRemediedEpoch, type Fault } from "@arcwatch/events";
import { fromCycles } from "./cycles.js";
import { pointsBeyond } from "./seam.js";

type Places = Pick<SiteGeometry, "eastM" | "northM">;

/** One acquisition of the whole site. */
export interface SiteEpoch {
  /** By site index. */
  codes: Uint16Array;
  /** By tile. */
  baselinesM: number[];
}

export function joinEpochs(tiles: readonly TileLayout[], epochs: readonly TileEpoch[]): SiteEpoch {
  const codes = new Uint16Array(tiles.reduce((points, { ids }) => points + ids.length, 0));
  for (const { index, firstPoint, ids } of tiles) codes.set(epochs[index].phase.subarray(0, ids.length), firstPoint);
  return { codes, baselinesM: epochs.map(({ bperpM }) => bperpM) };
}

/** Each tile's payload with the remedied phases in the place of the `given` ones. */
export function remediedPayloads(
  tiles: readonly TileLayout[],
  payloads: readonly Uint8Array[],
  { codes, baselinesM }: SiteEpoch,
  faults: Fault[],
): Uint8Array[] {
  return tiles.map(({ index, firstPoint, ids, haloPoints }) => {
    const given = decodeEpoch(payloads[index], 0);
    const phase = given.phase.map(
      (_, local) => codes[local < ids.length ? firstPoint + local : haloPoints[local - ids.length]],
    );
    return encodeRemediedEpoch({ ...given, bperpM: baselinesM[index], phase }, given, faults);
  });
}

function withoutSeam(given: Uint16Array, seam: NonNullable<Fault["seam"]>, site: Places): Uint16Array {
  const { azimuthDeg, distanceM, marginM, jumpRad } = seam;
  const codes = given.slice();
  for (const point of pointsBeyond(site, { azimuthDeg, distanceM: distanceM - marginM })) codes[point] = PHASE_GAP;
  if (jumpRad === undefined) return codes;
  const steps = PHASE_STEPS - Math.round((jumpRad * PHASE_STEPS) / TAU);
  for (const point of pointsBeyond(site, { azimuthDeg, distanceM: distanceM + marginM })) {
    if (given[point] !== PHASE_GAP) codes[point] = (given[point] + steps) % PHASE_STEPS;
  }
  return codes;
}

/** Undoes a fault of one file. A change of the reference date is undone by `tieTo`. */
export function remedy(epoch: SiteEpoch, fault: Fault, site: Places): SiteEpoch {
  if (fault.kind === "reference-date") return epoch;
  if (fault.kind === "cycles") return { ...epoch, codes: fromCycles(epoch.codes) };
  if (fault.seam) return { ...epoch, codes: withoutSeam(epoch.codes, fault.seam, site) };
  const codes = epoch.codes.map((code, point) => (code !== 0 || fault.references?.includes(point) ? code : PHASE_GAP));
  return { ...epoch, codes };
}

/** Adds the phases of the new reference date. A point that has none there, as one added later, needs no constant. */
export function tieTo({ codes, baselinesM }: SiteEpoch, reference: SiteEpoch, movesBaselines = false): SiteEpoch {
  return {
    codes: codes.map((code, point) => (code === PHASE_GAP ? code : (code + reference.codes[point]) % PHASE_STEPS)),
    baselinesM: baselinesM.map((bperpM, tile) => bperpM + ((movesBaselines && reference.baselinesM[tile]) || 0)),
  };
}
