import type { LonLat } from "../src/wire/index.js";

const NUMBER = String.raw`\d+(?:\.\d+)?`;
const DEGREES = String.raw`([-+−]?)(${NUMBER})(?:\s*°(?:\s*(${NUMBER})\s*['′](?:\s*(${NUMBER})\s*["″])?)?)?`;
const ANGLE = String.raw`${DEGREES}\s*([NSEW]?)`;
const PAIR = new RegExp(String.raw`^${ANGLE}(?:\s*[,;]\s*|\s+)${ANGLE}$`, "i");

function angleOf([sign, degrees, minutes = "0", seconds = "0", side]: string[]): { degrees: number; side: string } {
  const size = Number(degrees) + Number(minutes) / 60 + Number(seconds) / 3600;
  return { degrees: /[-−SW]/i.test(sign + side) ? -size : size, side: side.toUpperCase() };
}

/**
 * From "44.51, 11.32", "44.51° N, 11.32° E" or "44°30'36"N 11°19'12"E". Without letters, either order is in use, so it
 * takes the one that lies nearer to the site. Two whole numbers are left to be a point's id.
 */
export function parseCoordinates(text: string, site: LonLat): LonLat | undefined {
  const parts = /[.°NSEW]/i.test(text) && PAIR.exec(text.trim());
  if (!parts) return undefined;
  const [first, second] = [angleOf(parts.slice(1, 6)), angleOf(parts.slice(6))];
  const turned = (lonDeg: number): number => lonDeg - 360 * Math.round((lonDeg - site[0]) / 360);
  const distanceDeg = ([lon, lat]: LonLat): number => Math.hypot(lon - site[0], lat - site[1]);
  return [
    [second, first],
    [first, second],
  ]
    .filter(([lon, lat]) => !/[NS]/.test(lon.side) && !/[EW]/.test(lat.side))
    .filter(([lon, lat]) => Math.abs(lon.degrees) <= 360 && Math.abs(lat.degrees) <= 90)
    .map(([lon, lat]): LonLat => [turned(lon.degrees), lat.degrees])
    .sort((a, b) => distanceDeg(a) - distanceDeg(b))[0];
}
