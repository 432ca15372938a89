import { formatPositions } from "@arcwatch/analysis";
import { effect, signal } from "@preact/signals";
import type { Map as MapLibre } from "maplibre-gl";
import type { LonLat } from "../../src/wire/index.js";
import { draft, events, scene, select, selection, showUntrusted } from "../state.js";
import { alertAt, pointsAt } from "./pick.js";

const REACH_PX = { mouse: 3, touch: 12, keyboard: 40 };
const CORNER_REACH_PX = 10;

/** The point under the mouse, and where that is on the map's canvas. */
export const hovered = signal<{ point: number; x: number; y: number } | undefined>(undefined);

const FEWEST_CORNERS = { area: 3, line: 2 };

export const canFinish = (): boolean =>
  !!draft.value && draft.value.corners.length >= FEWEST_CORNERS[draft.value.shape];

export function finishDraft(): void {
  if (!draft.value || !canFinish()) return;
  const { shape, corners } = draft.value;
  draft.value = undefined;
  select(shape === "line" ? { line: corners } : { area: `polygon:${formatPositions(corners)}` }, { fly: true });
}

export function undoCorner(): void {
  if (draft.value) draft.value = { ...draft.value, corners: draft.value.corners.slice(0, -1) };
}

/** Clicks, taps and Enter all choose what is there, or add a corner while an area or a line is being drawn. */
export function bindInput(map: MapLibre): () => void {
  const canvas = map.getCanvas();

  function addCorner({ shape, corners }: NonNullable<typeof draft.value>, position: LonLat): void {
    const isNear = (corner?: LonLat): boolean =>
      !!corner && map.project(corner).dist(map.project(position)) < CORNER_REACH_PX;
    if ((shape === "area" && isNear(corners[0])) || isNear(corners.at(-1))) finishDraft();
    else draft.value = { shape, corners: [...corners, position] };
  }

  function choose(position: LonLat, reachPx: number): void {
    if (!scene.value) return;
    if (draft.value) {
      addCorner(draft.value, position);
      return;
    }
    const points = pointsAt(scene.value, position, map.getZoom(), reachPx, showUntrusted.value);
    if (points.length === 0) {
      const alert = alertAt(scene.value, events.value, position);
      select(alert && { alert: alert.id });
      return;
    }
    // Choosing again steps through the points that share a position.
    const chosen = selection.value && "point" in selection.value ? selection.value.point : undefined;
    const next = chosen && "index" in chosen ? points.indexOf(chosen.index) + 1 : 0;
    select({ point: { index: points[next % points.length], layout: scene.value.positions.meta.layout } });
  }

  map.on("click", ({ lngLat }) => {
    choose(lngLat.toArray(), matchMedia("(pointer: coarse)").matches ? REACH_PX.touch : REACH_PX.mouse);
  });
  canvas.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" && event.key !== "Backspace") return;
    event.preventDefault();
    if (event.key === "Enter") choose(map.getCenter().toArray(), REACH_PX.keyboard);
    else undoCorner();
  });
  map.on("mousemove", ({ lngLat, point: { x, y } }) => {
    const idle =
      scene.value && !draft.value && !map.isMoving() && matchMedia("(hover: hover)").matches ? scene.value : undefined;
    const [point] = idle ? pointsAt(idle, lngLat.toArray(), map.getZoom(), REACH_PX.mouse, showUntrusted.value) : [];
    hovered.value = point === undefined ? undefined : { point, x, y };
  });
  for (const type of ["mouseout", "movestart"] as const) {
    map.on(type, () => {
      hovered.value = undefined;
    });
  }

  const stopCursor = effect(() => {
    canvas.style.cursor = draft.value ? "crosshair" : hovered.value ? "pointer" : "";
  });
  const stopDrawing = effect(() => {
    if (!draft.value) map.doubleClickZoom.enable();
    else map.doubleClickZoom.disable();
    if (draft.value?.corners.length === 0) canvas.focus();
  });
  return () => {
    stopCursor();
    stopDrawing();
  };
}
