import type { Delivery } from "../delivery.js";
import type { ProductLayer } from "../raster/align.js";
import type { Grid } from "../raster/layer.js";
import type { Cube } from "../raster/read-cube.js";

export const MOST_PAIRS = 10_000;

export interface PairRasters {
  /** The second date's phase less the first's, in radians or as complex values, and positive away from the satellite. */
  phase: ProductLayer;
  /** From 0 to 1. */
  coherence?: ProductLayer;
  isZeroNoData: boolean;
  bperpM?: number;
}

/** An interferogram. Only those that a stack lacks are opened. */
export interface Pair {
  firstMs: number;
  secondMs: number;
  open(): Promise<PairRasters>;
}

export interface Network {
  pairs: Pair[];
  /** Called once the pairs are open. */
  describe(grid: Grid): Promise<
    Pick<Cube, "referencePixel" | "geometryFile" | "facts"> & {
      delivery: Pick<Delivery, "format" | "source" | "layer" | "wavelengthM" | "facts" | "reference">;
    }
  >;
}
