// A backup stops nothing. It reads downstream first, so that whatever it holds has its causes in it too:
// the alerts, then the catalogs, then the records up to those catalogs, and last what was delivered.
import { CATALOG, RESTORING } from "@arcwatch/alert";
import { InputError } from "@arcwatch/core";
import { ALERT_STAGE, STAGES } from "@arcwatch/events";
import { type Catalog, readCatalog } from "@arcwatch/ingest";
import {
  ConflictError,
  entityScope,
  isPortableName,
  isPortableRecord,
  isPortableScope,
  type Key,
  type Ledger,
  Removals,
  type Runtime,
  retry,
  STATE,
  type Store,
} from "@arcwatch/runtime";
import { BackupWriter, type Entry, type Kind } from "./file.js";
import { type Includes, savedSteps, unreadSteps } from "./record.js";

/** For a server that has gone away, or stacks that keep beginning new revisions. */
const PATIENCE_MS = 120_000;

export interface BackupSummary {
  stacks: string[];
  /** Those that were ingested, and of which the deployment no longer has the record. */
  lost: string[];
  sizeBytes: number;
}

/** As of one instant. */
async function readScope(store: Store, kind: Kind, key: Key): Promise<Entry[]> {
  for (;;) {
    const before = await store.read(key, []);
    const names = (await store.names(key)).filter(isPortableName);
    const { version, values } = await store.read(key, names);
    if (version === before.version)
      return values.flatMap((value, i) => (value ? [{ kind, key, name: names[i], value }] : []));
  }
}

/** Each as it is stored, and as it reads. */
async function readCatalogs(ledger: Ledger): Promise<Map<string, { entry: Entry; catalog?: Catalog }>> {
  const records = await ledger.read([CATALOG]);
  const catalogs = new Map<string, { entry: Entry; catalog?: Catalog }>();
  for (const record of records) {
    const catalog = await readCatalog({ ...ledger, read: async () => [record] }, record.key[1]);
    catalogs.set(record.key[1], { entry: { kind: "ledger", ...record }, catalog });
  }
  return catalogs;
}

const revisionsOf = (catalogs: Awaited<ReturnType<typeof readCatalogs>>): string =>
  JSON.stringify([...catalogs].map(([stack, { catalog }]) => [stack, catalog?.revision, catalog?.pointsDigest]));

async function copy(runtime: Runtime, writer: BackupWriter): Promise<Omit<BackupSummary, "sizeBytes">> {
  const { store, ledger } = runtime;
  const { generation } = store;
  const removals = await Removals.read(ledger);
  const addScope = async (kind: Kind, scope: Key): Promise<void> => {
    for (const entry of await readScope(store, kind, scope)) writer.add(entry);
  };
  for (const scope of await store.scopes(entityScope(ALERT_STAGE, []))) await addScope("alerts", scope);

  const catalogs = await readCatalogs(ledger);
  // Among these are the copies of archived acquisitions that ingest has still to send in a catalog's revision.
  const isOfStage = ([first, name]: Key): boolean => first === STATE && STAGES.some((stage) => stage.name === name);
  for (const scope of await store.scopes([]))
    if (isPortableScope(scope) && !isOfStage(scope)) await addScope("shared", scope);
  const includes: Includes = (stack, { revision, step }) => {
    const catalog = catalogs.get(stack)?.catalog;
    return !removals.has(stack) && !(catalog && (revision - catalog.revision || step - catalog.entries.length) > 0);
  };
  const stacks = new Set<string>();
  for (const steps of [unreadSteps(runtime, includes), savedSteps(store, includes)]) {
    for await (const entry of steps) {
      writer.add(entry);
      stacks.add(entry.key[0]);
    }
  }

  for (const { key, value } of await ledger.read([])) {
    if (key[0] !== CATALOG && isPortableRecord(key)) writer.add({ kind: "ledger", key, value });
  }
  for (const { entry } of catalogs.values()) writer.add(entry);

  if (revisionsOf(await readCatalogs(ledger)) !== revisionsOf(catalogs)) {
    throw new ConflictError("a stack was added, removed or rebuilt during the backup");
  }
  if (store.generation !== generation) throw new ConflictError("the store may have lost writes during the backup");
  return {
    stacks: [...stacks].sort(),
    lost: [...catalogs.keys()].filter((stack) => !stacks.has(stack) && !removals.has(stack)),
  };
}

export async function writeBackup(runtime: Runtime, path: string, stop: AbortSignal): Promise<BackupSummary> {
  if ((await runtime.ledger.read(RESTORING)).length > 0) {
    throw new InputError('a restore into this deployment has not finished: run "arcwatch restore" again');
  }
  async function attempt(): Promise<BackupSummary> {
    const writer = new BackupWriter(path);
    // A signal must not leave a part of the secrets behind.
    const abort = (): void => writer.abort();
    stop.addEventListener("abort", abort);
    try {
      const summary = await copy(runtime, writer);
      writer.commit();
      return { ...summary, sizeBytes: writer.sizeBytes };
    } catch (error) {
      throw stop.aborted ? new Error("stopped early, and no backup was written") : error;
    } finally {
      stop.removeEventListener("abort", abort);
      writer.abort();
    }
  }
  return retry(runtime.log, attempt, AbortSignal.any([stop, AbortSignal.timeout(PATIENCE_MS)]));
}
