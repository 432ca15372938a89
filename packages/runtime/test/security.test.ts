import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createServer } from "node:tls";
import { inspect } from "node:util";
import { InputError } from "@arcwatch/core";
import {
  type KafkaServer,
  makeCertificate,
  type RedisServer,
  startKafka,
  startRedis,
  startRedisCluster,
  waitFor,
} from "@arcwatch/infra";
import kafkajs from "kafkajs";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { type Environment, runStage, waitUntilDrained } from "../src/index.js";
import { kafkaAdmin } from "./kafka-admin.js";
import { newPrefix, onServers } from "./pairs.js";
import { publishNumbers, startTally, storedSums } from "./tally.js";
import { tally } from "./tally-stage.js";

const folder = mkdtempSync(join(tmpdir(), "arcwatch-tls-"));
const REDIS_PASSWORD = "sesame/@:,%redis";
let kafka: KafkaServer;
let redis: RedisServer;
let cluster: Awaited<ReturnType<typeof startRedisCluster>>;
let env: Environment;
let namesOnly: Awaited<ReturnType<typeof makeCertificate>>;

beforeAll(async () => {
  const certificate = await makeCertificate(folder);
  namesOnly = await makeCertificate(mkdtempSync(join(folder, "names-")), "DNS:localhost");
  [kafka, redis, cluster] = await Promise.all([
    startKafka({ ...certificate, username: "monitor", password: "sesame-kafka" }),
    startRedis({ ...certificate, password: REDIS_PASSWORD }),
    startRedisCluster({ ...namesOnly, password: REDIS_PASSWORD }),
  ]);
  env = {
    KAFKA_BROKERS: kafka.secureBrokers,
    KAFKA_TLS_CA_FILE: certificate.certFile,
    KAFKA_SASL_MECHANISM: "plain",
    KAFKA_SASL_USERNAME: "monitor",
    KAFKA_SASL_PASSWORD: "sesame-kafka",
    REDIS_URL: redis.url,
    REDIS_TLS_CA_FILE: certificate.certFile,
  };
});
afterAll(async () => {
  await Promise.all([kafka, redis, cluster].map((server) => server?.stop()));
  rmSync(folder, { recursive: true });
});

const withoutPassword = (url) => url.replace(/:[^/]*@/, "");

test.each([
  ["SASL PLAIN and one Redis", () => ({})],
  [
    "SCRAM and a Redis Cluster whose certificate has only a host name",
    () => ({
      KAFKA_SASL_MECHANISM: "SCRAM-SHA-512",
      REDIS_URL: withoutPassword(cluster.url).replace("127.0.0.1", "localhost"),
      REDIS_TLS_CA_FILE: namesOnly.certFile,
      REDIS_PASSWORD,
    }),
  ],
])("a stage runs over TLS with %s", async (_, changes) => {
  const runtime = await onServers({ ...env, ...changes() });
  const keys = [..."abcdef"];
  startTally(runtime);
  await publishNumbers(runtime, keys, 1, 4);
  await waitUntilDrained(runtime, [tally]);
  expect(await storedSums(runtime, keys)).toEqual(keys.map(() => 10));
});

