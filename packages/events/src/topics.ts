import type { Key, StageAddress } from "@arcwatch/runtime";

/** Reads a tile's layout and then its epochs, keyed by `tileKey`. */
export const ARCS_STAGE: StageAddress = { name: "arcs", topic: "phases" };
/** Reads every tile's layout and then its reports, keyed by stack. */
export const NETWORK_STAGE: StageAddress = { name: "network", topic: "arc-reports" };
/** Reads a large stack's layouts and reports as the network stage passes them on, keyed by `regionKey`. */
export const REGION_STAGE: StageAddress = { name: "regions", topic: "region-reports" };
/** Reads every region's own layouts and then its updates, keyed by stack. */
export const TIES_STAGE: StageAddress = { name: "ties", topic: "region-updates" };
/** Reads the site and then its updates, keyed by stack. */
export const ALERT_STAGE: StageAddress = { name: "alert", topic: "point-updates" };

/** Names the scopes in which ingest keeps archived acquisitions while a new revision replaces the record. */
export const INGEST_COPIES = { name: "ingest" };

/** Upstream first. */
export const STAGES: readonly StageAddress[] = [ARCS_STAGE, NETWORK_STAGE, REGION_STAGE, TIES_STAGE, ALERT_STAGE];

export const tileKey = (stack: string, tile: number): Key => [stack, String(tile)];
export const regionKey: (stack: string, region: number) => Key = tileKey;
