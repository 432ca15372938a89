import {
  type Adjacency,
  buildAdjacency,
  joinArcs,
  type RegionShare,
  regionPointsOf,
  type StackSettings,
  sample,
  type TileLayout,
} from "@arcwatch/core";
import { PARAMETERS } from "@arcwatch/tracking";
import { Clusters } from "../layout/graph.js";

/** The first tile of each region, and the number of tiles. */
function regionBounds(settings: StackSettings, tiles: readonly TileLayout[], points: number): number[] {
  const regions = Math.min(tiles.length, Math.ceil(points / regionPointsOf(settings)));
  return Array.from({ length: regions + 1 }, (_, region) => Math.round((region * tiles.length) / regions));
}

/** The points around some, layer by layer along the arcs. */
function layersAround({ first, other }: Adjacency, held: Set<number>, depth: number): number[][] {
  const layers = [[...held]];
  while (layers.length <= depth) {
    const next: number[] = [];
    for (const point of layers[layers.length - 1]) {
      for (let k = first[point]; k < first[point + 1]; k++) {
        if (!held.has(other[k])) next.push(other[k]);
        held.add(other[k]);
      }
    }
    layers.push(next);
  }
  return layers.slice(1);
}

/** A run of tiles can lie on both sides of a bay. This adds the shortest ways through other ground that join its parts. */
function connect({ first, other }: Adjacency, held: Set<number>): void {
  const reached = [...held];
  const places = new Map(reached.map((point, place) => [point, place]));
  /** For each point reached: the held one that it was reached from, and the one before it on that way. */
  const origins = reached.map((_, place) => place);
  const previous = reached.map(() => -1);
  const parts = new Clusters(reached.length);
  let count = reached.length;
  const hold = (from: number): void => {
    for (let place = from; previous[place] >= 0; place = previous[place]) held.add(reached[place]);
  };
  for (const [place, point] of reached.entries()) {
    for (let k = first[point]; k < first[point + 1]; k++) if (parts.join(place, places.get(other[k]) ?? place)) count--;
  }
  for (let place = 0; place < reached.length && count > 1; place++) {
    for (let k = first[reached[place]]; k < first[reached[place] + 1]; k++) {
      const met = places.get(other[k]);
      if (met === undefined) {
        places.set(other[k], reached.length);
        reached.push(other[k]);
        origins.push(origins[place]);
        previous.push(place);
      } else if (parts.join(origins[place], origins[met])) {
        count--;
        hold(place);
        hold(met);
      }
    }
  }
}

function groupBy(points: Iterable<number>, keyOf: (point: number) => number): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  for (const point of Uint32Array.from(points).sort()) {
    const group = groups.get(keyOf(point));
    if (group) group.push(point);
    else groups.set(keyOf(point), [point]);
  }
  return groups;
}

/** Cuts a stack into regions, each given as its shares in the order of the tiles. None, if it is small enough whole. */
export function planRegions(settings: StackSettings, tiles: readonly TileLayout[]): RegionShare[][] {
  const points = tiles.reduce((sum, { ids }) => sum + ids.length, 0);
  const bounds = regionBounds(settings, tiles, points);
  if (bounds.length <= 2) return [];
  const { arcFrom, arcTo } = joinArcs(tiles);
  const graph = buildAdjacency(points, arcFrom, arcTo);
  const tileOf = new Uint32Array(points);
  for (const { index, firstPoint, ids } of tiles) tileOf.fill(index, firstPoint, firstPoint + ids.length);
  const regionOfTile = tiles.map(({ index }) => bounds.findLastIndex((firstTile) => firstTile <= index));
  const localsOf = (tile: number, of: readonly number[] = []): Uint16Array =>
    Uint16Array.from(of, (point) => point - tiles[tile].firstPoint);

  const tiePoints = bounds.slice(1).map(() => new Set<number>());
  const kept = tiePoints.map((own, region) => {
    const [start, end] = [bounds[region], bounds[region + 1]].map((tile) => tiles[tile]?.firstPoint ?? points);
    const held = new Set(Array.from({ length: end - start }, (_, k) => start + k));
    const layers = layersAround(graph, held, PARAMETERS.haloArcs);
    connect(graph, held);
    // The inner half of the halo has ground on all sides in both regions.
    const inner = layers.slice(0, PARAMETERS.haloArcs / 2).flat();
    for (const [owner, shared] of groupBy(inner, (point) => regionOfTile[tileOf[point]])) {
      for (const point of sample(shared, PARAMETERS.borderPoints))
        for (const each of [own, tiePoints[owner]]) each.add(point);
    }
    return [...groupBy(held, (point) => tileOf[point])].map(([tile, of]) => ({ tile, kept: localsOf(tile, of) }));
  });
  return kept.map((shares, region) => {
    const ties = groupBy(tiePoints[region], (point) => tileOf[point]);
    return shares.map((share) => ({
      ...share,
      isOwn: regionOfTile[share.tile] === region,
      tiePoints: localsOf(share.tile, ties.get(share.tile)),
    }));
  });
}
