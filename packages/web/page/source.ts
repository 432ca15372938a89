import type { View } from "@arcwatch/analysis";
import type {
  AlertView,
  Arcs,
  LonLat,
  PatchFigures,
  PlaceSeriesView,
  PointFigures,
  Positions,
  Values,
} from "../src/wire/index.js";

/** A point by its id, or by its place in the positions. */
export type PointKey = { id: string } | { index: number; layout: string };

/**
 * Where the page's data comes from: the service, or the report that holds the page. Both throw `InputError` for what
 * they do not have, and for a view that they cannot give.
 */
export interface Source {
  stacks(): Promise<string[]>;
  /** The same object as before while nothing has changed. */
  values(stack: string, view: View): Promise<Values>;
  positions(stack: string): Promise<Positions>;
  arcs(stack: string, near: LonLat): Promise<Arcs>;
  /** The service gives only the newest of the resolved alerts, and `also`. */
  alerts(stack: string, also?: string): Promise<AlertView[]>;
  point(stack: string, key: PointKey): Promise<PointFigures>;
  patch(stack: string, alert: string): Promise<PatchFigures | undefined>;
  series(stack: string, place: string, view: View, filtered: boolean): Promise<PlaceSeriesView>;
}
