import { RAD_PER_DEGREE } from "@arcwatch/core";
import type { Stack } from "@arcwatch/formats";
import { azimuthOfHeading, type Facts } from "./delivery.js";
import type { ImportOptions } from "./options.js";

export interface Geometry {
  incidenceDeg?: number;
  slantRangeM?: number;
  look?: Stack["look"];
}

const rounded = (value: number | undefined, decimals: number): number | undefined =>
  value === undefined ? undefined : Number(value.toFixed(decimals));

class Mean {
  private sum = 0;
  private count = 0;

  add(value: number): void {
    this.sum += value;
    this.count++;
  }

  get value(): number | undefined {
    return this.count > 0 ? this.sum / this.count : undefined;
  }
}

/** The mean line of sight of a delivery's points. What no radar has is taken for no data. */
export class Viewing {
  private readonly incidenceDeg = new Mean();
  private readonly slantRangeM = new Mean();
  private readonly lookUp = new Mean();
  /** Sums over the horizontal directions toward the satellite. */
  private east = 0;
  private north = 0;

  add({ incidenceDeg = 0, slantRangeM = 0, azimuthDeg, lookEast, lookNorth, lookUp }: Facts): void {
    if (incidenceDeg >= 2 && incidenceDeg <= 89) this.incidenceDeg.add(incidenceDeg);
    if (slantRangeM >= 10 && slantRangeM <= 5e7) this.slantRangeM.add(slantRangeM);
    if (lookEast !== undefined && lookNorth !== undefined) {
      const level = lookEast ** 2 + lookNorth ** 2;
      const up = lookUp ?? Math.sqrt(1 - level);
      if (Math.abs(level + up ** 2 - 1) < 0.1 && Math.abs(up) > 0.02 && Math.abs(up) < 0.999) {
        // Some publishers give the vector from the satellite to the ground.
        this.east += Math.sign(up) * lookEast;
        this.north += Math.sign(up) * lookNorth;
        this.lookUp.add(Math.abs(up));
        return;
      }
    }
    // Rasters have 0 outside the scene.
    if (azimuthDeg && Number.isFinite(azimuthDeg)) {
      this.east -= Math.sin(azimuthDeg * RAD_PER_DEGREE);
      this.north += Math.cos(azimuthDeg * RAD_PER_DEGREE);
    }
  }

  /** A flag comes before the points, and the points before what the file says of its whole scene. */
  geometry({ incidence, slantRange, heading }: ImportOptions, ofScene: Facts = {}): Geometry {
    const scene = new Viewing();
    scene.add(ofScene);
    const incidenceDeg = incidence ?? this.meanIncidenceDeg() ?? scene.meanIncidenceDeg();
    const azimuthRad =
      heading === undefined ? (this.azimuthRad() ?? scene.azimuthRad()) : azimuthOfHeading(heading) * RAD_PER_DEGREE;
    const geometry = {
      incidenceDeg: incidence ?? rounded(incidenceDeg, 2),
      slantRangeM: slantRange ?? rounded(this.slantRangeM.value ?? scene.slantRangeM.value, 0),
    };
    if (incidenceDeg === undefined || azimuthRad === undefined) return geometry;
    const level = Math.sin(incidenceDeg * RAD_PER_DEGREE);
    const parts = [-level * Math.sin(azimuthRad), level * Math.cos(azimuthRad), Math.sqrt(1 - level ** 2)];
    const [east, north, up] = parts.map((part) => Number(part.toFixed(4)));
    return { ...geometry, look: { east, north, up } };
  }

  private meanIncidenceDeg(): number | undefined {
    const up = this.lookUp.value;
    return this.incidenceDeg.value ?? (up && Math.acos(up) / RAD_PER_DEGREE);
  }

  private azimuthRad(): number | undefined {
    return this.east || this.north ? Math.atan2(-this.east, this.north) : undefined;
  }
}
