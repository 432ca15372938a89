import { expect, test } from "vitest";
import { readMapSettings } from "../src/map/settings.js";

test("by default a base map is offered, but not shown unasked", () => {
  const { basemap, origins } = readMapSettings({});
  expect([basemap?.on_request, origins]).toEqual([true, [new URL(basemap?.url ?? "").origin]]);
});

test("where the operator forbids a base map, the page may ask no other host", () => {
  expect(readMapSettings({ ARCWATCH_BASEMAP: "none", ARCWATCH_BASEMAP_ORIGINS: "https://fonts.example" })).toEqual({
    basemap: null,
    origins: [],
  });
});

test("only origins reach the policy, and not the key in an address", () => {
  const url = "https://maps.example/style.json?key=abc";
  expect(
    readMapSettings({
      ARCWATCH_BASEMAP: url,
      ARCWATCH_BASEMAP_ORIGINS: "https://fonts.example/a, https://maps.example",
    }),
  ).toEqual({
    basemap: { kind: "style", url },
    origins: ["https://maps.example", "https://fonts.example"],
  });
});

test.each([
  "tiles.example/{z}/{x}/{y}.png",
  "https://{s}.tiles.example/{z}/{x}/{y}.png",
  "https://a.example;b/",
  "https://me:pw@tiles.example/",
])("%s is refused by name", (url) =>
  expect(() => readMapSettings({ ARCWATCH_BASEMAP: url })).toThrow(/^ARCWATCH_BASEMAP: expected an http/),
);
