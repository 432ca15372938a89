import { readDate } from "@arcwatch/formats/toolkit";

const DATES = /(?<!\d)(\d{8})(?:T\d{6}Z?)?[-_](\d{8})(?:T\d{6}Z?)?(?!\d)|(?<!\d)(\d{6})-(\d{6})(?!\d)/;
const PHASE = /^(unw|unwrapped|wrapped|phase|pha|phs|diff|int|ifg|ifgram|intf|interferogram)$/;
const COHERENCE = /^(cc|cor|corr|coh|coherence)$/;
/** What else processors name after a pair. */
const OTHER =
  /^(conncomp|mask|dem|hgt|lv|inc|amp|mag|mli|disp|displacement|rdr|color|colour|rgb|browse|temporal|closure|compressed|similarity|shp|crlb|azi|rng|ion|iono|gacos|s?bovl.*)$/;

export interface PairName {
  firstMs: number;
  secondMs: number;
  /** `other` is a zip archive, or a raster that is neither. */
  holds: "phase" | "coherence" | "other";
  /** Of several files of one pair, the highest is read. */
  rank: number;
}

/** ROI_PAC writes years with two digits. */
function timeOf(text: string): number | undefined {
  return readDate(text.length === 8 ? text : `${text < "70" ? 20 : 19}${text}`)?.dmy;
}

/** Undefined for a file that is not a GeoTIFF or a zip archive named after two dates. */
export function readPairName(name: string): PairName | undefined {
  const match = /\.(tiff?|zip)$/i.test(name) ? DATES.exec(name) : null;
  const [firstMs, secondMs] = match ? [timeOf(match[1] ?? match[3]), timeOf(match[2] ?? match[4])] : [];
  if (!match || firstMs === undefined || secondMs === undefined) return undefined;
  const words = name
    .replace(match[0], "_")
    .toLowerCase()
    .split(/[^a-z0-9]+/)
    .filter(Boolean)
    .slice(0, -1);
  const has = (word: RegExp): boolean => words.some((candidate) => word.test(candidate));
  const isOther = has(OTHER) || /\.zip$/i.test(name) || (words.length > 0 && !has(PHASE) && !has(COHERENCE));
  // Unwrapping masks what it cannot do, so the wrapped phase has more. A clipped copy is what its owner wants read.
  const rank = (has(/^clip(ped)?$/) ? 4 : 0) + (has(/^unw/) ? 0 : has(/^unfiltered$/) ? 1 : 2);
  return { firstMs, secondMs, holds: isOther ? "other" : has(COHERENCE) ? "coherence" : "phase", rank };
}

/** HyP3 names a product of whole scenes, of one burst or of several bursts. */
export function isHyp3(name: string): boolean {
  return /^S1[A-D_].*_INT\d+_/.test(name);
}

/** For HyP3's products of bursts, which those are. */
export function burstsOf(name: string): string | undefined {
  return /^S1_(\d{6}_IW\d|\d{3}_[\dsn-]+)_/.exec(name)?.[1];
}
