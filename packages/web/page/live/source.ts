import { z } from "zod";
import {
  alertViewSchema,
  arcsCodec,
  patchFiguresSchema,
  placeSeriesSchema,
  pointFiguresSchema,
  positionsCodec,
  type Values,
  valuesCodec,
} from "../../src/wire/index.js";
import type { Source } from "../source.js";
import { call, callJson, callList, queryOf } from "./http.js";

const path = (stack: string, part: string, query: object = {}): string =>
  `stacks/${encodeURIComponent(stack)}/${part}?${queryOf(query)}`;

const bytesOf = async (response: Response): Promise<Uint8Array> => new Uint8Array(await response.arrayBuffer());

let newest: { url: string; etag: string; values: Values } | undefined;

export const liveSource: Source = {
  stacks: async () => (await callList(z.object({ id: z.string() }), "stacks")).map(({ id }) => id),
  async values(stack, view) {
    const url = path(stack, "map/values", view);
    const held = newest?.url === url ? newest : undefined;
    const response = await call(url, { headers: held && { "if-none-match": held.etag } });
    if (held && response.status === 304) return held.values;
    newest = { url, etag: response.headers.get("etag") ?? "", values: valuesCodec.decode(await bytesOf(response)) };
    return newest.values;
  },
  positions: async (stack) => positionsCodec.decode(await bytesOf(await call(path(stack, "map/positions")))),
  arcs: async (stack, [lon, lat]) => arcsCodec.decode(await bytesOf(await call(path(stack, "map/arcs", { lon, lat })))),
  alerts: (stack, also) => callJson(z.array(alertViewSchema), path(stack, "map/alerts", { also })),
  point: (stack, key) => callJson(pointFiguresSchema, path(stack, "map/point", key)),
  patch: (stack, alert) => callJson(patchFiguresSchema, path(stack, "map/patch", { alert })),
  series: (stack, of, view, filtered) => callJson(placeSeriesSchema, path(stack, "series", { of, ...view, filtered })),
};
