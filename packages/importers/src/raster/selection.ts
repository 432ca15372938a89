import { basename } from "node:path";
import type { Job } from "../job.js";
import type { Grid, Layer, Opened, Window } from "./layer.js";
import { openLayer } from "./open-layer.js";

const DEFAULT_MAX_DISPERSION = 0.4;
const DEFAULT_MIN_QUALITY = 0.7;
const DEFAULT_MIN_COHERENCE = 0.3;

/** What a format offers to choose its pixels by. */
export interface Evidence {
  hasAmplitude?: boolean;
  /** Where the amplitudes are of single looks, whose clutter passes the usual limit too often. */
  usualMaxDispersion?: number;
  hasCoherence?: boolean;
  /** The publisher's own, which a layer from a flag replaces. */
  usualMask?: Layer;
}

/** Which pixels become points. */
export interface Selection {
  description: string;
  maxDispersion?: number;
  minCoherence?: number;
  /** Whether a mask, a quality layer or coherence takes part. */
  hasLayer: boolean;
  /** The window's pixels that the mask and the quality layer let through. */
  candidates(window: Window): Promise<number[]>;
}

export async function openSelection(job: Job, grid: Grid, evidence: Evidence, opened: Opened): Promise<Selection> {
  // A later delivery may have too few dates to choose by, and must not lose the points that it would no longer choose.
  const options = job.intake.existing ? undefined : job.options;
  const { hasAmplitude, usualMaxDispersion = DEFAULT_MAX_DISPERSION, hasCoherence } = evidence;
  const usualMask = options && !options.quality ? evidence.usualMask : undefined;
  const mask = options?.mask ? await openLayer(options.mask, "mask", grid, opened) : usualMask;
  const quality = options?.quality ? await openLayer(options.quality, "temporalCoherence", grid, opened) : undefined;
  const minQuality = options?.minQuality ?? DEFAULT_MIN_QUALITY;
  const hasLayer = mask !== undefined || quality !== undefined;
  const maxDispersion =
    options && hasAmplitude ? (options.maxDispersion ?? (hasLayer ? undefined : usualMaxDispersion)) : undefined;
  const minCoherence =
    options && hasCoherence ? (options.minCoherence ?? (hasLayer ? undefined : DEFAULT_MIN_COHERENCE)) : undefined;
  const rules = [
    mask && `in the mask ${basename(mask.name)}`,
    quality && `with ${basename(quality.name)} at least ${minQuality}`,
    maxDispersion !== undefined && `with an amplitude dispersion of at most ${maxDispersion}`,
    minCoherence !== undefined && `with a mean coherence of at least ${minCoherence}`,
  ].filter(Boolean);
  return {
    description: options ? `pixels ${rules.join(" and ") || "with data"}` : "pixels at the stack's points",
    maxDispersion,
    minCoherence,
    hasLayer: hasLayer || minCoherence !== undefined,
    async candidates(window) {
      const [flags, scores] = [(await mask?.read(window))?.real, (await quality?.read(window))?.real];
      const pixels: number[] = [];
      for (let pixel = 0; pixel < window.width * window.height; pixel++) {
        if ((!flags || flags[pixel]) && (!scores || scores[pixel] >= minQuality - 1e-7)) pixels.push(pixel);
      }
      return pixels;
    },
  };
}
