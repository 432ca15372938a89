// No container runs here. The commands, settings and checks in docker-compose.yml are run as processes instead.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  Daemon,
  freePort,
  IMAGES,
  obtainDebianPackage,
  obtainKafka,
  runCommand,
  succeeds,
  waitFor,
} from "@arcwatch/infra";
import { afterAll, expect, inject, onTestFinished, test } from "vitest";
import { parse } from "yaml";
import { newPrefix } from "../packages/runtime/test/pairs.js";
import { arcwatch, scratchFolder, startArcwatch } from "./support/product.js";

const root = join(import.meta.dirname, "..");
const read = (path: string) => readFileSync(join(root, path), "utf8");
const { path, remove } = scratchFolder();
afterAll(remove);

const stack = path();
const given = { ARCWATCH_STACK: stack, ARCWATCH_TOKEN: "token", GRAFANA_PASSWORD: "password" };
const interpolated = read("docker-compose.yml").replace(/\$\{(\w+):([-?])(.*?)}/g, (_, name, kind, text) => {
  if (kind === "?" && !given[name]) throw new Error(`${name} is required`);
  return given[name] ?? JSON.stringify(text);
});
const { services, volumes } = parse(interpolated, { merge: true });
const OURS = ["ingest", "resolver", "alert"];
const portOf = (name: string) => services[name].command[services[name].command.indexOf("--port") + 1];

test("every service is pinned, checked, published on loopback only, and mounts what exists", () => {
  expect(Object.keys(services)).toEqual(["kafka", "redis", ...OURS, "prometheus", "grafana"]);
  for (const [name, { image, build, healthcheck, ports = [], volumes: mounts = [] }] of Object.entries(services)) {
    if (OURS.includes(name)) expect(build).toBe(".");
    else {
      expect(image).toMatch(/:v?\d+\.\d+\.\d+/);
      expect(mounts.filter((mount) => mount.split(":")[0] in volumes)).toHaveLength(1);
    }
    expect(healthcheck.test.length).toBeGreaterThan(1);
    for (const port of ports) expect(port).toMatch(/^127\.0\.0\.1:\d+:\d+$/);
    for (const mount of mounts.filter((each) => each.startsWith("."))) {
      expect(existsSync(join(root, mount.split(":")[0])), mount).toBe(true);
    }
  }
  expect({ kafka: services.kafka.image, redis: services.redis.image }).toEqual(IMAGES);
});

test("the image is pinned to a Node that the package accepts, and runs its command as a plain user", () => {
  const dockerfile = read("Dockerfile");
  const { bin, engines, name } = JSON.parse(read("package.json"));
  for (const [from] of dockerfile.matchAll(/^FROM .*/gm)) expect(from).toContain(`node:${engines.node.slice(2)}.`);
  expect(dockerfile).toContain(`/package/${name}-*.tgz`);
  expect(dockerfile.split("FROM").at(-1)).toMatch(/^USER node$/m);
  expect(JSON.parse(/^ENTRYPOINT (.*)/m.exec(dockerfile)[1])).toEqual(Object.keys(bin));
});

test("the services find one another at the names and ports that they have", () => {
  const scraped = parse(read("infra/prometheus/prometheus.yml")).scrape_configs.flatMap((job) => job.dns_sd_configs);
  expect(scraped.map(({ names, port }) => `${names}:${port}`)).toEqual(OURS.map((name) => `${name}:${portOf(name)}`));
  expect(services.alert.ports[0].split(":")[2]).toBe(portOf("alert"));
  for (const name of OURS) {
    const { KAFKA_BROKERS, REDIS_URL, ARCWATCH_HOST } = services[name].environment;
    expect(services.kafka.environment.KAFKA_ADVERTISED_LISTENERS).toBe(`PLAINTEXT://${KAFKA_BROKERS}`);
    expect([REDIS_URL, ARCWATCH_HOST]).toEqual(["redis://redis:6379", "0.0.0.0"]);
  }
  const provisioning = "infra/grafana/provisioning";
  expect(parse(read(`${provisioning}/datasources/prometheus.yml`)).datasources[0].url).toBe("http://prometheus:9090");
  const { path: dashboards } = parse(read(`${provisioning}/dashboards/arcwatch.yml`)).providers[0].options;
  expect(services.grafana.volumes).toContain(`./infra/grafana/dashboards:${dashboards}:ro`);
});

