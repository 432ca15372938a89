// What the page knows of a place that is written as the API writes it.
import type { Area } from "@arcwatch/alerting/area";
import { parsePlace } from "@arcwatch/analysis";
import type { LonLat } from "../src/wire/index.js";
import { pointNoun, position, reference } from "./format.js";
import { alerts, site, subscriptions, view } from "./state.js";

/** Undefined for a point, for a whole stack, and for what has not been loaded. */
export function areaOf(text: string): Area | undefined {
  const place = parsePlace(text);
  if (place.kind === "area") return place.area;
  if (place.kind === "subscription") return subscriptions.value.find(({ id }) => id === place.id)?.area;
  const outline = place.kind === "alert" && alerts.value?.find(({ id }) => id === place.id)?.outline;
  return outline && outline.length > 0 ? { type: "Polygon", coordinates: [outline] } : undefined;
}

function positionsIn(coordinates: unknown): LonLat[] {
  if (!Array.isArray(coordinates)) return [];
  return typeof coordinates[0] === "number" ? [[coordinates[0], coordinates[1]]] : coordinates.flatMap(positionsIn);
}

export const cornersOf = (area: Area | undefined): LonLat[] =>
  area && "coordinates" in area ? positionsIn(area.coordinates) : [];

function middleOf(corners: LonLat[]): LonLat {
  const along = (axis: number): number[] => corners.map((corner) => corner[axis]);
  const middle = (axis: number): number => (Math.min(...along(axis)) + Math.max(...along(axis))) / 2;
  return [middle(0), middle(1)];
}

export function nameOf(text: string): string {
  const place = parsePlace(text);
  switch (place.kind) {
    case "point":
      return `${pointNoun(site.value)} ${place.id}`;
    case "area":
      return `Area at ${position(middleOf(cornersOf(place.area)), 4)}`;
    case "subscription":
      return subscriptions.value.find(({ id }) => id === place.id)?.name ?? `Subscription ${place.id}`;
    case "alert":
      return `Patch of the alert of ${alerts.value?.find(({ id }) => id === place.id)?.since ?? place.id}`;
    case "around":
      return "Ground around it";
  }
}

/** What the values on the page are relative to. */
export function referenceName(): string {
  const { reference: chosen } = view.value;
  if (chosen) return nameOf(chosen);
  return site.value ? (site.value.combined?.reference ?? reference(site.value.reference)) : "";
}
