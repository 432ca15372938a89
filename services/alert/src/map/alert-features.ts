import type { AlertFeature } from "@arcwatch/formats";
import type { StackResults } from "@arcwatch/results";
import { type AlertSource, listAlerts } from "../records/list.js";
import { membersOf, outlineOf } from "./patches.js";

/** Every alert of a stack, for its GeoPackage. */
export async function alertFeatures(source: AlertSource, stack: StackResults): Promise<AlertFeature[]> {
  const { items } = await listAlerts(source, { stack: stack.settings.id, limit: Number.POSITIVE_INFINITY });
  const geometry = await stack.geometry();
  const features: AlertFeature[] = [];
  for (const alert of items) {
    features.push({
      ...alert,
      failure_earliest: alert.failure?.earliest,
      failure_likeliest: alert.failure?.likeliest,
      failure_latest: alert.failure?.latest,
      outline: outlineOf(geometry, await membersOf(stack, alert)),
    });
  }
  return features;
}
