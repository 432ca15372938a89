import { formatDate } from "@arcwatch/core";
import type { Warning } from "@arcwatch/formats";
import { quote } from "@arcwatch/formats/toolkit";
import type { Findings } from "./job.js";
import type { Reference } from "./reference.js";
import type { Joint } from "./target/continuation.js";
import type { Understood } from "./understand.js";
import type { Geometry } from "./viewing.js";

export interface ImportSummary extends Findings {
  delivery: Understood;
  geometry: Geometry;
  points: number;
  outsideBox: number;
  coordinates: string;
  reference: Reference;
  /** How many points have one. */
  elevations: number;
  stack: { dir: string; id: string; isNew: boolean; addedDates: number };
  joint?: Joint;
  warnings: Warning[];
}

const count = (value: number, noun: string): string =>
  `${value.toLocaleString("en-US")} ${noun}${value === 1 ? "" : "s"}`;

type Line = [name: string, value: string | undefined];

function describeUnits({ unit, unitFrom, clues }: Understood): string {
  if (unit === "wrapped") return "wrapped phase in radians";
  if (unit === "rad") return "unwrapped phase in radians, wrapped again for the audit";
  const remark = {
    flag: "",
    file: "",
    assumed: " (the file states no unit; --units changes it)",
    clues: ` (as its column ${quote(clues?.velocity?.column ?? "")} shows)`,
  };
  return `displacement in ${unit}${remark[unitFrom]}, wrapped again for the audit`;
}

function describeLook({ look }: Geometry): string {
  if (!look) return "unknown; --heading and --incidence give it";
  return `east ${look.east}, north ${look.north}, up ${look.up}, from the ground to the satellite`;
}

/** Someone else has resolved such a delivery already, so its user should know what doing it again is worth. */
function describePublished({ unit, wavelengthM }: Understood): Line[] {
  if (unit === "wrapped") return [];
  const quarterMm = (250 * wavelengthM).toFixed(1);
  return [
    ["adds", "alerts, a confidence for each point, and an audit of the publisher's whole cycles"],
    [
      "takes away",
      `wrapping drops those cycles, so a sudden step of over ${quarterMm} mm against the neighbours may come out smaller or reversed; audit.csv lists such differences`,
    ],
  ];
}

function describeBaselines({ delivery: { baselines, baselineSign }, geometry }: ImportSummary): string {
  if (!baselines) return "none";
  const hasGeometry = geometry.incidenceDeg !== undefined && geometry.slantRangeM !== undefined;
  const source = baselines === "per-height" ? "from h2ph" : "in metres";
  const heights = hasGeometry ? "" : "; heights need --incidence and --slant-range";
  return `${source}, ${baselineSign === 1 ? "as given" : "reversed"} (--baseline-sign ${baselineSign})${heights}`;
}

function describeJoint(joint: Joint): Line[] {
  const missing = joint.stackPoints - joint.continuedPoints;
  const coherence = Number.isNaN(joint.coherence) ? "" : `, with a coherence of ${joint.coherence.toFixed(2)}`;
  const points = [
    `${count(joint.continuedPoints, "point")} by ${joint.matchedBy}`,
    joint.addedPoints > 0 && `${count(joint.addedPoints, "new point")} added`,
    missing > 0 && `${count(missing, "point")} of the stack left with gaps`,
    joint.foreignPoints > 0 && `${count(joint.foreignPoints, "point")} left out for not being in the stack`,
  ];
  return [
    ["matched", points.filter(Boolean).join("; ")],
    [
      "tied",
      joint.sharedDates > 0 ? `on ${count(joint.sharedDates, "shared date")}${coherence}` : "no: taken as given",
    ],
  ];
}

/** What the import understood, a fact to a line. */
export function describeImport(summary: ImportSummary): string {
  const { delivery, stack, joint, selection, outsideBox, reference, elevations } = summary;
  const [first, last] = [Math.min(...delivery.timesMs), Math.max(...delivery.timesMs)].map(formatDate);
  const isNumbered = stack.isNew && !delivery.hasIds && selection === undefined;
  const points = [
    summary.points.toLocaleString("en-US"),
    selection,
    outsideBox > 0 && "within --bbox",
    isNumbered && "numbered in the file's order",
  ];
  const direction = delivery.sign === 1 ? "toward" : "away from";
  const lines: Line[] = [
    ["format", delivery.format],
    ["read from", delivery.source],
    ["points", points.filter(Boolean).join(", ")],
    ["dates", `${delivery.dateCount}, from ${first} to ${last}`],
    ["pairs", summary.pairs],
    ["units", describeUnits(delivery)],
    ["sign", `positive in the file is ${direction} the satellite (--phase-sign ${delivery.sign})`],
    ["wavelength", `${delivery.wavelengthM} m`],
    ["baselines", describeBaselines(summary)],
    ["coordinates", summary.coordinates.slice(0, 80)],
    ["look", describeLook(summary.geometry)],
    ["elevation", elevations > 0 ? `of ${count(elevations, "point")}` : "none; --dem gives it"],
    [
      "reference",
      `${reference.id === undefined ? "the median of the trusted points" : quote(reference.id)} (${reference.reason})`,
    ],
    ...describePublished(delivery),
    ...(joint ? describeJoint(joint) : []),
    [
      "stack",
      `${stack.dir} ("${stack.id}"): ${stack.isNew ? "created with" : "added"} ${count(stack.addedDates, "date")}`,
    ],
  ];
  return lines.map(([name, value]) => (value === undefined ? "" : `${name.padEnd(12)} ${value}\n`)).join("");
}
