import { effect } from "@preact/signals";
import { type Map as MapLibre, Marker } from "maplibre-gl";
import type { AlertView } from "../../src/wire/index.js";
import { headline, urgencyOf } from "../format.js";
import { draft, events, scene, select, selectedEvent } from "../state.js";

const MAX_PINS = 30;
const PIN_WIDTH_PX = 24;

function pin(alert: AlertView, number: number): HTMLElement {
  const element = Object.assign(document.createElement("button"), {
    className: `number pin ${urgencyOf(alert)}${alert === selectedEvent.value ? " chosen" : ""}`,
    textContent: `${number}`,
    title: headline(alert),
    ariaLabel: `Alert ${number}: ${headline(alert)}`,
    // The list offers the same to a keyboard.
    tabIndex: -1,
  });
  element.addEventListener("click", (event) => {
    event.stopPropagation();
    select({ alert: alert.id }, { fly: true });
  });
  return element;
}

/** The reference, and the list's numbers on the most urgent patches, which may be too small to see. */
export function bindMarkers(map: MapLibre): () => void {
  const pins: Marker[] = [];

  // Two events may lie on the same ground, so a pin may step aside once. Further off it would mislead, and
  // it waits for a closer zoom.
  function spread(): void {
    const taken: { x: number; y: number }[] = [];
    for (const marker of pins) {
      const { x, y } = map.project(marker.getLngLat());
      const isFree = (by: number): boolean => taken.every((at) => Math.hypot(at.x - x - by, at.y - y) >= PIN_WIDTH_PX);
      const shift = [0, PIN_WIDTH_PX / 2, PIN_WIDTH_PX].find(isFree);
      marker.getElement().hidden = shift === undefined;
      if (shift === undefined) continue;
      taken.push({ x: x + shift, y });
      marker.setOffset([shift, -2]);
    }
  }
  map.on("zoomend", spread);

  return effect(() => {
    for (const [i, alert] of (draft.value ? [] : events.value).slice(0, MAX_PINS).entries()) {
      if (alert.state !== "firing" || alert.outline.length === 0) continue;
      const top = alert.outline.reduce((a, b) => (b[1] > a[1] ? b : a));
      const marker = new Marker({ element: pin(alert, i + 1), anchor: "bottom" }).setLngLat(top).addTo(map);
      pins.splice(alert === selectedEvent.value ? 0 : pins.length, 0, marker);
    }
    spread();
    const position = scene.value?.referencePosition;
    const element = Object.assign(document.createElement("div"), {
      className: "reference",
      role: "img",
      ariaLabel: "Reference point",
    });
    const reference = position && new Marker({ element }).setLngLat(position).addTo(map);
    return () => {
      for (const marker of [...pins.splice(0), reference]) marker?.remove();
    };
  });
}
