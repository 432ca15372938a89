import { formatDate, median } from "@arcwatch/core";
import type { Combination } from "./combine.js";
import { COMPONENTS, northLeakage } from "./decomposition.js";

const NORTH_EXAMPLE_MM_PER_YEAR = 10;

const signed = (value: number): string => `${value <= -0.05 ? "-" : "+"}${Math.abs(value).toFixed(1)}`;
const cellsOf = (count: number): string => `${count.toLocaleString("en")} cell${count === 1 ? "" : "s"}`;

export function describeReference({ cells, reference }: Combination): string {
  const count = cellsOf(cells.filter(({ isReference }) => isReference).length);
  if (!reference) return `the mean of the ${count} whose rates agree best`;
  return `the mean of ${count} within ${reference.radiusM} m of ${reference.centre.join(", ")}`;
}

/** What was combined and what was assumed, for the terminal and the report. */
export function describeCombination(combination: Combination): [label: string, text: string][] {
  const { tracks, cells, grid, timesMs } = combination;
  const leakage = northLeakage(tracks);
  const [upBias, eastBias] = COMPONENTS.map((component) => signed(NORTH_EXAMPLE_MM_PER_YEAR * leakage[component]));
  return [
    ["cells", `${cellsOf(cells.length)} of ${grid.cellM} m with trusted points seen from both sides`],
    ["period", `${formatDate(timesMs[0])} to ${formatDate(timesMs[timesMs.length - 1])}, which every track covers`],
    ...tracks.map(({ id, look, acquisitionCount, cellCount }): [string, string] => [
      "track",
      `${id}: seen from the ${look.east < 0 ? "west" : "east"}, ${acquisitionCount} acquisitions, ${cellsOf(cellCount)}`,
    ]),
    ["reference", describeReference(combination)],
    [
      "north",
      `assumed to be zero; ${NORTH_EXAMPLE_MM_PER_YEAR} mm/yr to the north would add ${upBias} mm/yr to up and ${eastBias} mm/yr to east`,
    ],
    ...COMPONENTS.map((component): [string, string] => {
      const rates = cells.map((cell) => cell[component].rateMmPerYear).sort((a, b) => a - b);
      const sigma = median(cells.map((cell) => cell[component].sigmaMmPerYear)).toFixed(2);
      return [
        component,
        `${signed(rates[0])} to ${signed(rates[rates.length - 1])} mm/yr, with a median sigma of ${sigma}`,
      ];
    }),
  ];
}