test.each([
  ["a wrong PLAIN password", () => ({ KAFKA_SASL_PASSWORD: "sesame-wrong" }), /^Kafka.*authentication failed/i],
  [
    "a wrong SCRAM password",
    () => ({ KAFKA_SASL_MECHANISM: "scram-sha-512", KAFKA_SASL_PASSWORD: "sesame-wrong" }),
    /^Kafka.*authentication failed/i,
  ],
  ["an unknown Kafka certificate", () => ({ KAFKA_TLS: "true", KAFKA_TLS_CA_FILE: "" }), /^Kafka.*certificate/],
  ["a wrong Redis password", () => ({ REDIS_PASSWORD: "sesame-wrong" }), /^Redis.*WRONGPASS/],
  ["a missing Redis password", () => ({ REDIS_URL: withoutPassword(redis.url) }), /^Redis.*NOAUTH/],
  ["an unknown Redis certificate", () => ({ REDIS_TLS_CA_FILE: "" }), /^Redis.*certificate/],
  [
    "a certificate for another name",
    () => ({ REDIS_URL: cluster.url, REDIS_TLS_CA_FILE: namesOnly.certFile }),
    /^Redis.*certificate/,
  ],
  ["a database that Redis does not have", () => ({ REDIS_URL: `${redis.url}/99` }), /^Redis.*DB index/],
])("%s is refused at the start, with no secret in the error", async (_, changes, reason) => {
  const error = await onServers({ ...env, ...changes() }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(reason);
  expect(inspect(error, { depth: 10 })).not.toContain("sesame");
});

test("Redis is asked for by name, as a proxy in front of it needs", async () => {
  const names = [];
  const pems = { key: readFileSync(namesOnly.keyFile), cert: readFileSync(namesOnly.certFile) };
  const proxy = createServer(pems, (socket) => names.push(socket.servername) && socket.destroy());
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void proxy.close());
  const REDIS_URL = `rediss://localhost:${proxy.address().port}`;
  await onServers({ ...env, REDIS_URL, REDIS_TLS_CA_FILE: namesOnly.certFile });
  expect(names).toEqual(["localhost"]);
});

/** A runtime whose user has just these ACLs on its prefix. */
async function permitted(onTopics: string[], onGroups: string[]) {
  const { AclResourceTypes, AclOperationTypes, AclPermissionTypes, ResourcePatternTypes } = kafkajs;
  const ARCWATCH_PREFIX = newPrefix();
  const allow = (resource: string, principal: string) => (operation: string) => ({
    resourceType: AclResourceTypes[resource],
    resourceName: `${ARCWATCH_PREFIX}.`,
    resourcePatternType: ResourcePatternTypes.PREFIXED,
    principal,
    host: "*",
    operation: AclOperationTypes[operation],
    permissionType: AclPermissionTypes.ALLOW,
  });
  const acl = [
    // With no ACL of its own, the cluster would let anyone create topics.
    {
      ...allow("CLUSTER", "User:another")("CREATE"),
      resourceName: "kafka-cluster",
      resourcePatternType: ResourcePatternTypes.LITERAL,
    },
    ...["TOPIC", "GROUP"].map((resource) => allow(resource, "User:another")("READ")),
    ...onTopics.map(allow("TOPIC", "User:monitor")),
    ...onGroups.map(allow("GROUP", "User:monitor")),
  ];
  const admin = await kafkaAdmin(kafka.brokers);
  await admin.createAcls({ acl });
  const filter = { ...acl.at(-1), operation: AclOperationTypes.ANY };
  await waitFor("the ACLs", async () => (await admin.describeAcls(filter)).resources.length > 0);
  // The other tests of this file create their topics under no ACL.
  onTestFinished(async () => void (await admin.deleteAcls({ filters: [acl[0]] })));
  return onServers({ ...env, ARCWATCH_PREFIX });
}

test.each([
  ["the ACLs in the manual", ["CREATE", "READ", "WRITE", "DESCRIBE_CONFIGS"]],
  ["those that release 0.1.0 needed", ["CREATE", "READ", "WRITE"]],
])("a stage runs with %s", async (_, onTopics) => {
  const runtime = await permitted(onTopics, ["READ"]);
  startTally(runtime);
  await publishNumbers(runtime, ["a"], 1, 4);
  await waitUntilDrained(runtime, [tally]);
  expect(await storedSums(runtime, ["a"])).toEqual([10]);
});

test.each([
  [["READ", "WRITE"], ["READ"], /refuses to create the topic .*Permissions/],
  [["CREATE", "READ"], ["READ"], /to write the topic .*Permissions/],
  [["CREATE", "WRITE"], ["READ"], /to read the topic .*Permissions/],
  [["CREATE", "READ", "WRITE"], [], /in the group .*Permissions/],
])("with only %j on topics and %j on groups, the error says what is lacking", async (onTopics, onGroups, cause) => {
  const error = await permitted(onTopics, onGroups)
    .then((runtime) => runStage(runtime, tally, AbortSignal.timeout(60_000)))
    .catch((thrown) => thrown);
  expect([error instanceof InputError, error?.message]).toEqual([true, expect.stringMatching(cause)]);
});
