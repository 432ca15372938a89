import { createRequire } from "node:module";
import { compileFunction } from "node:vm";
import { buildSync } from "esbuild";

// vitest reads every imported name through a getter, which makes the numerics' inner loops ten times slower.
const { outputFiles } = buildSync({
  stdin: {
    contents: ["network", "network/atmosphere", "tracking", "simulator"]
      .map((name) => `export * from "@arcwatch/${name}";`)
      .concat('export { Evaluator } from "../../packages/alerting/src/evaluator.js";')
      .join("\n"),
    resolveDir: import.meta.dirname,
  },
  bundle: true,
  platform: "node",
  write: false,
});
type Numerics = typeof import("@arcwatch/network") &
  typeof import("@arcwatch/network/atmosphere") &
  typeof import("../../packages/alerting/src/evaluator.js") &
  typeof import("@arcwatch/tracking") &
  typeof import("@arcwatch/simulator");
const bundle = { exports: {} as Numerics };
compileFunction(outputFiles[0].text, ["module", "require"])(bundle, createRequire(import.meta.url));

export const {
  Evaluator,
  GROUND_NAMES,
  GROUNDS,
  PARAMETERS,
  buildLayout,
  cutEpoch,
  estimateAtmosphere,
  openArcTile,
  openRegion,
  openSite,
  planRegions,
  regionDatumOf,
  tieRegions,
  readSeries,
  simulate,
} = bundle.exports;
