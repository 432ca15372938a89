/** OPERA writes "T087-165495-IW3", and its processor COMPASS "t087_165495_iw3". */
const BURST = /t(\d{3})[-_](\d{6})[-_]iw(\d).*\.h5$/i;

/** Undefined for any other file, and for dolphin's compressed SLCs, which are no acquisitions. */
export function burstOf(name: string): string | undefined {
  const match = /compressed/i.test(name) ? null : BURST.exec(name);
  return match ? `T${match[1]}-${match[2]}-IW${match[3]}` : undefined;
}

export function isStaticLayers(name: string): boolean {
  return /static/i.test(name);
}
