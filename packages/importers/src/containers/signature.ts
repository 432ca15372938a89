import { open } from "node:fs/promises";
import { explainFileError } from "@arcwatch/formats/toolkit";

export type Container = "zip" | "gzip" | "hdf5" | "mat" | "tiff" | "shapefile" | "sqlite" | "json" | "text";

const SIGNATURES: [Container, RegExp][] = [
  ["zip", /^504b0(304|506)/],
  ["gzip", /^1f8b/],
  ["hdf5", /^894844460d0a1a0a/],
  ["mat", /^4d41544c414220/],
  ["tiff", /^(49492[ab]00|4d4d002[ab])/],
  ["shapefile", /^0000270a/],
  ["sqlite", /^53514c6974652066/],
  // A brace and a quote, after any byte-order mark and blanks, in UTF-8 or UTF-16.
  ["json", /^(efbbbf|fffe|feff)?(00|09|0a|0d|20)*7b(00|09|0a|0d|20)*22/],
];

/** By the first bytes, since names prove nothing. */
export async function containerOf(path: string): Promise<Container> {
  try {
    const handle = await open(path);
    const { buffer } = await handle.read(Buffer.alloc(64), 0, 64, 0).finally(() => handle.close());
    return SIGNATURES.find(([, signature]) => signature.test(buffer.toString("hex")))?.[0] ?? "text";
  } catch (error) {
    throw explainFileError(path, error);
  }
}
