import type {
  PointSeries,
  RegionDatums,
  SavedSite,
  Site,
  SiteSummary,
  StackSettings,
  TileLayout,
} from "@arcwatch/core";
import type { Parameters } from "@arcwatch/tracking";
import { openRegion, openSite, planRegions, readSeries, regionDatumOf, tieRegions } from "./bundled.js";

/** A site or a region, with all that it has saved. */
class Kept<Opened extends Pick<Site, "save">> {
  readonly rows: Uint8Array[][] = [];
  opened: Opened;

  constructor(private readonly open: (saved?: SavedSite) => Opened) {
    this.opened = open();
  }

  save(reopen?: boolean): void {
    const { parts, rows } = this.opened.save();
    for (const { tile, index, bytes } of rows) {
      this.rows[tile] ??= [];
      this.rows[tile][index] = bytes;
    }
    const all = () => this.rows.flatMap((each, tile) => each.map((bytes, index) => ({ tile, index, bytes })));
    if (reopen) this.opened = this.open({ parts, rows: all() });
  }
}

export interface Network {
  add(reports: Uint8Array[], reopen?: boolean): ReturnType<Site["add"]>;
  /** By tile, then by date. */
  rows(): Uint8Array[][];
  /** By site index. */
  series(summary: SiteSummary): PointSeries[];
}

/** The network stage of a stack, whole or by region as the resolver would run it. */
export function networkOf(settings: StackSettings, tiles: TileLayout[], parameters?: Parameters): Network {
  const plan = planRegions(settings, tiles);
  if (plan.length === 0) {
    const site = new Kept((saved) => openSite(settings, tiles, saved, parameters));
    return {
      add(reports, reopen) {
        const step = site.opened.add(reports);
        site.save(reopen);
        return step;
      },
      rows: () => site.rows,
      series: (summary) => site.rows.flatMap((rows) => readSeries(settings, summary, rows)),
    };
  }
  const ofShares = <Item>(region: number, byTile: Item[]): Item[] => plan[region].map(({ tile }) => byTile[tile]);
  const regions = plan.map(
    (shares, k) => new Kept((saved) => openRegion(settings, shares, ofShares(k, tiles), saved, parameters)),
  );
  let datums: RegionDatums;
  const rows = () => tiles.map((tile) => regions[regionDatumOf(datums, tile).region].rows[tile.index]);
  return {
    add(reports, reopen) {
      const tied = tieRegions(
        settings,
        regions.map(({ opened }, k) => opened.add(ofShares(k, reports))),
      );
      for (const region of regions) region.save(reopen);
      datums = tied.datums;
      return { summary: tied.summary, field: tied.field };
    },
    rows,
    series: () => rows().flatMap((each, tile) => readSeries(settings, regionDatumOf(datums, tiles[tile]).datum, each)),
  };
}
