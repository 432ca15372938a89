import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Certificate } from "./certificate.js";
import { IMAGES, startContainer, useDocker } from "./docker.js";
import { obtainKafka } from "./kafka-jars.js";
import { freePorts, runCommand } from "./process.js";
import { type Server, startNative } from "./server.js";

const READY = /Kafka Server started/;
const CLUSTER_ID = "YXJjd2F0Y2gtbG9jYWwtMQ";
/** A quick start and a small heap matter more here than peak speed. */
const JAVA_OPTIONS = ["-Xmx768m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"];

export interface KafkaServer extends Server {
  /** For KAFKA_BROKERS. */
  brokers: string;
  /** The listener that wants TLS and SASL, if `secure` was given. */
  secureBrokers: string;
}

/** A user of SASL PLAIN and SCRAM-SHA-512, over TLS. */
export interface KafkaSecurity extends Certificate {
  username: string;
  password: string;
}

type Properties = Record<string, string>;

function baseProperties(host: string, port: number, controllerPort: number): Properties {
  return {
    "process.roles": "broker,controller",
    "node.id": "1",
    listeners: `PLAINTEXT://${host}:${port},CONTROLLER://127.0.0.1:${controllerPort}`,
    "advertised.listeners": `PLAINTEXT://127.0.0.1:${port}`,
    "controller.listener.names": "CONTROLLER",
    "controller.quorum.voters": `1@127.0.0.1:${controllerPort}`,
    "auto.create.topics.enable": "false",
    "offsets.topic.replication.factor": "1",
    "offsets.topic.num.partitions": "1",
    "group.initial.rebalance.delay.ms": "0",
    "group.min.session.timeout.ms": "1000",
    // After a kill, the broker is refused until its earlier self has timed out.
    "broker.session.timeout.ms": "4000",
    "broker.heartbeat.interval.ms": "500",
    "log.cleaner.dedupe.buffer.size": String(2 ** 24),
    "log.cleaner.backoff.ms": "500",
  };
}

function secureProperties(base: Properties, port: number, security: KafkaSecurity, folder: string): Properties {
  const keystore = join(folder, "keystore.pem");
  writeFileSync(keystore, readFileSync(security.keyFile, "utf8") + readFileSync(security.certFile, "utf8"));
  const listener = `SASL_SSL://127.0.0.1:${port}`;
  const modules = "org.apache.kafka.common.security";
  return {
    listeners: `${base.listeners},${listener}`,
    "advertised.listeners": `${base["advertised.listeners"]},${listener}`,
    "listener.security.protocol.map": "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_SSL:SASL_SSL",
    "ssl.keystore.type": "PEM",
    "ssl.keystore.location": keystore,
    "sasl.enabled.mechanisms": "PLAIN,SCRAM-SHA-512",
    "listener.name.sasl_ssl.plain.sasl.jaas.config": `${modules}.plain.PlainLoginModule required user_${security.username}="${security.password}";`,
    "listener.name.sasl_ssl.scram-sha-512.sasl.jaas.config": `${modules}.scram.ScramLoginModule required;`,
    // A resource is open to all until a test gives it an ACL. The plain listener is for the test's own use.
    "authorizer.class.name": "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
    "allow.everyone.if.no.acl.found": "true",
    "super.users": "User:ANONYMOUS",
  };
}

/** Starts one empty broker on loopback. With `secure` it always runs from the jars. */
export async function startKafka(secure?: KafkaSecurity): Promise<KafkaServer> {
  const [port, controllerPort, securePort] = await freePorts(3);
  const addresses = { brokers: `127.0.0.1:${port}`, secureBrokers: `127.0.0.1:${securePort}` };
  if (!secure && (await useDocker())) {
    const variables = Object.entries(baseProperties("0.0.0.0", port, controllerPort)).map(([name, value]) => [
      `KAFKA_${name.toUpperCase().replaceAll(".", "_")}`,
      value,
    ]);
    const environment = Object.fromEntries(variables);
    return { ...addresses, ...(await startContainer({ image: IMAGES.kafka, port, ready: READY, environment })) };
  }

  const java = [...JAVA_OPTIONS, "-cp", await obtainKafka()];
  const server = await startNative("kafka", READY, async (folder) => {
    const base = { ...baseProperties("127.0.0.1", port, controllerPort), "log.dirs": join(folder, "logs") };
    const properties = Object.entries({ ...base, ...(secure && secureProperties(base, securePort, secure, folder)) });
    const file = join(folder, "server.properties");
    writeFileSync(file, properties.map(([name, value]) => `${name}=${value}\n`).join(""));
    const user = secure ? ["--add-scram", `SCRAM-SHA-512=[name=${secure.username},password=${secure.password}]`] : [];
    await runCommand("java", [...java, "kafka.tools.StorageTool", "format", "-t", CLUSTER_ID, "-c", file, ...user]);
    const logging = ["defaultLogLevel=warn", "log.kafka.server.KafkaRaftServer=info"];
    return ["java", ...logging.map((option) => `-Dorg.slf4j.simpleLogger.${option}`), ...java, "kafka.Kafka", file];
  });
  return { ...addresses, ...server };
}
