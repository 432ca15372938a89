import { readdirSync, type Stats, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError } from "@arcwatch/core";
import { explainFileError } from "@arcwatch/formats/toolkit";

/** What systems and editors leave behind, and what is still being downloaded. */
const UNREMARKABLE = /^[.~]|~$|\.(tmp|part|partial|crdownload|aria2|lock)$|^__macosx$/i;
const byName = new Intl.Collator("en", { numeric: true }).compare;

export interface Entry {
  path: string;
  name: string;
  status: Stats;
}

/** A folder's files and folders in order of name, and those of its folders down to `depth` levels. */
export type ListFolder = (dir: string, depth?: number) => Entry[];

/** `passedOver` has absolute paths. */
export function listerWithout(passedOver: ReadonlySet<string>): ListFolder {
  return function list(dir, depth = 1): Entry[] {
    try {
      return readdirSync(dir)
        .sort(byName)
        .flatMap((name) => {
          const path = join(dir, name);
          // A file may be renamed or removed while the folder is being read.
          const status = statSync(path, { throwIfNoEntry: false });
          if (!status || UNREMARKABLE.test(name) || passedOver.has(resolve(path))) return [];
          if (!status.isDirectory()) return status.isFile() ? [{ path, name, status }] : [];
          return [{ path, name, status }, ...(depth > 1 ? list(path, depth - 1) : [])];
        });
    } catch (error) {
      throw explainFileError(dir, error);
    }
  };
}

/** The fault of one file among a folder's. A watch goes on without that file. */
export class ProductError extends InputError {
  constructor(
    readonly path: string,
    message: string,
  ) {
    super(message);
  }
}

/** Lays whatever is wrong with the input of `read` at this file. */
export async function ofProduct<T>(path: string, read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    throw error instanceof InputError ? new ProductError(path, error.message) : error;
  }
}