test("every setting of the channels, and the retention, is passed on", () => {
  const channels = read("packages/delivery/src/settings.ts").match(/ARCWATCH_\w+(?=: )/g);
  expect(channels).toContain("ARCWATCH_SEND_TIMEOUT_S");
  expect(Object.keys(services.alert.environment)).toEqual(expect.arrayContaining(channels));
  for (const name of OURS) expect(services[name].environment).toHaveProperty("KAFKA_RETENTION_HOURS");
});

test("the three commands read their settings, pass their health checks and resolve a stack", async () => {
  await arcwatch(["simulate", stack, "--points", "50", "--dates", "5"]);
  const bundle = readdirSync(join(root, "dist"))
    .filter((name) => name.endsWith(".js"))
    .map((name) => read(`dist/${name}`))
    .join();
  const here = { ...inject("servers"), ARCWATCH_HOST: "127.0.0.1", ARCWATCH_PREFIX: newPrefix() };
  const [source, target] = services.ingest.volumes[0].split(":");
  const started = await Promise.all(
    OURS.map(async (name) => {
      const { command, environment, healthcheck } = services[name];
      expect(Object.keys(environment).filter((variable) => !bundle.includes(`${variable}:`))).toEqual([]);
      const port = String(await freePort());
      const localised = (args: string[]) =>
        args.map((arg) => (arg === target ? source : arg.replace(portOf(name), port)));
      const [, check, ...checkArgs] = localised(healthcheck.test);
      expect(await succeeds(check, checkArgs)).toBe(false);
      const service = startArcwatch(localised(command), { ...environment, ...here });
      onTestFinished(async () => void (await service.stop()));
      await service.printed(/listening/);
      await waitFor(`${name} to be healthy`, () => succeeds(check, checkArgs));
      return service;
    }),
  );
  await started[0].printed(/"backlog":0/);
  expect((await arcwatch(["export", "demo", "--out", path(), "--wait"], here)).stdout).toContain("5 acquisitions");
});

test("Redis takes its command, and keeps an append-only file", async () => {
  await obtainDebianPackage("redis-server", "redis-server");
  const [folder, port] = [path(), String(await freePort())];
  mkdirSync(folder);
  const [command, ...args] = services.redis.command;
  const redis = new Daemon(command, [...args, "--bind", "127.0.0.1", "--port", port, "--dir", folder]);
  onTestFinished(async () => void (await redis.stop()));
  await redis.printed(/Ready to accept/);
  expect(readdirSync(folder).join()).toContain("appendonly");
});

test("Kafka takes its settings for KRaft mode", async () => {
  const [file, folder] = [path(), path()];
  const properties = Object.entries({ ...services.kafka.environment, KAFKA_LOG_DIRS: folder }).map(
    ([name, value]) => `${name.slice("KAFKA_".length).toLowerCase().replaceAll("_", ".")}=${value}\n`,
  );
  writeFileSync(file, properties.join(""));
  const format = ["kafka.tools.StorageTool", "format", "-t", "YXJjd2F0Y2gtbG9jYWwtMQ", "-c", file];
  await runCommand("java", ["-XX:TieredStopAtLevel=1", "-cp", await obtainKafka(), ...format]);
  expect(readdirSync(folder)).toContain("meta.properties");
  expect(services.kafka.volumes).toEqual([`kafka:${services.kafka.environment.KAFKA_LOG_DIRS}`]);
});
