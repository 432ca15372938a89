import type { Area, Locator, Subscription } from "@arcwatch/alerting";

const MOST_NAMED = 10;

export function unchecked(stack: string | undefined, known: readonly string[]): string {
  const others = stack === undefined ? [] : known.filter((each) => each !== stack).slice(0, MOST_NAMED);
  const hint = others.length > 0 ? ` Known stacks: ${others.join(", ")}.` : "";
  const subject = stack === undefined ? "No stack has" : `Stack "${stack}" has no`;
  return `${subject} results yet, so the area was not checked.${hint}`;
}

/** What a subscription's areas hold, given a locator for each stack that it covers, and why it may never fire. */
export function reviewAreas(
  { area, rules, stack }: Subscription,
  locators: readonly Locator[],
  knownStacks: readonly string[],
): { point_count: number | null; warnings: string[] } {
  if (locators.length === 0) return { point_count: null, warnings: [unchecked(stack, knownStacks)] };
  const count = (where?: Area): number => locators.reduce((sum, locator) => sum + locator.pointsIn(where).length, 0);
  const pointCount = count(area);
  const warnings: string[] = [];
  if (pointCount === 0) warnings.push("The area holds no points. Positions are [longitude, latitude], in degrees.");
  const unknown = area?.type === "PointIds" ? area.ids.filter((id) => count({ ...area, ids: [id] }) === 0) : [];
  if (unknown.length > 0) {
    warnings.push(`${unknown.length} of the ids name no point, such as ${JSON.stringify(unknown[0])}.`);
  }
  for (const [i, rule] of rules.entries()) {
    if ("relative_to" in rule && rule.relative_to && count(rule.relative_to) === 0) {
      warnings.push(`The stable area of rules[${i}] holds no points.`);
    }
    if (pointCount > 0 && rule.kind !== "stale" && (rule.min_points ?? 0) > pointCount) {
      warnings.push(`rules[${i}] needs ${rule.min_points} points, and the area holds ${pointCount}.`);
    }
  }
  return { point_count: pointCount, warnings };
}
