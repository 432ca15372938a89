import { createReadStream, existsSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { fileSource, readTable, readText } from "@arcwatch/formats/toolkit";
import { checkUnpackedSize, unpacked, type ZipMember } from "../containers/zip.js";
import { stemOf } from "../inputs.js";
import type { Job } from "../job.js";
import type { Table } from "./table.js";

type Advance = Job["advance"];

async function* counted(chunks: AsyncIterable<Buffer>, bytes: number, advance: Advance): AsyncGenerator<Buffer> {
  let done = 0;
  for await (const chunk of chunks) {
    done += chunk.length;
    yield chunk;
    await advance(done / bytes);
  }
}

async function* gunzip(file: string, advance: Advance): AsyncGenerator<Buffer> {
  const { size } = statSync(file);
  const packed = createReadStream(file);
  // An error of either stream destroys the last, and so reaches its reader.
  const stream = pipeline(packed, createGunzip({ chunkSize: 1 << 16 }), () => {});
  for await (const chunk of unpacked(file, "gzip file", stream)) {
    yield chunk;
    await advance(packed.bytesRead / size);
  }
}

function plain(file: string, advance: Advance): AsyncGenerator<Buffer> {
  const { size } = statSync(file);
  checkUnpackedSize(file, size);
  return counted(fileSource(file).open(), size, advance);
}

/** A CSV file or the like, unpacked as it is read. */
export function textTable({ options, warnings, advance }: Job, file: string, packing?: "gzip" | ZipMember): Table {
  const open = (): AsyncGenerator<Buffer> => {
    if (packing === undefined) return plain(file, advance);
    return packing === "gzip" ? gunzip(file, advance) : counted(packing.read(), packing.bytes, advance);
  };
  // QGIS and GDAL write a table's coordinate system beside it.
  const sidecar = join(dirname(file), `${stemOf(file)}.prj`);
  return (header, begin) =>
    readTable({ name: file, open }, { header, warnings, encoding: options.encoding }, async (cells, titles) => {
      const crs = (existsSync(sidecar) && (await readText(sidecar)).trim()) || undefined;
      const take = await begin({ file, cells, titles, crs });
      return (row) => take(row, () => `line ${row.line}`);
    });
}
