import type { Detectors, PatchDetector } from "./detector.js";

/** A table is made once its detectors have been asked about this share of the site. */
const WORTHWHILE_SHARE = 0.25;

/** Thousands of areas under one rule overlap, so each such rule judges every point of a scene only once. */
export class SharedLevels {
  private readonly made = new Map<string, Detectors | undefined>();
  private readonly asked = new Map<string, number>();
  private readonly tables = new Map<string, Uint8Array>();

  constructor(private readonly pointCount: number) {}

  /** For a rule whose detectors do not depend on the area. */
  detectors(key: string, make: () => Detectors | undefined): Detectors | undefined {
    const detectors = this.made.get(key) ?? make();
    this.made.set(key, detectors);
    return detectors;
  }

  /** The detector's level for every point of the site, or nothing while asking it point by point is cheaper. */
  tableFor({ levelKey, level }: PatchDetector, areaPoints: number): Uint8Array | undefined {
    if (levelKey === undefined) return undefined;
    let table = this.tables.get(levelKey);
    if (table) return table;
    const asked = (this.asked.get(levelKey) ?? 0) + areaPoints;
    this.asked.set(levelKey, asked);
    if (asked < WORTHWHILE_SHARE * this.pointCount) return undefined;
    table = new Uint8Array(this.pointCount);
    for (let point = 0; point < table.length; point++) table[point] = level(point);
    this.tables.set(levelKey, table);
    return table;
  }
}
