import { type Environment, readEnvironment } from "@arcwatch/runtime";
import type { Basemap } from "@arcwatch/web";
import { z } from "zod";

// A content security policy can name only such a host, and anything else in one could change its meaning.
const ADDRESS = /^https?:\/\/[a-z\d]([a-z\d.-]*[a-z\d])?(:\d{1,5})?([/?]\S*)?$/i;
const EXPECTED = "expected an http:// or https:// URL with one host name (no {s}) and no user or password";
const isAddress = (text: string): boolean => ADDRESS.test(text) && URL.canParse(text);

const variables = z.object({
  ARCWATCH_BASEMAP: z
    .string()
    .refine((text) => text === "none" || isAddress(text), `${EXPECTED}, or "none"`)
    .optional(),
  ARCWATCH_BASEMAP_ATTRIBUTION: z.string().optional(),
  ARCWATCH_BASEMAP_ORIGINS: z
    .string()
    .transform((list) => list.split(/[\s,]+/).filter(Boolean))
    .pipe(z.array(z.string().refine(isAddress, EXPECTED)))
    .default([]),
});

/** Its provider learns which ground is being looked at, so it waits for the viewer's click. */
const OPENSTREETMAP: Basemap = {
  kind: "tiles",
  url: "https://tile.openstreetmap.org/{z}/{x}/{y}.png",
  attribution: "© OpenStreetMap contributors",
  on_request: true,
};

export interface MapSettings {
  basemap: Basemap | null;
  /** The only other hosts that the page may ask for anything. */
  origins: string[];
}

export function readMapSettings(env?: Environment): MapSettings {
  const {
    ARCWATCH_BASEMAP: url,
    ARCWATCH_BASEMAP_ATTRIBUTION: attribution,
    ARCWATCH_BASEMAP_ORIGINS: others,
  } = readEnvironment(variables, env);
  if (url === "none") return { basemap: null, origins: [] };
  if (url === undefined) return { basemap: OPENSTREETMAP, origins: [new URL(OPENSTREETMAP.url).origin] };
  return {
    basemap: { kind: /\{(z|quadkey|bbox-epsg-3857)\}/.test(url) ? "tiles" : "style", url, attribution },
    origins: [...new Set([url, ...others].map((each) => new URL(each).origin))],
  };
}
