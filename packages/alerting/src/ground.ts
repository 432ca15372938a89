import { buildAdjacency, radPerMm, type SiteGeometry, type SitePoints, type StackSettings } from "@arcwatch/core";
import { findNeighbours, type Neighbours, relativeLengths } from "./neighbours.js";

/** What the evaluator must know of a stack. */
export interface SiteDescription {
  settings: StackSettings;
  geometry: SiteGeometry;
  /** The site index of each tile's first point. */
  tileStarts: readonly number[];
}

/** A site's points and how they are joined. */
export class Ground {
  readonly stack: string;
  readonly geometry: SitePoints;
  readonly tileStarts: readonly number[];
  readonly count: number;
  readonly radPerMm: number;
  readonly near: Neighbours;
  /** Every arc, with a weight for each entry that falls with its length. */
  readonly graph: Neighbours & { closeness: Float32Array };
  /** Site index of the named reference. */
  readonly reference: number | undefined;
  private readonly visits: Uint32Array;
  private visit = 0;

  constructor({ settings, geometry, tileStarts }: SiteDescription) {
    this.stack = settings.id;
    const { arcFrom, arcTo, arcLengthM: _, ...points } = geometry;
    this.geometry = points;
    this.tileStarts = tileStarts;
    this.count = geometry.ids.length;
    this.radPerMm = radPerMm(settings);
    const lengths = relativeLengths(geometry);
    this.near = findNeighbours(geometry, lengths);
    const { first, other, end } = buildAdjacency(this.count, arcFrom, arcTo);
    const closeness = new Float32Array(end.length);
    for (let at = 0; at < end.length; at++) closeness[at] = 1 / (1 + lengths[end[at] >> 1] ** 2);
    this.graph = { first, other, closeness };
    const reference = settings.reference === undefined ? -1 : geometry.ids.indexOf(settings.reference);
    this.reference = reference < 0 ? undefined : reference;
    this.visits = new Uint32Array(this.count);
  }

  /**
   * The points around `inner` that `admits`, layer by layer along the arcs, until there are `wanted` beyond the first
   * `skippedLayers`.
   */
  around(inner: readonly number[], wanted: number, admits: (point: number) => boolean, skippedLayers = 0): number[] {
    const { first, other } = this.graph;
    const { visits } = this;
    const visit = ++this.visit;
    for (const point of inner) visits[point] = visit;
    const found: number[] = [];
    for (let [layer, depth] = [inner, 0]; layer.length > 0 && found.length < wanted; depth++) {
      const next: number[] = [];
      for (const point of layer) {
        for (let at = first[point]; at < first[point + 1]; at++) {
          if (visits[other[at]] === visit) continue;
          visits[other[at]] = visit;
          next.push(other[at]);
          if (depth >= skippedLayers && admits(other[at])) found.push(other[at]);
        }
      }
      layer = next;
    }
    return found;
  }
}
