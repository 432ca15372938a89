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

/** What cannot be looked at is not there: a file that has just gone, a broken link, a folder closed to this user. */
function attempt<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}

export function listerWithout(stackDir: string, isWithheld: (file: Entry) => boolean = () => false): ListFolder {
  const list = (dir: string, depth: number): Entry[] =>
    readdirSync(dir)
      .sort(byName)
      .flatMap((name) => {
        const path = join(dir, name);
        const status = attempt(() => statSync(path));
        if (!status || UNREMARKABLE.test(name) || resolve(path) === resolve(stackDir)) return [];
        const entry = { path, name, status };
        if (!status.isDirectory()) return status.isFile() && !isWithheld(entry) ? [entry] : [];
        return [entry, ...((depth > 1 && attempt(() => list(path, depth - 1))) || [])];
      });
  return (dir, depth = 1) => {
    try {
      return list(dir, depth);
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
