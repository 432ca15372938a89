import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runCommand } from "@arcwatch/infra";
import { simulate, writeStack } from "@arcwatch/simulator";
import { generateApi } from "swagger-typescript-api";
import { expect, onTestFinished, test } from "vitest";
import { scratchFolder, startArcwatch } from "../support/product.js";

const TSC = join(import.meta.dirname, "../../node_modules/typescript/bin/tsc");

const PROGRAM = `
import { type Alert, Api, type Series, type Subscription } from "./api.js";

export async function use(baseUrl: string) {
  const { api } = new Api({ baseUrl });
  const [alert]: Alert[] = (await api.listAlerts({ kind: "rate", status: "unacknowledged" })).data.items;
  const acknowledged: Alert = (await api.acknowledgeAlert({ id: alert.id })).data;
  const series: Series = (await api.getSeries({ id: alert.stack, of: "alert:" + alert.id })).data;
  const made: Subscription = (await api.createSubscription({ name: "Slope", rules: [{ kind: "rate" }] })).data;
  // @ts-expect-error
  const refusal = await api.createSubscription({ name: "Slope", rules: [{ kind: "speed" }] }).catch((answer) => answer.error);
  return { at: acknowledged.acknowledged?.at, mm: series.displacement_mm.at(-1), name: made.name, refusal };
}`;

test("a client that is generated from the description compiles strictly, and works", async () => {
  const scratch = scratchFolder();
  const [stack, project] = [scratch.path(), scratch.path()];
  const events = [{ kind: "landslide" as const, radiusM: 90, onset: 20, rateMmPerYear: -70 }];
  await writeStack(simulate({ points: 200, dates: 34, events }), stack);
  const service = startArcwatch(["run", stack, "--out", scratch.path(), "--watch", "--port", "0", "--no-gis"]);
  onTestFinished(() => service.stop().then(scratch.remove));
  const [, origin] = await service.printed(/the map is at (\S+)/);

  const spec = await (await fetch(`${origin}/api/v1/openapi.json`)).json();
  const ids = Object.values<object>(spec.paths).flatMap((methods) =>
    Object.values(methods).map(({ operationId }) => operationId),
  );
  expect([...new Set(ids)].filter(Boolean)).toEqual(ids);
  mkdirSync(project);
  await generateApi({ spec, output: project, fileName: "api.ts", silent: true, extractRequestParams: true });
  writeFileSync(join(project, "package.json"), '{"type": "module"}');
  writeFileSync(join(project, "use.ts"), PROGRAM);
  await runCommand(process.execPath, [
    TSC,
    "--ignoreConfig",
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    join(project, "use.ts"),
  ]);

  await service.printed(/34 acquisitions/);
  const { at, mm, name, refusal } = await (await import(join(project, "use.js"))).use(origin);
  expect([Number.isNaN(Date.parse(at)), name]).toEqual([false, "Slope"]);
  expect(mm).toBeLessThan(-15);
  expect(refusal.message).toContain("rules[0].kind");
});
