import { ratesInView, seriesInView } from "@arcwatch/analysis";
import { arcsCodec, packValues, placeSeriesView } from "../../src/wire/index.js";
import type { Source } from "../source.js";
import type { ReportSite } from "./site.js";

export function reportSource(sites: ReportSite[]): Source {
  const ids = sites.map(({ values }) => values.meta.site.id);
  const siteOf = (stack: string): ReportSite => sites[ids.indexOf(stack)];
  return {
    stacks: async () => ids,
    async values(stack, view) {
      const site = siteOf(stack);
      const { rate, recentRate } = packValues(await ratesInView(site, view), site.field.confidence);
      return { ...site.values, arrays: { ...site.values.arrays, rate, recentRate } };
    },
    positions: async (stack) => siteOf(stack).positions,
    arcs: async (stack) => arcsCodec.decode(siteOf(stack).report.arrays.arcs),
    alerts: async (stack) => siteOf(stack).report.meta.alerts,
    point: async (stack, key) => siteOf(stack).figuresOf("id" in key ? siteOf(stack).indexOf(key.id) : key.index),
    patch: async (stack, alert) => siteOf(stack).report.meta.alerts.find(({ id }) => id === alert)?.patch,
    series: async (stack, place, view, filtered) =>
      placeSeriesView(await seriesInView(siteOf(stack), place, view, filtered)),
  };
}
