import { randomUUID } from "node:crypto";
import { ConflictError } from "../errors.js";
import { type Key, keyFromText, keyToText } from "../key.js";
import { ABSENT, type Changes, type Snapshot, type Store, type Version } from "../store.js";
import type { Database } from "./database.js";

const VERSIONS = "version ";
const versionKey = (scope: Key): string => VERSIONS + keyToText(scope);
const valuesKey = (scope: Key): string => `value ${keyToText(scope)} `;

export class EmbeddedStore implements Store {
  readonly generation = 0;

  constructor(private readonly db: Database) {}

  async read(scope: Key, names: readonly string[]): Promise<Snapshot> {
    const prefix = valuesKey(scope);
    return this.db.reading(() => ({
      version: this.#version(scope),
      values: names.map((name) => this.db.get(prefix + name)),
    }));
  }

  async names(scope: Key, prefix = ""): Promise<string[]> {
    return this.db.reading(() => this.db.suffixes(valuesKey(scope) + prefix).map((rest) => prefix + rest)).sort();
  }

  async scopes(parent: Key): Promise<Key[]> {
    const prefix = keyToText([...parent, ""]);
    return this.db.reading(() => this.db.suffixes(VERSIONS + prefix)).map((rest) => keyFromText(prefix + rest));
  }

  async commit(scope: Key, changes: Changes, expected?: Version): Promise<Version> {
    const prefix = valuesKey(scope);
    return this.db.writing(() => {
      if (expected !== undefined && expected !== this.#version(scope)) {
        throw new ConflictError(`${keyToText(scope)} has changed`);
      }
      for (const [name, value] of changes) this.db.set(prefix + name, value);
      const version = this.db.suffixes(prefix, "", 1).length > 0 ? randomUUID() : ABSENT;
      this.db.set(versionKey(scope), version === ABSENT ? null : version);
      return version;
    });
  }

  async clear(scope: Key): Promise<void> {
    const prefix = valuesKey(scope);
    this.db.writing(() => {
      for (const name of this.db.suffixes(prefix)) this.db.set(prefix + name, null);
      this.db.set(versionKey(scope), null);
    });
  }

  #version(scope: Key): Version {
    return this.db.getText(versionKey(scope)) ?? ABSENT;
  }
}
