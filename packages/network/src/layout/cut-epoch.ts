import {
  type Acquisition,
  PHASE_GAP,
  PHASE_STEPS,
  type StackSettings,
  TAU,
  type TileEpoch,
  type TileLayout,
} from "@arcwatch/core";

function meanOver(values: Float32Array | undefined, rows: Uint32Array): number {
  if (!values) return Number.NaN;
  let sum = 0;
  let known = 0;
  for (const row of rows) {
    if (Number.isNaN(values[row])) continue;
    sum += values[row];
    known++;
  }
  return sum / known;
}

/** Cuts an acquisition into the tiles' shares. `index` is its position in order of time. */
export function cutEpoch(
  settings: StackSettings,
  tiles: readonly TileLayout[],
  acquisition: Acquisition,
  index: number,
): TileEpoch[] {
  const codes = new Uint16Array(acquisition.phaseRad.length);
  for (const { firstPoint, fileRow } of tiles) {
    for (let local = 0; local < fileRow.length; local++) {
      const cycles = (settings.phaseSign * acquisition.phaseRad[fileRow[local]]) / TAU;
      const code = Math.floor((cycles - Math.floor(cycles)) * PHASE_STEPS + 0.5);
      codes[firstPoint + local] = Number.isNaN(code) ? PHASE_GAP : code === PHASE_STEPS ? 0 : code;
    }
  }
  return tiles.map(({ firstPoint, fileRow, haloPoints }) => {
    const phase = new Uint16Array(fileRow.length + haloPoints.length);
    phase.set(codes.subarray(firstPoint, firstPoint + fileRow.length));
    for (let k = 0; k < haloPoints.length; k++) phase[fileRow.length + k] = codes[haloPoints[k]];
    return {
      index,
      timeMs: acquisition.timeMs,
      bperpM: meanOver(acquisition.bperpM, fileRow),
      temperatureC: meanOver(acquisition.temperatureC, fileRow),
      phase,
    };
  });
}
