export { ALERT_STAGE } from "@arcwatch/events";
export { alertFeatures } from "./map/alert-features.js";
export { renderReport } from "./map/report.js";
export { countAlerts, listAlerts } from "./records/list.js";
export { alertLog } from "./records/log.js";
export { alertArray } from "./records/newest.js";
export { type AlertService, type AlertServiceOptions, startAlertService } from "./service.js";
export { CATALOG, RESTORING } from "./stacks/inventory.js";
export { followAlerts } from "./stream/follow.js";
