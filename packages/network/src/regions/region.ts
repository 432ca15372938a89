import type { Region, RegionShare, SavedSite, StackSettings, TileLayout } from "@arcwatch/core";
import { type ArcReport, decodeArcReport, PARAMETERS, type Parameters } from "@arcwatch/tracking";
import { openNetwork } from "../site.js";

type Values = Uint8Array | Uint16Array | Int16Array | Uint32Array | Float32Array | Float64Array;

/** Copies bytes, so that V8 sees one type of array in the loop. */
function pick<Picked extends Values>(values: Picked, indexes: Uint16Array | Uint32Array): Picked {
  if (indexes.length === values.length) return values;
  const picked = values.slice(0, indexes.length) as Picked;
  const width = values.BYTES_PER_ELEMENT;
  const [from, to] = [values, picked].map(
    ({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength),
  );
  for (let k = 0, at = 0; k < indexes.length; k++) {
    for (let byte = indexes[k] * width, end = byte + width; byte < end; byte++) to[at++] = from[byte];
  }
  return picked;
}

/** The tiles as those of a site that is only the region, and each one's arcs that lie within it. */
function cutTiles(
  shares: readonly RegionShare[],
  whole: readonly TileLayout[],
): { tile: TileLayout; arcs: Uint32Array }[] {
  let held = 0;
  /** For each tile's own points: the index in the region, or -1. */
  const indexes = shares.map(({ kept }, k) => {
    const ofTile = new Int32Array(whole[k].ids.length).fill(-1);
    for (const local of kept) ofTile[local] = held++;
    return ofTile;
  });
  function indexOfSitePoint(point: number): number {
    const k = whole.findLastIndex(({ firstPoint }) => firstPoint <= point);
    return indexes[k]?.[point - whole[k].firstPoint] ?? -1;
  }
  return shares.map(({ kept }, index) => {
    const given = whole[index];
    const ofLocals = [...indexes[index], ...Array.from(given.haloPoints, indexOfSitePoint)];
    const indexOf = (local: number): number => ofLocals[local];
    const firstPoint = indexOf(kept[0]);
    const arcs = Uint32Array.from(given.arcFrom.keys()).filter(
      (arc) => indexOf(given.arcFrom[arc]) >= 0 && indexOf(given.arcTo[arc]) >= 0,
    );
    const halo = new Map<number, number>();
    function localOf(point: number): number {
      if (point >= firstPoint && point < firstPoint + kept.length) return point - firstPoint;
      const local = halo.get(point) ?? kept.length + halo.size;
      halo.set(point, local);
      return local;
    }
    const arcTo = Uint16Array.from(arcs, (arc) => localOf(indexOf(given.arcTo[arc])));
    const tile = {
      index,
      tileCount: shares.length,
      firstPoint,
      ids: Array.from(kept, (local) => given.ids[local]),
      lonDeg: pick(given.lonDeg, kept),
      latDeg: pick(given.latDeg, kept),
      fileRow: pick(given.fileRow, kept),
      // The network reads only the own points'.
      amplitudeDispersion: pick(given.amplitudeDispersion, kept),
      haloPoints: Uint32Array.from(halo.keys()),
      arcFrom: Uint16Array.from(arcs, (arc) => indexOf(given.arcFrom[arc]) - firstPoint),
      arcTo,
      arcLengthM: pick(given.arcLengthM, arcs),
    };
    return { tile, arcs };
  });
}

function cutReport(report: ArcReport, kept: Uint16Array, arcs: Uint32Array): ArcReport {
  return {
    ...report,
    phase: pick(report.phase, kept),
    readings: report.readings.map(({ cycles, costs }) => ({ cycles: pick(cycles, arcs), costs: pick(costs, arcs) })),
    strengths: pick(report.strengths, arcs),
    flags: pick(report.flags, arcs),
  };
}

/** Opens a region, afresh or from what `save` gave. `tiles` are those of its `shares`, and rows keep their numbers. */
export function openRegion(
  settings: StackSettings,
  shares: readonly RegionShare[],
  tiles: readonly TileLayout[],
  saved?: SavedSite,
  parameters: Parameters = PARAMETERS,
): Region {
  const cut = cutTiles(shares, tiles);
  const ownTiles = cut.filter((_, k) => shares[k].isOwn).map(({ tile }) => tile);
  const own = {
    firstPoint: ownTiles[0].firstPoint,
    points: ownTiles.reduce((sum, { ids }) => sum + ids.length, 0),
    firstTile: ownTiles[0].index,
    tiles: ownTiles.length,
  };
  const { reference } = settings;
  const hasReference = reference !== undefined && ownTiles.some(({ ids }) => ids.includes(reference));
  const rows = saved?.rows.map((row) => ({ ...row, tile: shares.findIndex(({ tile }) => tile === row.tile) }));
  const network = openNetwork(
    { ...settings, reference: hasReference ? reference : undefined },
    cut.map(({ tile }) => tile),
    saved && rows && { parts: saved.parts, rows },
    parameters,
  );
  const ofTiePoints = (indexOf: (k: number, local: number) => number): Uint32Array =>
    Uint32Array.from(shares.flatMap(({ tiePoints }, k) => Array.from(tiePoints, (local) => indexOf(k, local))));
  const tieSiteIndexes = ofTiePoints((k, local) => tiles[k].firstPoint + local);
  const tieIndexes = ofTiePoints((k, local) => cut[k].tile.firstPoint + shares[k].kept.indexOf(local));
  return {
    add(reports) {
      const step = network.addReports(
        reports.map((bytes, k) => cutReport(decodeArcReport(bytes), shares[k].kept, cut[k].arcs)),
      );
      const tieCycles = network.cyclesOf(tieIndexes);
      return { ...step, heightsM: network.heightsM(), own, tieSiteIndexes, tieIndexes, tieCycles };
    },
    save() {
      const { parts, rows: changed } = network.save();
      return { parts, rows: changed.map((row) => ({ ...row, tile: shares[row.tile].tile })) };
    },
  };
}
