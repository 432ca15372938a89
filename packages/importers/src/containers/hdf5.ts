import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { createContext, Script } from "node:vm";
import { InputError } from "@arcwatch/core";
import { LIMITS } from "@arcwatch/formats/toolkit";
import { Dataset, File, Group, ready } from "h5wasm/node";
import { damaged, explainDamage, LARGEST_BLOCK_BYTES } from "./damage.js";
import type { Slab } from "./slab.js";

const library = await ready;
library.activate_throwing_error_handler();
// MintPy packs its geometry files with LZF, which is a plugin.
const plugins = join(dirname(createRequire(import.meta.url).resolve("h5wasm-plugins")), "plugins");
library.insert_plugin_search_path(plugins, 0);

const KIND = "HDF5 file";
const [INTEGER, FLOAT, COMPOUND, ENUM] = [0, 1, 6, 8];
const context = createContext();
const callTask = new Script("task()");

/** Some damage sends the library round a loop for ever, and only a script's time limit can stop that. */
function guarded<T>(file: string, seconds: number, task: () => T): T {
  context.task = task;
  try {
    return callTask.runInContext(context, { timeout: seconds * 1000 });
  } catch (error) {
    const causes = error instanceof Error ? [...error.message.matchAll(/\(\): (.*)/g)].map((match) => match[1]) : [];
    if (causes.some((cause) => /\block\b/.test(cause)))
      throw new InputError(`${file} is being written by another program`);
    const cause = causes.find((text) => text.includes("required filter")) ?? causes.at(-1);
    throw cause ? damaged(file, KIND, cause) : explainDamage(file, KIND, error);
  }
}

export interface Hdf5Array {
  shape: number[];
  chunks?: number[];
  isComplex: boolean;
  /** Row-major. */
  read(start: number[], count: number[]): Slab;
}

/** The bytes of a slab of pairs. h5wasm would make an object of each pair, which is a hundred times slower. */
function readPairs(dataset: Dataset, start: number[], count: number[], pairBytes: number): Slab {
  const pairs = count.reduce((a, b) => a * b, 1);
  const pointer = library._malloc(pairs * pairBytes) >>> 0;
  if (pointer === 0) throw new Error("a block of it does not fit in memory");
  try {
    const big = (values: number[]): bigint[] => values.map(BigInt);
    const strides = count.map(() => 1n);
    library.get_dataset_data(dataset.file_id, dataset.path, big(count), big(start), strides, BigInt(pointer));
    const heap = library.HEAPU8.buffer;
    const parts =
      pairBytes === 8 ? new Float32Array(heap, pointer, 2 * pairs) : new Float64Array(heap, pointer, 2 * pairs);
    const [real, imaginary] = [new Float32Array(pairs), new Float32Array(pairs)];
    for (let i = 0; i < pairs; i++) {
      real[i] = parts[2 * i];
      imaginary[i] = parts[2 * i + 1];
    }
    return { real, imaginary };
  } finally {
    library._free(pointer);
  }
}

export class Hdf5File {
  private readonly file: File;

  constructor(readonly path: string) {
    this.file = this.call(() => new File(resolve(path), "r"));
  }

  names(): string[] {
    return this.call(() => this.file.keys());
  }

  has(name: string): boolean {
    return this.call(() => this.dataset(name) !== undefined);
  }

  /** An attribute of the root or of a dataset, as text. */
  attribute(name: string, of?: string): string | undefined {
    return this.call(() => {
      const value = (of === undefined ? this.file : this.dataset(of))?.attrs[name]?.value;
      return value === undefined || value === null ? undefined : String(value);
    });
  }

  /** A short list, such as the dates, as text. */
  texts(name: string, most: number = LIMITS.dates): string[] | undefined {
    return this.call(() => {
      const dataset = this.dataset(name);
      if (!dataset) return undefined;
      const { total_size: count, size } = dataset.metadata;
      if (!(count >= 0 && count <= most && size <= 100)) {
        throw new InputError(
          `${this.path}: /${name} has ${count} entries of ${size} bytes; the limit is ${most} short ones`,
        );
      }
      return [dataset.json_value].flat(2).map(String);
    });
  }

  /** A dataset that holds one number. NaN where there is none. */
  number(name: string): number {
    return Number(this.texts(name)?.[0]);
  }

  array(name: string): Hdf5Array | undefined {
    const dataset = this.call(() => this.dataset(name));
    if (!dataset) return undefined;
    const { shape, chunks, type, size, compound_type: compound } = this.call(() => dataset.metadata);
    const members = compound?.members ?? [];
    const isComplex =
      type === COMPOUND &&
      (size === 8 || size === 16) &&
      members.length === 2 &&
      /^r/i.test(members[0].name) &&
      members.every((part, i) => part.type === FLOAT && part.littleEndian && part.offset === (i * size) / 2);
    if (!shape || !(isComplex || [INTEGER, FLOAT, ENUM].includes(type))) {
      throw new InputError(`${this.path}: /${name} is not an array of numbers`);
    }
    if (shape.some((length) => !(length >= 0)) || (chunks ?? []).reduce((a, b) => a * b, size) > LARGEST_BLOCK_BYTES) {
      throw damaged(this.path, KIND, `/${name} has an impossible size`);
    }
    const read = (start: number[], count: number[]): Slab => {
      if (isComplex) return readPairs(dataset, start, count, size);
      const values = dataset.slice(start.map((first, axis) => [first, first + count[axis]]));
      if (values instanceof BigInt64Array || values instanceof BigUint64Array) {
        return { real: Float64Array.from(values, Number) };
      }
      return { real: typeof values === "number" ? [values] : (values as ArrayLike<number>) };
    };
    return {
      shape,
      chunks: chunks ?? undefined,
      isComplex,
      read: (start, count) => guarded(this.path, 600, () => read(start, count)),
    };
  }

  close(): void {
    try {
      this.call(() => this.file.close());
    } catch {
      // Nothing was written, and a file that cannot be closed has already given the error that matters.
    }
  }

  private dataset(name: string): Dataset | undefined {
    // The library takes a path through a missing group for damage.
    let entity: unknown = this.file;
    for (const step of name.split("/").filter(Boolean)) {
      entity = entity instanceof Group && entity.keys().includes(step) ? entity.get(step) : undefined;
    }
    return entity instanceof Dataset ? entity : undefined;
  }

  private call<T>(task: () => T): T {
    return guarded(this.path, 20, task);
  }
}
