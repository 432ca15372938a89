import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@arcwatch/core";
import {
  AtomicFile,
  createDisplacementCsv,
  DECIMALS,
  GeoPackage,
  rounded,
  seriesColumns,
  writeTogether,
} from "@arcwatch/formats";
import { createCsv } from "@arcwatch/formats/toolkit";
import type { Cell, Combination } from "./combine.js";
import { COMPONENTS } from "./decomposition.js";
import { renderReport } from "./report.js";

const MEASURES: { name: string; decimals: number; of(cell: Cell): number }[] = [
  ...COMPONENTS.flatMap((component) => [
    { name: `${component}_mm_yr`, decimals: DECIMALS.rate, of: (cell: Cell) => cell[component].rateMmPerYear },
    { name: `${component}_sigma_mm_yr`, decimals: DECIMALS.rate, of: (cell: Cell) => cell[component].sigmaMmPerYear },
  ]),
  { name: "point_count", decimals: 0, of: ({ pointCount }) => pointCount },
  { name: "track_count", decimals: 0, of: ({ trackCount }) => trackCount },
  { name: "is_reference", decimals: 0, of: ({ isReference }) => Number(isReference) },
];

function addLayers(file: GeoPackage, { cells, grid, timesMs }: Combination): void {
  const addCell = file.addLayer({
    name: "cells",
    description: "Mean rates up and to the east in mm/yr, with no motion to the north assumed",
    geometry: "POLYGON",
    columns: [["id", "TEXT"], ...MEASURES.map(({ name, decimals }) => [name, decimals ? "REAL" : "INTEGER"] as const)],
  });
  for (const cell of cells) {
    const values = MEASURES.map(({ of, decimals }) => rounded(of(cell), decimals));
    addCell({ ring: grid.outlineAround(cell.centre) }, [cell.id, ...values]);
  }
  const series = seriesColumns(timesMs);
  for (const component of COMPONENTS) {
    const addSeries = file.addLayer({
      name: component,
      description: `Displacement ${component} in mm${series.remark}`,
      geometry: "POINT",
      columns: [["id", "TEXT"], ["velocity", "REAL"], ["sigma_mm_yr", "REAL"], ...series.columns],
    });
    for (const { id, centre, [component]: motion } of cells) {
      const rates = [motion.rateMmPerYear, motion.sigmaMmPerYear].map((rate) => rounded(rate, DECIMALS.rate));
      addSeries({ point: centre }, [id, ...rates, ...series.values(motion.displacementMm)]);
    }
  }
}

/** The files replace the old ones only when all are whole. */
export function writeCombination(combination: Combination, out: string): Promise<void> {
  if (out === "") throw new InputError("--out is empty; name a folder");
  if (existsSync(join(out, "points.csv"))) {
    throw new InputError(`--out ${out} holds a stack or a track's results; name a folder of its own`);
  }
  const { cells, timesMs } = combination;
  return writeTogether(async (begun) => {
    const header = ["lon", "lat", ...MEASURES.map(({ name }) => name), "id"];
    const table = begun(
      createCsv<Cell>(join(out, "cells.csv"), header, (row, cell) => {
        row.numbers(cell.centre, DECIMALS.degrees);
        for (const { of, decimals } of MEASURES) row.number(of(cell), decimals);
        row.text(cell.id);
      }),
    );
    for (const cell of cells) table.add(cell);
    for (const component of COMPONENTS) {
      const series = begun(createDisplacementCsv(join(out, `${component}.csv`), timesMs));
      for (const { id, centre, [component]: motion } of cells) {
        series.add({ id, lonDeg: centre[0], latDeg: centre[1], displacementMm: motion.displacementMm });
      }
    }
    begun(new AtomicFile(join(out, "report.html"))).write(Buffer.from(await renderReport(combination)));
    addLayers(begun(await GeoPackage.create(join(out, "cells.gpkg"), timesMs[timesMs.length - 1])), combination);
  });
}
