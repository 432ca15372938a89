import type { StackSettings, TileLayout } from "@arcwatch/core";
import { expect, test } from "vitest";
import { decodeLayout, encodeLayout } from "../src/index.js";

const settings: StackSettings = { id: "s", wavelengthM: 0.05, model: "adaptive", phaseSign: 1 };
const tile: TileLayout = {
  index: 0,
  tileCount: 1,
  firstPoint: 0,
  ids: ["a", "b"],
  lonDeg: Float64Array.of(1, 2),
  latDeg: Float64Array.of(3, 4),
  fileRow: Uint32Array.of(1, 0),
  amplitudeDispersion: Float32Array.of(0.25, 0.5),
  haloPoints: new Uint32Array(),
  arcFrom: Uint16Array.of(0),
  arcTo: Uint16Array.of(1),
  arcLengthM: Float32Array.of(9),
};
const roundTrip = (given: TileLayout) => decodeLayout(encodeLayout(settings, given)).tile;

test("a layout carries elevations, and without them has no array for them", () => {
  const raised = { ...tile, elevationM: Float32Array.of(812.5, Number.NaN) };
  expect(roundTrip(raised)).toStrictEqual(raised);
  expect(roundTrip(tile)).toStrictEqual(tile);
  expect(Buffer.from(encodeLayout(settings, tile)).includes("elevation")).toBe(false);
  expect(() => roundTrip({ ...tile, elevationM: Float32Array.of(1) })).toThrow(/elevationM must be as long as ids/);
});
