import { copyFileSync, existsSync, mkdirSync, readdirSync, renameSync, rmdirSync, rmSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { InputError } from "@arcwatch/core";
import { explainFileError } from "@arcwatch/formats/toolkit";

const STAGING = /^\.import-(\d+)$/;
/** This process's own imports. A folder with its id that is not here was left by an earlier process, as in a container. */
const open = new Set<string>();

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return error instanceof Error && "code" in error && error.code === "EPERM";
  }
}

export class StackBusyError extends InputError {}

/** A hidden folder in the stack, where an import writes everything before any of it is moved into place. */
export class Staging {
  readonly dir: string;
  private readonly stackDir: string;
  /** The outermost folder that did not exist before. */
  private readonly created?: string;

  constructor(stackDir: string) {
    this.stackDir = resolve(stackDir);
    this.dir = join(this.stackDir, `.import-${process.pid}`);
    const busy = (pid: number): InputError =>
      new StackBusyError(`another import (process ${pid}) is writing to ${stackDir}; wait until it ends`);
    if (open.has(this.dir)) throw busy(process.pid);
    try {
      this.created = mkdirSync(this.stackDir, { recursive: true });
      rmSync(this.dir, { recursive: true, force: true });
      mkdirSync(this.dir);
    } catch (error) {
      throw explainFileError(stackDir, error);
    }
    open.add(this.dir);
    for (const name of readdirSync(this.stackDir)) {
      const pid = Number(STAGING.exec(name)?.[1] ?? process.pid);
      if (pid === process.pid) continue;
      if (isRunning(pid)) {
        this.close();
        throw busy(pid);
      }
      rmSync(join(this.stackDir, name), { recursive: true, force: true });
    }
  }

  /** Moves these paths into the stack, in order and after the file that is `replaced`. Undoes it all if one fails. */
  commit(paths: readonly string[], replaced?: string): void {
    const moved: string[] = [];
    let restore: (() => void) | undefined;
    try {
      if (replaced) {
        const [target, former] = [join(this.stackDir, replaced), join(this.dir, "former")];
        copyFileSync(target, former);
        renameSync(join(this.dir, replaced), target);
        restore = () => renameSync(former, target);
      }
      for (const path of paths) {
        const target = join(this.stackDir, path);
        if (existsSync(target)) throw new InputError(`${target} is in the way`);
        const folder = mkdirSync(dirname(target), { recursive: true });
        if (folder) moved.push(folder);
        renameSync(join(this.dir, path), target);
        moved.push(target);
      }
    } catch (error) {
      for (const target of moved) rmSync(target, { recursive: true, force: true });
      restore?.();
      throw explainFileError(this.stackDir, error);
    }
  }

  /** Also removes the folders that were made for an import that failed. */
  close(): void {
    rmSync(this.dir, { recursive: true, force: true });
    open.delete(this.dir);
    for (let dir = this.stackDir; this.created && dir.length >= this.created.length; dir = dirname(dir)) {
      if (readdirSync(dir).length > 0) break;
      rmdirSync(dir);
    }
  }
}
