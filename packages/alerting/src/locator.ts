import { METRES_PER_DEGREE, RAD_PER_DEGREE, type SiteGeometry } from "@arcwatch/core";
import KDBush from "kdbush";
import type { Area } from "./area.js";
import { type Bounds, boundsOf, polygonTest } from "./polygon.js";

type Places = Pick<SiteGeometry, "ids" | "lonDeg" | "latDeg">;

/** Finds the points in an area. Indexes are built when first needed, and answers last as long as the area object. */
export class Locator {
  private tree?: KDBush;
  private indexOfId?: Map<string, number>;
  private everyPoint?: Uint32Array;
  private readonly found = new WeakMap<Area, Uint32Array>();

  constructor(private readonly places: Places) {}

  /** Site indexes in rising order; all of them without an area. */
  pointsIn(area: Area | undefined): Uint32Array {
    if (!area) {
      this.everyPoint ??= new Uint32Array(this.places.ids.length).map((_, point) => point);
      return this.everyPoint;
    }
    let points = this.found.get(area);
    if (!points) {
      points = Uint32Array.from(this.search(area))
        .sort()
        .filter((point, i, all) => point !== all[i - 1]);
      this.found.set(area, points);
    }
    return points;
  }

  pointWithId(id: string): number | undefined {
    this.indexOfId ??= new Map(this.places.ids.map((each, point) => [each, point]));
    return this.indexOfId.get(id);
  }

  private search(area: Area): number[] {
    switch (area.type) {
      case "Polygon":
        return this.inPolygon(area.coordinates);
      case "MultiPolygon":
        return area.coordinates.flatMap((rings) => this.inPolygon(rings));
      case "Point":
        return this.inCircles([area.coordinates], area.radius_m);
      case "MultiPoint":
        return this.inCircles(area.coordinates, area.radius_m);
      case "PointIds":
        return area.ids.flatMap((id) => this.pointWithId(id) ?? []);
    }
  }

  private inPolygon(rings: number[][][]): number[] {
    const bounds = boundsOf(rings[0]);
    return this.within(bounds, polygonTest(rings, bounds));
  }

  private inCircles(centres: number[][], radiusM: number): number[] {
    const points = new Set<number>();
    for (const [lon, lat] of centres) {
      const latRadius = radiusM / METRES_PER_DEGREE;
      const lonRadius = Math.min(180, latRadius / Math.cos(lat * RAD_PER_DEGREE));
      const bounds: Bounds = [lon - lonRadius, lat - latRadius, lon + lonRadius, lat + latRadius];
      const contains = (x: number, y: number): boolean => Math.hypot((x - lon) / lonRadius, (y - lat) / latRadius) <= 1;
      for (const point of this.within(bounds, contains)) points.add(point);
    }
    return [...points];
  }

  private within([west, south, east, north]: Bounds, contains: (lon: number, lat: number) => boolean): number[] {
    const { lonDeg, latDeg } = this.places;
    const tree = this.spatialIndex();
    // Either side may count longitude on past 180°.
    return [-360, 0, 360].flatMap((turn) =>
      tree.range(west + turn, south, east + turn, north).filter((p) => contains(lonDeg[p] - turn, latDeg[p])),
    );
  }

  private spatialIndex(): KDBush {
    if (!this.tree) {
      const { lonDeg, latDeg } = this.places;
      this.tree = new KDBush(lonDeg.length);
      for (let point = 0; point < lonDeg.length; point++) this.tree.add(lonDeg[point], latDeg[point]);
      this.tree.finish();
    }
    return this.tree;
  }
}
