import { CHANGE_KINDS, POINT_STATUSES, type PointField, type SiteGeometry } from "@arcwatch/core";
import { type PointFigures, rounded } from "@arcwatch/web";

export function figuresOf(geometry: SiteGeometry, field: PointField, timesMs: number[], point: number): PointFigures {
  const [kind, size] = [CHANGE_KINDS[field.change[point]], rounded(field.changeSize[point])];
  return {
    id: geometry.ids[point],
    position: [geometry.lonDeg[point], geometry.latDeg[point]],
    status: POINT_STATUSES[field.status[point]],
    rate_mm_yr: rounded(field.rateMmPerYear[point]),
    rate_sigma_mm_yr: rounded(field.rateSigmaMmPerYear[point]),
    recent_rate_mm_yr: rounded(field.recentRateMmPerYear[point]),
    recent_rate_sigma_mm_yr: rounded(field.recentRateSigmaMmPerYear[point]),
    height_m: rounded(field.heightM[point]),
    confidence: rounded(field.confidence[point], 4),
    change: kind === "none" || size === null ? null : { kind, size, onset_ms: timesMs[field.changeOnset[point]] },
  };
}
