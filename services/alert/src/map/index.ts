import type { AlertContext } from "../context.js";
import type { App } from "../http/app.js";
import { registerMapData } from "./data-routes.js";
import { registerPage } from "./page-routes.js";

export function registerMap(app: App, context: AlertContext, needsToken: boolean): void {
  registerPage(app, context.map, needsToken);
  registerMapData(app, context);
}
