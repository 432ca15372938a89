import { formatDate, MS_PER_DAY, type SitePoints } from "@arcwatch/core";
import { type AlertEvent, alertEventSchema } from "./alert.js";
import { CALM, type Description, type Level, RAISED, type Start, UNKNOWN } from "./detector.js";
import type { Track } from "./memory.js";
import { PARAMETERS } from "./parameters.js";
import { digest, type Watch } from "./watch.js";
import { placeOf } from "./wording.js";

const P = PARAMETERS.life;

/** What a detector sees of one patch or condition at one acquisition. */
export interface Sighting extends Pick<AlertEvent, "kind" | "scope" | "severity"> {
  detector: string;
  level: Level;
  footprint: number[];
  /** The points to describe. Absent when there is nothing new to say. */
  active?: number[];
  describe(points: number[], place: string, start: Start): Description;
  cleared(place: string): string;
  /** The alert ends at once, with this resolution. */
  end?: "cleared" | "withdrawn";
  /** It fires without waiting for the rule's least number of acquisitions. */
  isUrgent?: boolean;
  changeKey?: string;
}

type Resolution = Required<Pick<AlertEvent, "resolution">> & Pick<AlertEvent, "merged_into">;

/** Moves alerts through their life at one acquisition, and collects what happened. */
export class Life {
  /** Alerts that fired or resolved, in order. */
  readonly events: AlertEvent[] = [];
  /** Alerts that were firing already, as they stand now. */
  readonly updates: AlertEvent[] = [];
  private readonly date: string;

  constructor(
    private readonly stack: string,
    private readonly geometry: SitePoints,
    private readonly timeMs: number,
    private readonly spentIds: string[],
  ) {
    this.date = formatDate(timeMs);
  }

  /** The track after this acquisition, or nothing once it is over. A watch's first look tells at once what it finds. */
  advance(watch: Watch, look: "first" | "usual", before: Track | undefined, seen: Sighting): Track | undefined {
    const { timeMs } = this;
    const start = { startMs: timeMs, ...(look === "first" && { isInherited: true }) };
    const track: Track = before ?? { detector: seen.detector, ...start, countedMs: timeMs, streak: 1, points: [] };
    const streak = track.streak + (timeMs > track.countedMs ? 1 : 0);
    track.countedMs = timeMs;
    track.points = seen.footprint;
    track.changeKey = seen.changeKey;

    if (!track.alert) {
      if (seen.level !== RAISED) return undefined;
      track.streak = streak;
      if (look === "usual" && !seen.isUrgent && streak < watch.rule.min_acquisitions) return track;
      track.streak = 0;
      this.emit(this.restate(watch, track, seen));
      return track;
    }
    track.streak = seen.level === CALM ? streak : 0;
    if (seen.end || track.streak >= (track.isUnchecked ? 1 : P.calmDates)) {
      this.resolve(track, { resolution: seen.end ?? "cleared" }, seen.cleared);
      return undefined;
    }
    const seenDate = track.alert.as_of ?? track.alert.date;
    if (seen.level === UNKNOWN && timeMs - Date.parse(seenDate) > P.unseenDays * MS_PER_DAY) {
      const text = (place: string): string =>
        `This ground has not been measured since ${seenDate}, and may still be moving: ${place}.`;
      this.resolve(track, { resolution: "withdrawn" }, text);
      return undefined;
    }
    if (seen.active) this.updates.push(this.restate(watch, track, seen));
    return track;
  }

  merge(track: Track, into: Track | undefined): void {
    const id = into?.alert?.id;
    const text = (place: string): string =>
      `Still firing, now as part of alert ${id}, which has grown to meet it: ${place}.`;
    this.resolve(track, { resolution: "merged", merged_into: id }, text);
  }

  withdraw(track: Track): void {
    const text = (place: string): string =>
      `No longer watched under this rule, which was changed or removed: ${place}.`;
    this.resolve(track, { resolution: "withdrawn" }, text);
  }

  private resolve({ alert, points }: Track, resolution: Resolution, text: (place: string) => string): void {
    if (!alert) return;
    const { id, stack, subscription, subscription_name, kind, severity, since, scope } = alert;
    const kept = { id, stack, subscription, subscription_name, kind, severity, since, scope };
    const { text: place, ...where } = placeOf(points, this.geometry);
    this.spentIds.push(id);
    this.emit(
      this.withPoints(
        { ...kept, ...where, ...resolution, state: "resolved", date: this.date, summary: text(place) },
        points,
      ),
    );
  }

  private restate(watch: Watch, track: Track, seen: Sighting): AlertEvent {
    const points = seen.active ?? seen.footprint;
    const { text: place, ...where } = placeOf(points, this.geometry);
    const since = track.alert?.since ?? this.date;
    const description = seen.describe(points, place, track);
    track.alert = {
      id: track.alert?.id ?? this.newId(watch, track),
      stack: this.stack,
      subscription: watch.subscription.id,
      subscription_name: watch.subscription.name,
      kind: seen.kind,
      severity: track.alert?.severity ?? seen.severity,
      scope: seen.scope,
      state: "firing",
      date: since,
      since,
      ...where,
      ...description,
      ...(this.date > since && { as_of: this.date, summary: `${description.summary} As of ${this.date}.` }),
    };
    return this.withPoints(track.alert, points);
  }

  private newId(watch: Watch, { detector, points }: Track): string {
    let id = digest(this.stack, watch.key, detector, this.timeMs, this.geometry.ids[points[0]]);
    while (this.spentIds.includes(id)) id = digest(id);
    return id;
  }

  /** Parsing puts the fields in the schema's order, whichever way the alert was made or stored. */
  private emit(event: AlertEvent): void {
    this.events.push({ ...alertEventSchema.parse({ ...event, points: [] }), points: event.points });
  }

  private withPoints(alert: Omit<AlertEvent, "points">, points: readonly number[]): AlertEvent {
    const { ids, fileRow } = this.geometry;
    const inFileOrder = points.toSorted((a, b) => fileRow[a] - fileRow[b]).map((point) => ids[point]);
    return { ...alert, points: inFileOrder };
  }
}
