// A piece of ground as one line of text, which fits a query and the page's address.
import { type Area, areaSchema } from "@arcwatch/alerting/area";
import { InputError } from "@arcwatch/core";
import { z } from "zod";

const NAMED_KINDS = ["point", "subscription", "alert", "around"] as const;
const FORMS =
  "point:ID, circle:LON,LAT,METRES, polygon:LON,LAT,LON,LAT,…, subscription:ID, alert:ID or around:ALERT_ID";

export type Place = { kind: (typeof NAMED_KINDS)[number]; id: string } | { kind: "area"; area: Area };
type Position = [lonDeg: number, latDeg: number];

const numbersOf = (text: string): number[] => text.split(",").map((part) => (part.trim() ? Number(part) : Number.NaN));

/** From `LON,LAT,LON,LAT,…`. Empty where the text is anything else. */
export function parsePositions(text: string): Position[] {
  const numbers = numbersOf(text);
  const positions = numbers.flatMap((lon, i): Position[] => (i % 2 === 0 ? [[lon, numbers[i + 1]]] : []));
  return positions.every(([lon, lat]) => Math.abs(lon) <= 360 && Math.abs(lat) <= 90) ? positions : [];
}

/** To a centimetre. */
export const formatPositions = (positions: readonly Position[]): string =>
  positions.flatMap((position) => position.map((degrees) => Number(degrees.toFixed(7)))).join();

function areaOf(kind: string, text: string): unknown {
  if (kind === "circle") {
    const [lon, lat, radiusM = Number.NaN, ...rest] = numbersOf(text);
    return rest.length === 0 && { type: "Point", coordinates: [lon, lat], radius_m: radiusM };
  }
  const corners = kind === "polygon" ? parsePositions(text) : [];
  return { type: "Polygon", coordinates: [[...corners, corners[0]]] };
}

function tryPlace(text: string): Place | undefined {
  const [, word = "", rest = ""] = /^(\w+):(.+)$/s.exec(text) ?? [];
  const kind = NAMED_KINDS.find((each) => each === word);
  if (kind) return { kind, id: rest };
  const { data: area } = areaSchema.safeParse(areaOf(word, rest));
  return area && { kind: "area", area };
}

export function parsePlace(text: string): Place {
  const place = tryPlace(text);
  if (!place) throw new InputError(`expected ${FORMS}`);
  return place;
}

export const placeSchema = z.string().refine(tryPlace, `expected ${FORMS}`).describe(FORMS);
