import type { Hdf5File } from "../containers/hdf5.js";
import { azimuthOfHeading, type Delivery } from "../delivery.js";
import type { Grid } from "../raster/layer.js";
import type { Pixel } from "../raster/read-cube.js";

const REFERENCE_RADIUS_M = 200;

/** What the attributes of MintPy's files say, and of MiaplPy's, which have the same. */
export function readAttributes(
  file: Hdf5File,
  grid: Grid,
): Pick<Delivery, "wavelengthM" | "facts" | "reference"> & { referencePixel?: Pixel } {
  const number = (name: string): number => Number(file.attribute(name) || Number.NaN);
  const [row, column, lon, lat] = ["REF_Y", "REF_X", "REF_LON", "REF_LAT"].map(number);
  const isPixel = Number.isInteger(row) && Number.isInteger(column);
  const looksLeft = number("ANTENNA_SIDE") === 1;
  return {
    wavelengthM: number("WAVELENGTH") > 0 ? number("WAVELENGTH") : undefined,
    facts: {
      incidenceDeg: number("CENTER_INCIDENCE_ANGLE") || number("INCIDENCE_ANGLE"),
      azimuthDeg: azimuthOfHeading(number("HEADING")) + (looksLeft ? 180 : 0),
    },
    referencePixel:
      isPixel && row >= 0 && row < grid.height && column >= 0 && column < grid.width ? { row, column } : undefined,
    reference: isPixel || Number.isFinite(lon + lat) ? { lon, lat, radiusM: REFERENCE_RADIUS_M } : undefined,
  };
}
