// The rules of a subscription, as the form offers them and the list words them.
import type { Rule } from "./live/subscriptions.js";

interface Parameter {
  name: string;
  before: string;
  unit: string;
  usual: number;
}

export const RULE_KINDS: Record<string, { name: string; parameters: Parameter[] }> = {
  rate: { name: "Rate", parameters: [{ name: "threshold_mm_yr", before: "over", unit: "mm/yr", usual: 10 }] },
  change: { name: "Change of motion", parameters: [] },
  displacement: {
    name: "Displacement",
    parameters: [
      { name: "threshold_mm", before: "over", unit: "mm", usual: 20 },
      { name: "within_days", before: "within", unit: "days", usual: 30 },
    ],
  },
  confidence: { name: "Confidence", parameters: [{ name: "below", before: "below", unit: "", usual: 0.9 }] },
  stale: { name: "No new acquisition", parameters: [{ name: "after_days", before: "for", unit: "days", usual: 30 }] },
};

export const usualRule = (kind: string, severity = "warning"): Rule => ({
  kind,
  severity,
  ...Object.fromEntries(RULE_KINDS[kind].parameters.map(({ name, usual }) => [name, usual])),
});

export function describeRule(rule: Rule): string {
  const { name, parameters } = RULE_KINDS[rule.kind];
  const values = parameters.map(({ name, before, unit }) => `${before} ${rule[name]} ${unit}`.trim());
  return [name.toLowerCase(), ...values].join(" ");
}
