import { statSync } from "node:fs";
import { InputError } from "@arcwatch/core";
import { fileSource, LIMITS } from "@arcwatch/formats/toolkit";
import { JSONParser } from "@streamparser/json";
import { z } from "zod";
import { damaged, explainDamage } from "../containers/damage.js";
import { checkUnpackedSize } from "../containers/zip.js";
import type { Input } from "../inputs.js";
import type { Job } from "../job.js";
import { Attributes, type Position, type Table } from "../tables/table.js";
import { NOT_A_POINT, NOWHERE } from "./geometry.js";

const KIND = "GeoJSON";
const MOST_FIELDS = 4 * LIMITS.dates;

const position = z.array(z.union([z.number(), z.string().min(1).transform(Number)])).min(2);
const point = z.union([
  z.object({ type: z.literal("Point"), coordinates: position }).transform(({ coordinates }) => coordinates),
  z
    .object({ type: z.literal("MultiPoint"), coordinates: z.tuple([position]) })
    .transform(({ coordinates }) => coordinates[0]),
  z
    .object({ coordinates: z.tuple([]) })
    .nullish()
    .transform(() => NOWHERE),
]);
const namedCrs = z.object({ properties: z.object({ name: z.string() }) });

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;

interface Visitor {
  feature(feature: Record<string, unknown>, where: () => string): void;
  crs?(crs: unknown): void;
}

/** Streams a feature collection, or features one after another. */
async function scan(file: string, path: string, visitor: Visitor, advance: Job["advance"]): Promise<void> {
  const { size } = statSync(path);
  checkUnpackedSize(file, size);
  let parser: JSONParser | undefined;
  let decoder = new TextDecoder();
  let held = "";
  let [count, done, sinceFeature] = [0, 0, 0];
  const where = (): string => `feature ${count}`;
  const start = (first: Buffer): JSONParser => {
    if (first.subarray(0, 4).includes(0))
      decoder = new TextDecoder(first[0] === 0 || first[0] === 0xfe ? "utf-16be" : "utf-16le");
    const head = new TextDecoder(decoder.encoding).decode(first.subarray(0, 1 << 16));
    const isSequence = /"type"\s*:\s*"Feature"/.test(head) && !/"features"\s*:/.test(head);
    const made = new JSONParser({
      paths: isSequence ? ["$"] : ["$.features.*", "$.crs"],
      keepStack: false,
      separator: "",
    });
    made.onValue = ({ key, value }) => {
      if (key === "crs") return visitor.crs?.(value);
      count++;
      sinceFeature = 0;
      if (!isObject(value)) throw damaged(file, KIND, `${where()} is no object`);
      visitor.feature(value, where);
    };
    return made;
  };
  const parsing = (step: () => void): void => {
    try {
      step();
    } catch (error) {
      throw explainDamage(file, KIND, error);
    }
  };
  for await (const chunk of fileSource(path).open()) {
    parser ??= start(chunk);
    // What the parser holds until a feature ends must stay small.
    if (sinceFeature > LIMITS.lineBytes)
      throw new InputError(`${file} has no feature within ${LIMITS.lineBytes} bytes, which is the limit`);
    sinceFeature += chunk.length;
    const text = held + decoder.decode(chunk, { stream: true });
    const end = done + chunk.length < size ? text.lastIndexOf(",") + 1 : text.length;
    held = text.slice(end);
    // Python writes a bare NaN for a gap, and GDAL reads it.
    parsing(() => parser?.write(text.slice(0, end).replace(/(?<=":\s{0,9})NaN(?=\s*[,}])/g, "null")));
    done += chunk.length;
    await advance(done / size);
  }
  try {
    if (parser && !parser.isEnded) parser.end();
  } catch {
    throw damaged(file, KIND, "it ends too early");
  }
  if (count === 0) throw damaged(file, KIND, 'it has no "features"');
}

/** Reads the file twice, since a feature may leave out the dates that it lacks, and `crs` may come last. */
export function geoJsonTable(job: Job, input: Input): Table {
  const file = input.name;
  return async (_, begin) => {
    const path = await input.path();
    const propertiesOf = ({ properties }: Record<string, unknown>) => (isObject(properties) ? properties : {});
    const keys = new Set<string>();
    let crs: string | undefined;
    let hasFeatureIds = true;
    const survey: Visitor = {
      feature(feature) {
        for (const key in propertiesOf(feature)) keys.add(key);
        if (keys.size > MOST_FIELDS)
          throw new InputError(`${file} has more than ${MOST_FIELDS} properties, which is the limit`);
        hasFeatureIds &&= feature.id !== undefined;
      },
      crs(value) {
        const name = namedCrs.safeParse(value).data?.properties.name;
        crs = name === undefined || /CRS84$/i.test(name) ? undefined : name.replace(/^.*EPSG\b.*?(\d+)$/i, "EPSG:$1");
      },
    };
    await scan(file, path, survey, (share) => job.advance(share / 2));
    // "fid" is the vaguest name of an id, so a property of any other comes first.
    const idColumn = hasFeatureIds && ![...keys].some((key) => /^(fid|objectid)$/i.test(key)) ? keys.size : -1;
    const cells = idColumn < 0 ? [...keys] : [...keys, "fid"];
    const heading = { file, cells, titles: [], layerKind: KIND, crs };
    const take = await begin(heading);
    const read: Visitor = {
      feature(feature, where) {
        const place: Position | undefined = point.safeParse(feature.geometry).data;
        if (!place) throw new InputError(`${file}, ${where()}: ${NOT_A_POINT}`);
        const properties = propertiesOf(feature);
        const value = (column: number): unknown => (column === idColumn ? feature.id : properties[cells[column]]);
        take(new Attributes(heading, where, value), where, place);
      },
    };
    await scan(file, path, read, (share) => job.advance(0.5 + share / 2));
  };
}
