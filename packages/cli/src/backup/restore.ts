import { RESTORING } from "@arcwatch/alert";
import { InputError } from "@arcwatch/core";
import { ARCS_STAGE, STAGES } from "@arcwatch/events";
import {
  ABSENT,
  ConflictError,
  entityScope,
  isPortableRecord,
  keyToText,
  type Outgoing,
  type Runtime,
  type Store,
} from "@arcwatch/runtime";
import type { BackupReader, Entry } from "./file.js";

const LEDGER_WRITES_AT_ONCE = 200;
const PUBLISH_BYTES = 8 * 2 ** 20;

/** Cuts entries into runs, each of which goes on for as long as `joins` says. */
function* runsOf(
  entries: Iterable<Entry>,
  joins: (run: Entry[], next: Entry, runBytes: number) => boolean,
): Generator<Entry[]> {
  let [run, runBytes]: [Entry[], number] = [[], 0];
  for (const entry of entries) {
    if (run.length > 0 && !joins(run, entry, runBytes)) {
      yield run;
      [run, runBytes] = [[], 0];
    }
    run.push(entry);
    runBytes += entry.value.length;
  }
  if (run.length > 0) yield run;
}

/** A record that the backup has too is no obstacle: a running service makes those of its subscriptions file. */
async function findContent({ bus, store, ledger }: Runtime, backup: BackupReader): Promise<string | undefined> {
  for (const stage of STAGES) {
    const hasMessages = (await bus.extents(stage.topic)).some(({ end }) => end > 0);
    if (hasMessages || (await store.scopes(entityScope(stage, []))).length > 0) return "has had stacks ingested";
  }
  const records = (await ledger.read([])).filter(({ key }) => isPortableRecord(key));
  const others = new Map(records.map(({ key, value }) => [keyToText(key), Buffer.from(value)]));
  for (const { key, value } of backup.entries("ledger")) {
    if (others.get(keyToText(key))?.equals(value)) others.delete(keyToText(key));
  }
  return others.size > 0 ? `holds the record ${[...others.keys()][0]}` : undefined;
}

/** A scope that exists was written by an earlier try, and a running service may have changed it since. */
async function restoreScope(store: Store, entries: readonly Entry[]): Promise<void> {
  const changes = entries.map(({ name = "", value }) => [name, value] as const);
  await store.commit(entries[0].key, changes, ABSENT).catch((error: unknown) => {
    if (!(error instanceof ConflictError)) throw error;
  });
}

/**
 * Fills an empty deployment, whose services may be running, and gives the stacks' ids. The resolver then derives the
 * results, and the alert stage passes over the steps that it had seen. After a kill, the same call goes on.
 */
export async function restoreBackup(runtime: Runtime, backup: BackupReader): Promise<string[]> {
  const { bus, store, ledger } = runtime;
  const [begun] = await ledger.read(RESTORING);
  if (!begun || !backup.digest.equals(begun.value)) {
    const content = begun ? "holds a part of another backup" : await findContent(runtime, backup);
    if (content) {
      throw new InputError(
        `a restore needs an empty deployment, and this one ${content}. Use a new --out folder, or a new ARCWATCH_PREFIX.`,
      );
    }
    await ledger.write(RESTORING, backup.digest);
  }
  for (const run of runsOf(backup.entries("ledger"), ({ length }) => length < LEDGER_WRITES_AT_ONCE)) {
    await Promise.all(run.map(({ key, value }) => ledger.write(key, value)));
  }
  for (const kind of ["shared", "alerts"] as const) {
    const scopes = runsOf(backup.entries(kind), ([first], next) => keyToText(first.key) === keyToText(next.key));
    for (const entries of scopes) await restoreScope(store, entries);
  }
  const stacks = new Set<string>();
  for (const kind of ["record", "unread"] as const) {
    for (const run of runsOf(backup.entries(kind), (_run, _next, runBytes) => runBytes < PUBLISH_BYTES)) {
      await bus.publish(run.map(({ key, value }): Outgoing => ({ topic: ARCS_STAGE.topic, key, value })));
      for (const { key } of run) stacks.add(key[0]);
    }
  }
  await ledger.write(RESTORING, null);
  return [...stacks].sort();
}
