import { blobCodec, FormatError } from "@arcwatch/core";
import { z } from "zod";
import { FOLLOWER_COLUMNS } from "../record/follower.js";
import type { RecordDate } from "../record/phase-record.js";
import { changeHeadSchema } from "./change.js";
import type { SurveyState } from "./survey.js";

/** The names of the survey's pieces begin with this. */
export const SURVEY_PREFIX = "survey/";
const STATE = `${SURVEY_PREFIX}state`;
const nameOf = (timeMs: number): string => `${SURVEY_PREFIX}${timeMs}`;

const regressors = { radPerHeightM: z.number(), radPerThermalMmPerC: z.number() };
const dateCodec = blobCodec(
  "AWPH",
  1,
  z.object({ timeMs: z.number(), ...regressors, noise: z.array(z.number()), largestRad: z.array(z.number()) }),
  { codes: "u16" },
);
const stateCodec = blobCodec(
  "AWSV",
  1,
  z.object({
    clock: z.object({ dates: z.int(), lastMs: z.number(), lastStepMs: z.number(), spanMs: z.number(), ...regressors }),
    timesMs: z.array(z.number()),
    strangeDates: z.int(),
    scores: z.object({ brief: z.array(z.number()), long: z.array(z.number()) }),
    suspects: z.array(z.array(z.int())),
    changes: z.array(changeHeadSchema.extend({ pointCount: z.int() })),
  }),
  { ...FOLLOWER_COLUMNS, screen: "f32", points: "u32", shares: "f32" },
);

/** Turns a survey into named pieces. A date of the record is written once; the rest does not grow with the record. */
export class SurveyStore {
  private written = new Map<string, RecordDate>();

  open(pieces: ReadonlyMap<string, Uint8Array>): SurveyState | undefined {
    const bytes = pieces.get(STATE);
    if (!bytes) return undefined;
    // The columns are changed in place, and the caller's bytes must not be.
    const { meta, arrays } = stateCodec.decode(new Uint8Array(bytes));
    const { screen, points, shares, ...columns } = arrays;
    const { clock, timesMs, changes, ...rest } = meta;
    const dates = timesMs.map((timeMs) => {
      const piece = pieces.get(nameOf(timeMs));
      if (!piece) throw new FormatError("the store has lost a date of the alerts' record of phases");
      const date = dateCodec.decode(piece);
      return { ...date.meta, ...date.arrays };
    });
    this.written = new Map(dates.map((date) => [nameOf(date.timeMs), date]));
    let end = 0;
    return {
      ...rest,
      follower: { clock, columns },
      screen: screen.length > 0 ? screen : undefined,
      dates,
      changes: changes.map(({ pointCount, ...head }) => {
        end += pointCount;
        return {
          ...head,
          points: [...points.subarray(end - pointCount, end)],
          shares: [...shares.subarray(end - pointCount, end)],
        };
      }),
    };
  }

  /** The pieces that have changed since the last call. `null` deletes one. */
  save({ follower, screen, dates, changes, ...rest }: SurveyState): Map<string, Uint8Array | null> {
    const pieces = new Map<string, Uint8Array | null>();
    const kept = new Map(dates.map((date) => [nameOf(date.timeMs), date]));
    for (const name of this.written.keys()) if (!kept.has(name)) pieces.set(name, null);
    for (const [name, date] of kept) {
      const { codes, ...head } = date;
      if (this.written.get(name) !== date) pieces.set(name, dateCodec.encode(head, { codes }));
    }
    this.written = kept;
    const heads = changes.map(({ points, shares: _, ...head }) => ({ ...head, pointCount: points.length }));
    const state = stateCodec.encode(
      { ...rest, clock: follower.clock, timesMs: dates.map(({ timeMs }) => timeMs), changes: heads },
      {
        ...follower.columns,
        screen: screen ?? new Float32Array(0),
        points: new Uint32Array(changes.flatMap(({ points }) => points)),
        shares: new Float32Array(changes.flatMap(({ shares }) => shares)),
      },
    );
    return pieces.set(STATE, dates.length > 0 ? state : null);
  }
}
