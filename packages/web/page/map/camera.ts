import { effect, untracked } from "@preact/signals";
import { LngLatBounds, type Map as MapLibre, type PaddingOptions } from "maplibre-gl";
import type { LonLat } from "../../src/wire/index.js";
import { areaOf, cornersOf } from "../places.js";
import { camera, destination, detail, type Scene, scene, selectedAlert, selection } from "../state.js";
import { cornersOfSite } from "./pick.js";

const FLIGHT_MS = 900;
const PATCH_MARGIN = 0.2;
const SITE_MARGIN_PX = 20;

const boundsOf = (corners: LonLat[]): LngLatBounds =>
  corners.reduce((all, corner) => all.extend(corner), new LngLatBounds());

/** Keeps the site below the controls, and beside or above the legend, whichever shows it larger. */
function clearOfControls(map: MapLibre, bounds: LngLatBounds): PaddingOptions {
  const box = map.getContainer().getBoundingClientRect();
  const [controls, legend] = [".layers", ".legend"].map((part) =>
    document.querySelector(part)?.getBoundingClientRect(),
  );
  const gap = (coveredPx: number, ofPx: number): number =>
    SITE_MARGIN_PX + Math.max(0, Math.min(0.3 * ofPx, coveredPx));
  const plain = {
    top: gap((controls?.bottom ?? 0) - box.top, box.height),
    right: gap(0, 0),
    bottom: gap(0, 0),
    left: gap(0, 0),
  };
  if (!legend || legend.top >= box.bottom - 1) return plain;
  const beside = { ...plain, left: gap(legend.right - box.left, box.width) };
  const above = { ...plain, bottom: gap(box.bottom - legend.top, box.height) };
  const zoomWith = (padding: PaddingOptions): number => map.cameraForBounds(bounds, { padding })?.zoom ?? 0;
  const centred = { ...beside, right: beside.left };
  return [centred, beside, above].reduce((best, each) => (zoomWith(each) > zoomWith(best) ? each : best));
}

/** Near enough to tell points apart, and far enough to keep their neighbours in view. */
function closestZoom({ positions, frame }: Scene): number {
  const spacingPx = 36;
  return Math.min(19, Math.log2((spacingPx * frame.metresPerUnit) / (512 * positions.meta.spacing_m)));
}

/** What to bring into view: nothing for a selection without a place, and undefined while it is being loaded. */
function cornersOfSelection(): LonLat[] | undefined {
  const chosen = selection.value;
  if (!chosen) return [];
  if ("alert" in chosen) return selectedAlert.value?.outline ?? [];
  if ("line" in chosen) return chosen.line;
  if ("area" in chosen) return cornersOf(areaOf(chosen.area));
  return detail.value && (detail.value.point ? [detail.value.point.position] : []);
}

export function bindCamera(map: MapLibre): () => void {
  let placedOn: Scene["positions"] | undefined;

  map.on("moveend", () => {
    if (placedOn && !destination.peek()) camera.value = { centre: map.getCenter().toArray(), zoom: map.getZoom() };
  });

  function go(shown: Scene, corners: LonLat[] | "site" | "camera"): void {
    const first = placedOn !== shown.positions;
    const view = camera.peek();
    const flight = { maxZoom: closestZoom(shown), animate: !first, duration: FLIGHT_MS };
    placedOn = shown.positions;
    // A panel may just have opened beside the map.
    map.resize();
    destination.value = undefined;
    if (corners === "camera" && view) map.jumpTo({ center: view.centre, zoom: view.zoom });
    else if (Array.isArray(corners) && corners.length > 0) {
      const { clientWidth, clientHeight } = map.getContainer();
      map.fitBounds(boundsOf(corners), { ...flight, padding: PATCH_MARGIN * Math.min(clientWidth, clientHeight) });
    } else if (first || corners === "site") {
      const bounds = boundsOf(cornersOfSite(shown));
      map.fitBounds(bounds, { ...flight, padding: clearOfControls(map, bounds) });
    }
  }

  const stopGoing = effect(() => {
    const [shown, wanted] = [scene.value, destination.value];
    const corners = wanted === "selection" ? cornersOfSelection() : wanted;
    if (!shown || !corners) return undefined;
    const frame = requestAnimationFrame(() => go(shown, corners));
    return () => cancelAnimationFrame(frame);
  });

  // The panel that a click opens must not hide the point that was clicked.
  let revealed: unknown;
  const stopRevealing = effect(() => {
    const position = detail.value?.point?.position;
    if (!position || revealed === selection.peek() || destination.peek()) return;
    revealed = selection.peek();
    untracked(() => {
      map.resize();
      const { x, y } = map.project(position);
      const { clientWidth, clientHeight } = map.getContainer();
      if (Math.min(x, y, clientWidth - x, clientHeight - y) < 24) map.panTo(position);
    });
  });

  return () => {
    stopGoing();
    stopRevealing();
  };
}
