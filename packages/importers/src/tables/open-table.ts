import { basename, dirname } from "node:path";
import { InputError } from "@arcwatch/core";
import { quote } from "@arcwatch/formats/toolkit";
import { containerOf } from "../containers/signature.js";
import { listZip } from "../containers/zip.js";
import { type Input, plainInput, zippedInputs } from "../inputs.js";
import { chooseLayer, type Job } from "../job.js";
import type { Table } from "./table.js";
import { textTable } from "./text-table.js";

const SHAPEFILE_PART = /\.(shp|shx|dbf|prj|cpg)$/i;
const LAYER = /\.(shp|gpkg|geojsonl?)$/i;
/** A table is taken before a layer, and either before a text, which is mostly a read-me. */
const PREFERENCE = [/\.csv$/i, LAYER, /\.(tsv|txt|json)$/i];

async function openLayer(job: Job, input: Input, siblings: Input[]): Promise<Table | undefined> {
  const container = await containerOf(await input.path());
  if (container === "shapefile" || SHAPEFILE_PART.test(input.name)) {
    return (await import("../layers/shapefile.js")).shapefileTable(job, input, siblings);
  }
  if (container === "sqlite" || /\.gpkg$/i.test(input.name)) {
    return (await import("../layers/geopackage.js")).geoPackageTable(job, input);
  }
  if (container !== "json" && !LAYER.test(input.name)) return undefined;
  return (await import("../layers/geojson.js")).geoJsonTable(job, input);
}

async function openZipped(job: Job, file: string): Promise<Table> {
  const members = await listZip(file);
  const names = members.map(({ name }) => name);
  if (names.includes("xl/workbook.xml") || names.includes("content.xml")) {
    throw new InputError(`${file} is a workbook; save its sheet as CSV`);
  }
  const kinds = PREFERENCE.map((kind) => names.filter((name) => kind.test(name)));
  const { layer } = job.options;
  const isNamed = layer !== undefined && kinds.flat().some((name) => name.toLowerCase().includes(layer.toLowerCase()));
  const found = isNamed ? kinds.flat() : kinds.find((ofKind) => ofKind.length > 0);
  if (!found) {
    const held = names.slice(0, 3).map((name) => quote(basename(name)));
    throw new InputError(
      `${file} holds no table or GIS layer, but ${held.join(", ") || "nothing"}; unpack it, and import one file or folder`,
    );
  }
  const name = found.length === 1 ? found[0] : chooseLayer(job, "tables", found);
  const inputs = await zippedInputs(file, job.scratchDir);
  const index = names.indexOf(name);
  const zipped = /\.(csv|tsv|txt)$/i.test(name) ? undefined : await openLayer(job, inputs[index], inputs);
  const table = zipped ?? textTable(job, file, members[index]);
  if (found.length === 1) return table;
  return (rule, begin) => table(rule, (heading) => begin({ layer: name, ...heading }));
}

/** A text table or a GIS layer, perhaps packed. */
export async function openTable(job: Job, file: string): Promise<Table> {
  const container = await containerOf(file);
  if (container === "zip") return openZipped(job, file);
  if (container === "gzip") return textTable(job, file, "gzip");
  const siblings = SHAPEFILE_PART.test(file) ? job.list(dirname(file)).map(({ path }) => plainInput(path)) : [];
  return (await openLayer(job, plainInput(file), siblings)) ?? textTable(job, file);
}
