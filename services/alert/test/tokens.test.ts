import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@arcwatch/core";
import { expect, test } from "vitest";
import { ENV, embedded, eventually, receiver, Source, scratch, start } from "./harness.js";
import { story } from "./story.js";

const ROLES = ["read", "subscribe", "admin"];
const tokenOf = (name: string) => `token-for-tests-${name}`;
const as = (name: string) => ({ authorization: `Bearer ${tokenOf(name)}` });
const entry = (name: string, role: string, more = {}) => ({ name, role, token: tokenOf(name), ...more });

/** Every route that needs more than `read`. */
const NEEDS = {
  "post /alerts/{id}/acknowledge": "subscribe",
  "delete /alerts/{id}/acknowledge": "subscribe",
  "post /alerts/{id}/silence": "subscribe",
  "delete /alerts/{id}/silence": "subscribe",
  "post /stacks/{id}/silences": "subscribe",
  "delete /stacks/{id}/silences/{silence}": "subscribe",
  "post /subscriptions": "subscribe",
  "put /subscriptions/{id}": "subscribe",
  "delete /subscriptions/{id}": "subscribe",
  "post /subscriptions/{id}/test": "subscribe",
  "post /deliveries/resend": "admin",
  "post /deliveries/{id}/resend": "admin",
  "delete /deliveries/{id}": "admin",
  "delete /stacks/{id}": "admin",
};

async function serve(entries: object[], env = {}) {
  const file = join(scratch(), "tokens.json");
  const write = (json: unknown) => writeFileSync(file, typeof json === "string" ? json : JSON.stringify(json));
  write(entries);
  const runtime = await embedded();
  const tokens = { ARCWATCH_TOKENS_FILE: file, ARCWATCH_TOKEN: tokenOf("unnamed") };
  const service = await start(runtime, { env: { ...ENV, ...tokens, ...env } });
  const ask = (name: string, method: string, path: string, body?: object) => service.call(method, path, body, as(name));
  async function open(name: string, method: string, path: string) {
    return fetch(`${service.url}/api/v1${path}`, { method: method.toUpperCase(), headers: as(name) });
  }
  async function statusOf(name: string, method: string, path: string) {
    const response = await open(name, method, path);
    await response.body?.cancel();
    return response.status;
  }
  const { paths } = (await ask("unnamed", "GET", "/openapi.json")).body;
  const routes = Object.entries<object>(paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => [method, path.slice("/api/v1".length)]),
  );
  return { runtime, write, ask, open, statusOf, routes };
}

test("every route is open to its role and those above it, and to no other", async () => {
  const { statusOf, routes } = await serve(ROLES.map((role) => entry(role, role)));
  const changes = routes.filter(([method]) => method !== "get").map((route) => route.join(" "));
  expect(changes.sort()).toEqual(Object.keys(NEEDS).sort());
  for (const [method, path] of routes) {
    const statuses = [];
    for (const name of ["stranger", ...ROLES, "unnamed"]) statuses.push(await statusOf(name, method, path));
    const least = ROLES.indexOf(NEEDS[`${method} ${path}`] ?? "read");
    const outcomes = statuses.map((status) => ([401, 403].includes(status) || status >= 500 ? status : "open"));
    expect([method, path, ...outcomes]).toEqual([
      method,
      path,
      401,
      ...ROLES.map((_, rank) => (rank < least ? 403 : "open")),
      "open",
    ]);
  }
});

