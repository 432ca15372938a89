import { blobCodec } from "@arcwatch/core";
import { z } from "zod";
import { alertEventSchema } from "./alert.js";
import { emptyTrust, type TrustRecord } from "./trust.js";

const trackSchema = z.object({
  detector: z.string(),
  startMs: z.number(),
  isInherited: z.boolean().optional(),
  /** The last acquisition that counted toward `streak`, so that a corrected one does not count twice. */
  countedMs: z.number(),
  /** Acquisitions in a row that were raised (before firing) or calm (after). */
  streak: z.int(),
  /** The change that it follows. */
  changeKey: z.string().optional(),
  isUnchecked: z.boolean().optional(),
  /** As it last stood; absent until it fires. */
  alert: alertEventSchema.omit({ points: true }).optional(),
});

/** An alert that is firing, or waiting for its least number of acquisitions. */
export type Track = z.infer<typeof trackSchema> & { points: number[] };

/** What the evaluator keeps between acquisitions. */
export interface Memory {
  /** The newest acquisition that was evaluated. */
  evaluatedMs: number | null;
  /** Ids resolved at that acquisition, which may be evaluated again and must not hand them out twice. */
  spentIds: string[];
  /** Every watch that has been evaluated, with its tracks, oldest first. */
  tracks: Map<string, Track[]>;
  trust: TrustRecord;
}

const codec = blobCodec(
  "AWAL",
  1,
  z.object({
    evaluatedMs: z.number().nullable(),
    spentIds: z.array(z.string()),
    watches: z.array(z.tuple([z.string(), z.array(trackSchema.extend({ pointCount: z.int() }))])),
  }),
  { trust: "u8", points: "u32", lostDay: "u16", earlierLostDay: "u16" },
  // Release 0.1.0 wrote the first two.
  2,
);

const TRUST_ARRAYS = ["trust", "lostDay", "earlierLostDay"] as const;

export function emptyMemory(pointCount: number): Memory {
  return { evaluatedMs: null, spentIds: [], tracks: new Map(), trust: emptyTrust(pointCount) };
}

export function encodeMemory({ evaluatedMs, spentIds, tracks, trust }: Memory): Uint8Array {
  const counted = ({ points, ...track }: Track) => ({ ...track, pointCount: points.length });
  const all = [...tracks.values()].flat();
  const points = new Uint32Array(all.reduce((count, track) => count + track.points.length, 0));
  let end = 0;
  for (const track of all) {
    points.set(track.points, end);
    end += track.points.length;
  }
  return codec.encode(
    { evaluatedMs, spentIds, watches: [...tracks].map(([key, each]) => [key, each.map(counted)]) },
    { ...trust, points },
  );
}

/** A saved memory for another layout of the site. `indexes` gives each old point's new site index, or -1 if it is gone. */
export function remapMemory(saved: Uint8Array, indexes: Int32Array, pointCount: number): Uint8Array {
  const memory = decodeMemory(saved);
  const trust = emptyTrust(pointCount);
  indexes.forEach((index, old) => {
    if (index >= 0) for (const name of TRUST_ARRAYS) trust[name][index] = memory.trust[name][old];
  });
  for (const track of [...memory.tracks.values()].flat()) {
    track.points = track.points.flatMap((old) => (indexes[old] < 0 ? [] : [indexes[old]])).sort((a, b) => a - b);
  }
  return encodeMemory({ ...memory, trust });
}

export function decodeMemory(bytes: Uint8Array): Memory {
  const { meta, arrays } = codec.decode(bytes);
  const isOld = arrays.lostDay.length === 0;
  let end = 0;
  const tracks = new Map<string, Track[]>();
  for (const [key, stored] of meta.watches) {
    const restored = stored.map(({ pointCount, ...track }) => {
      end += pointCount;
      return {
        ...track,
        ...(isOld && { isUnchecked: true }),
        points: Array.from(arrays.points.subarray(end - pointCount, end)),
      };
    });
    tracks.set(key, restored);
  }
  const trust = emptyTrust(arrays.trust.length);
  for (const name of TRUST_ARRAYS) trust[name].set(arrays[name]);
  return { evaluatedMs: meta.evaluatedMs, spentIds: meta.spentIds, tracks, trust };
}
