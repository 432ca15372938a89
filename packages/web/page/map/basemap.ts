import { effect } from "@preact/signals";
import type { Map as MapLibre, StyleSpecification } from "maplibre-gl";
import { basemap, notice } from "../state.js";

export const BLANK_STYLE: StyleSpecification = { version: 8, sources: {}, layers: [] };

function tileStyle(url: string): StyleSpecification {
  return {
    version: 8,
    sources: { basemap: { type: "raster", tiles: [url], tileSize: 256, maxzoom: 19 } },
    // Muted, so that the only strong colours are the data's.
    layers: [
      {
        id: "basemap",
        type: "raster",
        source: "basemap",
        paint: { "raster-saturation": -0.7, "raster-opacity": 0.75 },
      },
    ],
  };
}

/** Shows the base map. One that fails is mentioned once, and never takes the points with it. */
export function bindBasemap(map: MapLibre): () => void {
  let failed = false;
  const fail = (): void => {
    if (!failed) notice.value = "The base map could not be loaded in full. The measurements are not affected.";
    failed = true;
  };
  map.on("error", ({ error }) => (basemap.peek() ? fail() : console.error(error)));
  let isShown = false;
  return effect(() => {
    const setting = basemap.value;
    if (isShown && !setting) map.setStyle(BLANK_STYLE, { diff: false });
    isShown = setting !== null;
    if (setting?.kind === "tiles") map.setStyle(tileStyle(setting.url), { diff: false });
    if (setting?.kind !== "style") return;
    // Setting a style's address clears the map at once, so the style is set only when it has arrived.
    fetch(setting.url)
      .then((response) => response.json())
      .then((style: StyleSpecification) => {
        if (basemap.peek() !== setting) return;
        map.once("error", () => map.getLayer("points") || map.setStyle(BLANK_STYLE, { diff: false }));
        map.setStyle(style, { diff: false });
      })
      .catch(fail);
  });
}
