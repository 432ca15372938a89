// A folder whose subfolders are stacks.
import { existsSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { InputError } from "@arcwatch/core";
import { openStack, type Stack } from "@arcwatch/formats";
import { messageOf, pause, type Runtime } from "@arcwatch/runtime";
import { fileState } from "./files.js";
import { countRefusal } from "./metrics.js";
import { ingestAlways, type JobOptions } from "./stack-job.js";
import { openForWriting } from "./writers.js";

const POLL_MS = 1000;
/** A refusal can also end through a change elsewhere, as when a removed stack is ingested anew. */
const RETRY_MS = 60_000;
const DEFINITION = ["stack.json", "points.csv"];

/** Hidden folders are left out, so a stack can be made under such a name and then renamed. */
function stacksIn(dir: string): string[] {
  const folders = readdirSync(dir).flatMap((name) => (name.startsWith(".") ? [] : [join(dir, name)]));
  return folders.filter((folder) => existsSync(join(folder, "stack.json"))).sort();
}

/** The stacks in a folder, or undefined unless it is a folder that has no part of a stack itself. */
export function listStackFolders(dir: string): string[] | undefined {
  if ([...DEFINITION, "epochs"].some((name) => existsSync(join(dir, name)))) return undefined;
  try {
    return stacksIn(dir);
  } catch {
    return undefined;
  }
}

export function refuseTwin({ dir, settings }: Stack, other: string | undefined): void {
  if (other === undefined) return;
  throw new InputError(`${dir} has the id ${JSON.stringify(settings.id)}, which is already that of ${other}`);
}

interface Member {
  /** Of its definition's files. */
  stamps: string;
  dueMs: number;
  refusal?: string;
  job?: { id: string; stopping: AbortController; ended: Promise<void> };
}

/** Gives each stack a watch of its own. One that is refused holds up no other. */
class FolderWatch {
  readonly #members = new Map<string, Member>();
  readonly #fault = new AbortController();
  readonly #signal: AbortSignal;

  constructor(
    private readonly runtime: Runtime,
    private readonly dir: string,
    private readonly options: JobOptions,
  ) {
    this.#signal = AbortSignal.any([options.signal, this.#fault.signal]);
  }

  async run(): Promise<void> {
    let unreadable: string | undefined;
    this.runtime.readiness.set("folder", () => (unreadable ? Promise.reject(new Error(unreadable)) : undefined));
    for (let isFirst = true; !this.#signal.aborted; await pause(POLL_MS, this.#signal), isFirst = false) {
      let folders: string[];
      try {
        folders = stacksIn(this.dir);
        unreadable = undefined;
      } catch (error) {
        if (!unreadable) this.runtime.log.error({ reason: messageOf(error) }, "the folder of stacks cannot be read");
        unreadable = messageOf(error);
        continue;
      }
      if (isFirst && folders.length === 0) this.runtime.log.warn(`${this.dir} holds no stack yet`);
      for (const folder of this.#members.keys()) if (!folders.includes(folder)) await this.#drop(folder);
      for (const folder of folders) await this.#consider(folder, isFirst);
    }
    await Promise.all([...this.#members.keys()].map((folder) => this.#drop(folder)));
    this.#fault.signal.throwIfAborted();
  }

  async #drop(folder: string): Promise<void> {
    const job = this.#members.get(folder)?.job;
    job?.stopping.abort();
    await job?.ended;
    this.#members.delete(folder);
    if (!this.#signal.aborted) this.runtime.log.warn({ folder }, "the stack's folder is gone");
  }

  /** A stack's points stay for good, so one that is being copied in must be whole before it is opened. */
  async #consider(folder: string, isFirst: boolean): Promise<void> {
    const member = this.#members.get(folder) ?? { stamps: "", dueMs: 0 };
    this.#members.set(folder, member);
    if (member.job) return;
    const paths = DEFINITION.map((name) => join(folder, name));
    const states = await Promise.all(paths.map((path) => fileState(path).catch(() => undefined)));
    const stamps = states.map((state) => state?.stamp).join();
    if (stamps !== member.stamps)
      Object.assign(member, { stamps, dueMs: isFirst ? 0 : Date.now() + this.options.settleMs });
    if (Date.now() < member.dueMs || openForWriting(paths).size > 0) return;
    try {
      this.#start(member, await openStack(folder), isFirst && this.options.rebuild);
    } catch (error) {
      this.#refuse(folder, member, error);
    }
  }

  #start(member: Member, stack: Stack, rebuild?: boolean): void {
    const { id } = stack.settings;
    refuseTwin(stack, [...this.#members].find(([, { job }]) => job?.id === id)?.[0]);
    const stopping = new AbortController();
    const signal = AbortSignal.any([this.#signal, stopping.signal]);
    const ended = ingestAlways(this.runtime, stack, { ...this.options, rebuild, signal })
      .catch((error: unknown) => signal.aborted || this.#refuse(stack.dir, member, error))
      .then(() => {
        member.job = undefined;
      });
    member.job = { id, stopping, ended };
  }

  #refuse(folder: string, member: Member, error: unknown): void {
    member.dueMs = Date.now() + RETRY_MS;
    if (!(error instanceof InputError)) this.#fault.abort(error);
    else if (error.message !== member.refusal) {
      member.refusal = error.message;
      countRefusal(this.runtime.metrics, basename(folder));
      this.runtime.log.error({ folder }, error.message);
    }
  }
}

/** Watches every stack in a folder, and those that come later, until the signal aborts. */
export const watchStackFolders = (runtime: Runtime, dir: string, options: JobOptions): Promise<void> =>
  new FolderWatch(runtime, dir, options).run();
