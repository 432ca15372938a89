import { setImmediate } from "node:timers/promises";
import { Locator } from "@arcwatch/alerting";
import {
  averagedPoints,
  type Displacement,
  fitPeriod,
  meanOfPoints,
  type Place,
  type Rates,
  ratesInView,
  type Site,
  surroundingsOf,
  type View,
} from "@arcwatch/analysis";
import type { PointField, SiteGeometry } from "@arcwatch/core";
import { readAtmosphereFilter, type StackResults } from "@arcwatch/results";
import type { AlertContext } from "../context.js";
import { HttpError } from "../http/errors.js";
import { findAlert } from "../records/list.js";
import { covers } from "../subscriptions/registry.js";
import { type Grant, reaches } from "../tokens.js";
import { memo, recent } from "./memo.js";
import { membersOf } from "./patches.js";

/** A period's rates take a pass over every series, and each page of a list asks for them again. */
const KEPT_PERIODS = 4;

export const locatorOf = memo((geometry: SiteGeometry) => new Locator(geometry));
const periodsOf = memo((_: PointField) => recent<Rates>(KEPT_PERIODS));

export async function readStack<Result>(
  { results }: AlertContext,
  id: string,
  work: (stack: StackResults) => Promise<Result>,
): Promise<Result> {
  const result = await results.read(id, work);
  if (result === undefined) throw new HttpError(404, `there are no results of a stack ${JSON.stringify(id)}`);
  return result;
}

async function pointsIn(context: AlertContext, grant: Grant, stack: StackResults, place: Place): Promise<number[]> {
  const geometry = await stack.geometry();
  const locator = locatorOf(geometry);
  if (place.kind === "area") return [...locator.pointsIn(place.area)];
  const absent = (what: string): Error => new HttpError(404, `the stack has no ${what} ${JSON.stringify(place.id)}`);
  if (place.kind === "point") {
    const point = await stack.indexOf(place.id);
    if (point === undefined) throw absent("point");
    return [point];
  }
  if (place.kind === "subscription") {
    const found = (await context.registry.get(place.id))?.subscription;
    if (!found || !covers(found, stack.settings.id) || !reaches(grant, found.stack)) throw absent("subscription");
    return [...locator.pointsIn(found.area)];
  }
  const alert = await findAlert(context, place.id);
  if (alert?.stack !== stack.settings.id) throw absent("alert");
  const members = await membersOf(stack, alert);
  return place.kind === "alert"
    ? members
    : surroundingsOf(members, geometry, (await stack.field()).confidence, locator);
}

export async function withoutAtmosphere(
  stack: StackResults,
  points: readonly number[],
  series: readonly Displacement[],
): Promise<Displacement[]> {
  const filter = await readAtmosphereFilter(stack);
  return series.map((each, i) => ({ ...each, displacementMm: filter(points[i], each) }));
}

/** A stack's stored results, as far as the grant may see them. */
export async function siteOf(
  context: AlertContext,
  grant: Grant,
  stack: StackResults,
): Promise<Site & { ratesIn(view: View): Promise<Rates> }> {
  const field = await stack.field();
  const site: Site = {
    timesMs: stack.summary.timesMs,
    field,
    async meanOf(place, filtered) {
      const points = await pointsIn(context, grant, stack, place);
      const averaged = averagedPoints(field, points);
      const series = await stack.series(averaged);
      return meanOfPoints(site, points, averaged, filtered ? await withoutAtmosphere(stack, averaged, series) : series);
    },
    async *everySeries() {
      for (const { ids, firstPoint } of await stack.tiles()) {
        const points = ids.map((_, local) => firstPoint + local);
        yield { points, series: await stack.series(points) };
        // The alerts share this thread.
        await setImmediate();
      }
    },
  };
  const fitOnce: typeof fitPeriod = (_, dates) => periodsOf(field)(dates.join(), () => fitPeriod(site, dates));
  return { ...site, ratesIn: (view) => ratesInView(site, view, fitOnce) };
}
