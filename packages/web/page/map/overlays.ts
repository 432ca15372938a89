import type { Area } from "@arcwatch/alerting/area";
import { METRES_PER_DEGREE, RAD_PER_DEGREE, TAU } from "@arcwatch/core";
import { computed } from "@preact/signals";
import type { Feature, FeatureCollection, Geometry } from "geojson";
import type { LayerSpecification } from "maplibre-gl";
import { COMPARED_COLOURS } from "../charts/chart.js";
import { areaOf } from "../places.js";
import * as state from "../state.js";

export const OVERLAY_SOURCE = "overlays";

const [INK, TEAL, GREY] = ["#14212e", "#00796b", "#55616d"];
const CIRCLE_CORNERS = 48;

type Role =
  | "patch"
  | "doubt"
  | "chosen-patch"
  | "member"
  | "area"
  | "silence"
  | "reference"
  | "compared"
  | "draft"
  | "line"
  | "corner"
  | "chosen-point";
const feature = (role: Role, geometry: object, colour?: string): Feature => ({
  type: "Feature",
  properties: { role, colour },
  geometry: geometry as Geometry,
});

function circle([lon, lat]: number[], radiusM: number): number[][] {
  const radiusDeg = radiusM / METRES_PER_DEGREE;
  return Array.from({ length: CIRCLE_CORNERS + 1 }, (_, corner) => {
    const angle = (TAU * (corner % CIRCLE_CORNERS)) / CIRCLE_CORNERS;
    return [lon + (radiusDeg * Math.cos(angle)) / Math.cos(lat * RAD_PER_DEGREE), lat + radiusDeg * Math.sin(angle)];
  });
}

/** A list of ids has no outline. */
function outlined(role: Role, area: Area | undefined, colour?: string): Feature[] {
  if (!area || area.type === "PointIds") return [];
  if (area.type !== "Point" && area.type !== "MultiPoint") return [feature(role, area, colour)];
  const centres = area.type === "Point" ? [area.coordinates] : area.coordinates;
  const coordinates = centres.map((centre) => [circle(centre, area.radius_m)]);
  return [feature(role, { type: "MultiPolygon", coordinates }, colour)];
}

function patches(): Feature[] {
  const chosen = state.selectedAlert.value;
  const others = state.events.value.filter(({ id, state }) => state === "firing" && id !== chosen?.event);
  return [...others, ...(chosen ? [chosen] : [])].flatMap((alert) => {
    const role = alert === chosen ? "chosen-patch" : alert.kind === "confidence" ? "doubt" : "patch";
    return alert.outline.length > 0 ? feature(role, { type: "Polygon", coordinates: [alert.outline] }) : [];
  });
}

/** What is being drawn, or else what was drawn and is chosen. The start of a profile has a mark. */
function drawing(): Feature[] {
  const [draft, chosen] = [state.draft.value, state.selection.value];
  if (!draft && chosen && "area" in chosen) return outlined("draft", areaOf(chosen.area));
  const corners = draft?.corners ?? (chosen && "line" in chosen ? chosen.line : []);
  const shape =
    draft?.shape === "area"
      ? feature("draft", { type: "Polygon", coordinates: [[...corners, corners[0]]] })
      : feature("line", { type: "LineString", coordinates: corners });
  const marked = feature("corner", { type: "MultiPoint", coordinates: draft ? corners : corners.slice(0, 1) });
  return [marked, shape].slice(0, corners.length);
}

/** All that is drawn on the map beside the points and the arcs. */
export const overlays = computed((): FeatureCollection => {
  const [{ patch, point, others = [] } = {}, { reference }, sought] = [
    state.detail.value,
    state.view.value,
    state.sought.value,
  ];
  const rings = [point?.position, sought].filter((position) => position !== undefined);
  const features = [
    ...patches(),
    ...state.subscriptions.value.flatMap(({ area }) => outlined("area", area)),
    ...state.silences.value.flatMap(({ area }) => outlined("silence", area)),
    ...outlined("reference", reference === undefined ? undefined : areaOf(reference)),
    ...state.compared.value.flatMap((place, i) => outlined("compared", areaOf(place), COMPARED_COLOURS[i])),
    ...others.flatMap(({ position: coordinates }, i) =>
      coordinates ? feature("chosen-point", { type: "Point", coordinates }, COMPARED_COLOURS[i]) : [],
    ),
    ...drawing(),
    ...(patch ? [feature("member", { type: "MultiPoint", coordinates: patch.sampled })] : []),
    ...rings.map((coordinates) => feature("chosen-point", { type: "Point", coordinates }, INK)),
  ];
  return { type: "FeatureCollection", features };
});

function layer<Type extends LayerSpecification["type"]>(
  type: Type,
  role: Role,
  paint: Extract<LayerSpecification, { type: Type }>["paint"],
): LayerSpecification {
  const filter = ["==", ["get", "role"], role];
  return { id: `${role}-${type}`, type, source: OVERLAY_SOURCE, filter, paint } as LayerSpecification;
}

export const LAYERS_BELOW_POINTS = [
  layer("fill", "area", { "fill-color": TEAL, "fill-opacity": 0.06 }),
  layer("fill", "silence", { "fill-color": GREY, "fill-opacity": 0.18 }),
  layer("fill", "draft", { "fill-color": TEAL, "fill-opacity": 0.14 }),
  layer("fill", "chosen-patch", { "fill-color": "#fff", "fill-opacity": 0.7 }),
  // An outline can hold points that are not the alert's own.
  layer("circle", "member", {
    "circle-radius": ["interpolate", ["linear"], ["zoom"], 13, 4, 18, 12],
    "circle-color": "#ffe9a8",
  }),
];

export const LAYERS_ABOVE_POINTS = [
  layer("line", "area", { "line-color": TEAL, "line-width": 1.5, "line-dasharray": [3, 2] }),
  layer("line", "patch", { "line-color": INK, "line-width": 1.1, "line-opacity": 0.7 }),
  layer("line", "doubt", { "line-color": INK, "line-width": 1, "line-opacity": 0.55, "line-dasharray": [2, 3] }),
  layer("line", "chosen-patch", { "line-color": INK, "line-width": 2.5 }),
  layer("line", "draft", { "line-color": TEAL, "line-width": 2 }),
  layer("line", "line", { "line-color": TEAL, "line-width": 2.5 }),
  layer("line", "compared", { "line-color": ["get", "colour"], "line-width": 2 }),
  layer("line", "reference", { "line-color": INK, "line-width": 1, "line-gap-width": 2 }),
  layer("circle", "corner", {
    "circle-radius": 4,
    "circle-color": "#fff",
    "circle-stroke-color": TEAL,
    "circle-stroke-width": 2,
  }),
  layer("circle", "chosen-point", {
    "circle-radius": 11,
    "circle-opacity": 0,
    "circle-stroke-color": ["get", "colour"],
    "circle-stroke-width": 2.5,
  }),
];
