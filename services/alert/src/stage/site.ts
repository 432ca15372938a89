import { promisify } from "node:util";
import { constants, deflateRaw, inflateRaw } from "node:zlib";
import {
  badRun,
  Evaluator,
  type Observation,
  type Outcome,
  remapMemory,
  type SavedEvaluator,
  type SiteDescription,
  SURVEY_PREFIX,
  type Watch,
} from "@arcwatch/alerting";
import { emptyField, FormatError, joinTiles, type PointField } from "@arcwatch/core";
import { decodeSite, decodeUpdate, encodeUpdate } from "@arcwatch/events";
import type { Entity } from "@arcwatch/runtime";

const [LAYOUT, MEMORY, UPDATE] = ["site", "evaluator", "update"];

function describeSite(layout: Uint8Array): SiteDescription {
  const { settings, tiles } = decodeSite(layout);
  return { settings, geometry: joinTiles(tiles), tileStarts: tiles.map(({ firstPoint }) => firstPoint) };
}

/** Each old point's new site index, or -1 if it is gone. Nothing if the points and their order are the same. */
function newIndexes(before: readonly string[], after: readonly string[]): Int32Array | undefined {
  if (before.length === after.length && before.every((id, point) => id === after[point])) return undefined;
  const indexOf = new Map(after.map((id, point) => [id, point]));
  return Int32Array.from(before, (id) => indexOf.get(id) ?? -1);
}

function remapObservation({ summary, field }: Observation, indexes: Int32Array, pointCount: number): Observation {
  const moved = emptyField(pointCount);
  for (const name of Object.keys(moved) as (keyof PointField)[]) {
    indexes.forEach((index, old) => {
      if (index >= 0) moved[name][index] = field[name][old];
    });
  }
  return { summary: { ...summary, pointCount }, field: moved };
}

/** A stack's evaluator, and the newest usable acquisition, on which a new subscription is judged. */
export class Site {
  private opened?: { ids: readonly string[]; evaluator: Evaluator };
  /** Whether the survey has taken an acquisition since it was last saved. */
  private isSurveyUnsaved = false;
  usable?: Observation;

  private constructor(private readonly entity: Entity) {}

  static async load(entity: Entity): Promise<Site> {
    const site = new Site(entity);
    const names = await entity.names(SURVEY_PREFIX);
    const [layout, memory, update, ...pieces] = await entity.getMany([LAYOUT, MEMORY, UPDATE, ...names]);
    const survey = new Map(pieces.flatMap((bytes, k) => (bytes ? [[names[k], bytes] as const] : [])));
    if (layout) site.open(describeSite(await promisify(inflateRaw)(layout)), { memory, survey });
    site.usable = update && decodeUpdate(update);
    return site;
  }

  get evaluator(): Evaluator {
    if (!this.opened) throw new FormatError("an update came before the stack's points");
    return this.opened.evaluator;
  }

  add(observation: Observation, watches: readonly Watch[]): Outcome {
    this.isSurveyUnsaved = true;
    return this.evaluator.add(observation, watches);
  }

  /** Each revision describes the site again, and then gives every acquisition. Alerts carry over by their points' ids. */
  async describe(layout: Uint8Array): Promise<void> {
    const description = describeSite(layout);
    const { ids } = description.geometry;
    let memory = this.opened?.evaluator.saveMemory();
    const indexes = this.opened && newIndexes(this.opened.ids, ids);
    if (memory && indexes) memory = remapMemory(memory, indexes, ids.length);
    if (this.usable && indexes) {
      this.usable = remapObservation(this.usable, indexes, ids.length);
      this.entity.put(UPDATE, encodeUpdate(this.usable));
    }
    for (const name of await this.entity.names(SURVEY_PREFIX)) this.entity.delete(name);
    this.open(description, { memory });
    this.entity.put(LAYOUT, await promisify(deflateRaw)(layout, { level: constants.Z_BEST_SPEED }));
  }

  rewind(timeMs: number): void {
    this.opened?.evaluator.rewind(timeMs);
    this.usable = undefined;
    this.entity.delete(UPDATE);
  }

  keep(observation: Observation, bytes: Uint8Array): void {
    if (badRun(observation.summary) > 0) return;
    this.usable = observation;
    this.entity.put(UPDATE, bytes);
  }

  save(): void {
    if (!this.opened) return;
    const { entity, evaluator } = this;
    entity.put(MEMORY, evaluator.saveMemory());
    for (const [name, bytes] of this.isSurveyUnsaved ? evaluator.saveSurvey() : []) {
      if (bytes) entity.put(name, bytes);
      else entity.delete(name);
    }
    this.isSurveyUnsaved = false;
  }

  private open(description: SiteDescription, saved: SavedEvaluator): void {
    this.opened = { ids: description.geometry.ids, evaluator: new Evaluator(description, saved) };
  }
}