test("a token for one stack sees and changes nothing of another", async () => {
  const [hook, entries] = [await receiver(), [entry("north", "admin", { stacks: ["north"] })]];
  const { runtime, ask, open, statusOf, routes } = await serve(entries, { ARCWATCH_RETRY_FOR_S: "0" });
  hook.status = 422;
  for (const stack of ["north", "south", undefined]) {
    await ask("unnamed", "POST", "/subscriptions", { id: stack ?? "all", name: "S", stack, channels: hook.channels });
  }
  for (const stack of ["south", "north"]) await new Source(runtime, story, stack).upTo(4);
  const itemsOf = async (name: string, path: string) => (await ask(name, "GET", path)).body.items;
  await eventually(async () => expect(await itemsOf("unnamed", "/deliveries")).toHaveLength(4));

  for (const path of ["/alerts", "/subscriptions", "/deliveries", "/inventory", "/problems"]) {
    expect(JSON.stringify(await itemsOf("unnamed", path))).toContain("south");
    const seen = JSON.stringify(await itemsOf("north", path));
    expect([path, seen.includes("north"), seen.includes("south")]).toEqual([path, true, false]);
  }
  for (const list of ["alerts", "problems"]) expect(await itemsOf("north", `/${list}?stack=south`)).toEqual([]);
  const ofSouth = async (path: string) => (await itemsOf("unnamed", path)).find(({ stack }) => stack === "south").id;
  const ids = { alerts: await ofSouth("/alerts"), deliveries: await ofSouth("/deliveries") };
  const bodies = { put: { name: "S", stack: "north" }, silence: { hours: 1 } };
  for (const [method, path] of routes.filter(([, path]) => path.includes("{id}"))) {
    const [, kind, , action] = path.split("/");
    const body = method === "delete" ? undefined : (bodies[method] ?? bodies[action]);
    const { status } = await ask("north", method.toUpperCase(), path.replace("{id}", ids[kind] ?? "south"), body);
    expect([method, path, status]).toEqual([method, path, kind === "stacks" ? 403 : 404]);
  }
  expect(await statusOf("north", "delete", "/subscriptions/all")).toBe(404);
  for (const stack of ["south", undefined]) {
    expect((await ask("north", "POST", "/subscriptions", { name: "S", stack })).status).toBe(403);
    expect((await ask("north", "PUT", "/subscriptions/north", { name: "S", stack })).status).toBe(403);
  }
  expect((await ask("north", "GET", "/subscriptions/north")).text).not.toContain("south");
  expect((await ask("north", "POST", "/deliveries/resend")).body).toEqual({ count: 2 });

  const stream = (await open("north", "get", "/alerts/stream?changes=true")).body.pipeThrough(new TextDecoderStream());
  for (const stack of ["south", "north"]) await new Source(runtime, story, stack).upTo(11);
  let heard = "";
  for await (const text of stream) {
    heard += text;
    if (heard.includes('event: change\ndata: {"stack":"north"}')) break;
  }
  expect([heard.includes('"state":"resolved"'), heard.includes("south")]).toEqual([true, false]);
});

test("a token is replaced without a gap or a restart, and marks carry its name", async () => {
  const old = entry("ann", "subscribe");
  const fresh = { name: "ann", role: "subscribe", sha256: createHash("sha256").update(tokenOf("new")).digest("hex") };
  const { runtime, write, ask, open, statusOf } = await serve([old]);
  const statuses = async () => [await statusOf("ann", "get", "/alerts"), await statusOf("new", "get", "/alerts")];
  const source = new Source(runtime, story);
  await source.upTo(4);
  const stream = await open("ann", "get", "/alerts/stream");
  expect(await statuses()).toEqual([200, 401]);
  write([old, fresh]);
  expect(await statuses()).toEqual([200, 200]);
  write("[{ half written");
  expect(await statuses()).toEqual([200, 200]);
  write([fresh]);
  expect(await statuses()).toEqual([401, 200]);
  await source.upTo(11);
  await expect(stream.text()).rejects.toThrow();

  const path = `/alerts/${(await ask("new", "GET", "/alerts")).body.items[0].id}`;
  expect((await ask("new", "POST", `${path}/acknowledge`)).body.acknowledged.by).toBe("ann");
  expect((await ask("new", "POST", `${path}/silence`, { hours: 1, by: "bob" })).body.silenced.by).toBe("ann (bob)");
  expect((await ask("unnamed", "POST", `${path}/acknowledge`, { by: "bob" })).body.acknowledged.by).toBe("bob");
});

test.each([
  [[entry("ann", "owner")], /\[0\]\.role/],
  [[entry("ann", "read", { token: "token-for" })], /\[0\]\.token: .*16/],
  [[entry("ann", "read", { stack: "north" })], /Unrecognized key: "stack"/],
  [[{ name: "ann", role: "read" }], /either token or sha256/],
  [[entry("ann", "read"), entry("ann", "admin")], /\[1\] has the same token/],
])("the file %j is refused at the start, and no token is quoted", async (entries, cause) => {
  const error = await serve(entries).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(cause);
  expect(error.message).not.toContain("token-for");
});
