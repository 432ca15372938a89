import { randomBytes } from "node:crypto";
import { closeSync, mkdirSync, openSync, renameSync, rmSync, writeSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { explainFileError } from "../file-errors.js";

/** A file under construction. Readers see the old file until `commit`, and the whole new one after it. */
export interface PendingFile {
  commit(): void;
  /** Leaves the old file as it was. Does nothing after `commit`, so it suits a `finally`. */
  abort(): void;
}

export interface RowWriter<T> extends PendingFile {
  add(row: T): void;
}

export class AtomicFile implements PendingFile {
  /** Where the file is until `commit`, for a library that writes by name. */
  readonly temporary: string;
  private descriptor: number | undefined;

  constructor(private readonly path: string) {
    this.temporary = join(dirname(path), `.${basename(path)}.${randomBytes(4).toString("hex")}.tmp`);
    try {
      mkdirSync(dirname(path), { recursive: true });
      this.descriptor = openSync(this.temporary, "wx");
    } catch (error) {
      throw explainFileError(dirname(path), error);
    }
  }

  /** Appends, or writes at `position`. */
  write(bytes: Uint8Array, position?: number): void {
    if (this.descriptor === undefined) throw new Error(`${this.path} is already closed`);
    for (let done = 0; done < bytes.length; ) {
      const at = position === undefined ? null : position + done;
      done += writeSync(this.descriptor, bytes, done, bytes.length - done, at);
    }
  }

  commit(): void {
    this.close();
    try {
      renameSync(this.temporary, this.path);
    } catch (error) {
      this.abort();
      throw explainFileError(this.path, error);
    }
  }

  abort(): void {
    this.close();
    rmSync(this.temporary, { force: true });
  }

  /** Ends the writing early, so that another file can take the place of `temporary`. */
  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }
}

/** The files that `write` passes through `begun` replace the old ones only when all are whole. */
export async function writeTogether(
  write: (begun: <File extends PendingFile>(file: File) => File) => Promise<void>,
): Promise<void> {
  const files: PendingFile[] = [];
  try {
    await write((file) => {
      files.push(file);
      return file;
    });
    for (const file of files) file.commit();
  } finally {
    for (const file of files) file.abort();
  }
}
