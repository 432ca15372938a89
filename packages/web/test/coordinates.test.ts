import { expect, test } from "vitest";
import { parseCoordinates } from "../page/coordinates.js";

test.each([
  ["44.51, 11.32", [11.32, 44.51]],
  ["11.32 44.51", [11.32, 44.51]],
  ["44.51° N, 11.32° E", [11.32, 44.51]],
  ["11.32 N; 44.51 E", [44.51, 11.32]],
  [`44°30'36"N 11°19'12"E`, [11.32, 44.51]],
  ["33.9s 70.6w", [-70.6, -33.9]],
  ["−33.9, -151.2", [-151.2, -33.9]],
])("%s is a position", (text, lonLat) => {
  expect(parseCoordinates(text, [11, 44])).toEqual(lonLat.map((degrees) => expect.closeTo(degrees, 6)));
});

test.each(["P12", "12 34", "12.5", "12.5-34.5", "95.0, 120.0", "44 N 11 N"])("%s is left to be an id", (text) => {
  expect(parseCoordinates(text, [11, 44])).toBeUndefined();
});

test("a position across the antimeridian stays beside its site", () => {
  expect(parseCoordinates("-16.8, -179.9", [179.9, -16.8])).toEqual([180.1, -16.8]);
});
