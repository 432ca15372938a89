import { open } from "node:fs/promises";
import { explainFileError } from "@arcwatch/formats/toolkit";
import { damaged } from "./damage.js";
import { openMat5 } from "./mat5.js";
import type { MatFile } from "./matrix.js";
import type { Slab } from "./slab.js";

/** Version 7.3 is HDF5, with each matrix transposed. */
async function openMat73(path: string): Promise<MatFile> {
  const { Hdf5File } = await import("./hdf5.js");
  const file = new Hdf5File(path);
  return {
    async matrix(name) {
      const array = file.array(name);
      // An empty matrix is stored as the list of its dimensions.
      if (array?.shape.length !== 2) return undefined;
      const [columns, rows] = array.shape;
      const readRows = (first: number, count: number): Slab => array.read([0, first], [columns, count]);
      return { rows, columns, isComplex: array.isComplex, readRows };
    },
    close: () => file.close(),
  };
}

export async function openMat(path: string, scratchDir: string): Promise<MatFile> {
  const handle = await open(path).catch((error: unknown) => {
    throw explainFileError(path, error);
  });
  const { buffer } = await handle.read(Buffer.alloc(128), 0, 128, 0).finally(() => handle.close());
  const version = buffer.toString("hex", 124);
  if (version === "0002494d") return openMat73(path);
  if (version === "0001494d") return openMat5(path, scratchDir);
  throw damaged(path, "MAT file", "it is neither little-endian level 5 nor version 7.3; save it again from MATLAB");
}
