import { readFileSync } from "node:fs";
import { createSecureContext, type SecureContextOptions } from "node:tls";
import { InputError } from "@arcwatch/core";
import { z } from "zod";
import { messageOf } from "../errors.js";
import { type Environment, readEnvironment } from "../settings.js";

const HOUR_MS = 3_600_000;

const required = (example: string) => z.string({ error: `not set; it should look like ${example}` });
const count = (max: number) => z.coerce.number().int().min(1).max(max);

const fileText = z.string().transform((path, context) => {
  try {
    return readFileSync(path, "utf8");
  } catch (error) {
    context.addIssue(`cannot read the file (${(error as NodeJS.ErrnoException).code})`);
    return z.NEVER;
  }
});
const certificates = fileText.refine(
  (text) => text.includes("-----BEGIN CERTIFICATE"),
  "no PEM certificate in the file",
);

const isBroker = (text: string): boolean => /^[^\s/@:]+:\d+$/.test(text) && URL.canParse(`kafka://${text}`);

export interface RedisAddress {
  host: string;
  port: number;
  db: number;
  username?: string;
  password?: string;
  secure: boolean;
}

function parseRedisUrl(text: string, context: z.RefinementCtx): RedisAddress {
  try {
    const url = new URL(text);
    const db = /^\/?(\d*)$/.exec(url.pathname);
    if (/^rediss?:$/.test(url.protocol) && url.hostname && db && !url.search && !url.hash) {
      return {
        host: url.hostname.replace(/^\[|\]$/g, ""),
        port: Number(url.port || 6379),
        db: Number(db[1]),
        username: decodeURIComponent(url.username) || undefined,
        password: decodeURIComponent(url.password) || undefined,
        secure: url.protocol === "rediss:",
      };
    }
  } catch {
    // The error would quote the URL, password and all.
  }
  context.addIssue(
    "should look like redis://[user:password@]host[:port][/db] or rediss://…, with the password percent-encoded",
  );
  return z.NEVER;
}

const serverVariables = z.object({
  KAFKA_BROKERS: required("host:9092")
    .transform((text) => text.split(",").map((broker) => broker.trim()))
    .refine((brokers) => brokers.every(isBroker), "should be host:port, or several with commas between them"),
  KAFKA_TLS: z.stringbool({ error: "should be true or false" }).optional(),
  KAFKA_TLS_CA_FILE: certificates.optional(),
  KAFKA_TLS_CERT_FILE: certificates.optional(),
  KAFKA_TLS_KEY_FILE: fileText.optional(),
  KAFKA_SASL_MECHANISM: z
    .string()
    .toLowerCase()
    .pipe(z.enum(["plain", "scram-sha-256", "scram-sha-512"]))
    .optional(),
  KAFKA_SASL_USERNAME: z.string().optional(),
  KAFKA_SASL_PASSWORD: z.string().optional(),
  KAFKA_PARTITIONS: count(1000).default(12),
  KAFKA_REPLICATION_FACTOR: count(100).optional(),
  KAFKA_RETENTION_HOURS: count(10 ** 7).optional(),
  KAFKA_SESSION_TIMEOUT_MS: count(HOUR_MS).min(1000).default(10_000),
  REDIS_URL: required("redis://host:6379")
    .transform((text) => text.split(/,\s*(?=rediss?:\/\/)/))
    .pipe(z.array(z.string().transform(parseRedisUrl))),
  REDIS_PASSWORD: z.string().optional(),
  REDIS_SENTINEL_NAME: z.string().optional(),
  REDIS_SENTINEL_USERNAME: z.string().optional(),
  REDIS_SENTINEL_PASSWORD: z.string().optional(),
  REDIS_TLS_CA_FILE: certificates.optional(),
  REDIS_TLS_CERT_FILE: certificates.optional(),
  REDIS_TLS_KEY_FILE: fileText.optional(),
  ARCWATCH_PREFIX: z
    .string()
    .regex(/^[\w.-]{1,100}$/, "may hold up to 100 letters, digits, dots, dashes and underscores")
    .default("arcwatch"),
});
type Variables = z.output<typeof serverVariables>;

type Tls = Pick<SecureContextOptions, "ca" | "cert" | "key">;

export interface KafkaSettings {
  prefix: string;
  brokers: string[];
  tls?: Tls;
  sasl?: { mechanism: NonNullable<Variables["KAFKA_SASL_MECHANISM"]>; username: string; password: string };
  partitions: number;
  /** -1 is the broker's default. */
  replicationFactor: number;
  /** For every topic but the ledger, in place of each one's default. */
  retentionMs?: number;
  /** Set in the services. A command that only reads must work without their KAFKA_RETENTION_HOURS. */
  checksRetention?: boolean;
  sessionTimeoutMs: number;
}

export interface RedisSettings {
  prefix: string;
  /** The first gives the credentials. They are nodes of a Cluster, a primary and its replicas, or Sentinels. */
  addresses: RedisAddress[];
  /** The name under which the Sentinels know the primary, and their own login. */
  sentinel?: { name: string; username?: string; password?: string };
  password?: string;
  tls?: Tls;
}

/** Files with TLS switched off are an error: the connection would be in the clear while its operator believes not. */
function tlsOf(variables: Variables, server: "KAFKA" | "REDIS", wanted: boolean | undefined): Tls | undefined {
  const tls = {
    ca: variables[`${server}_TLS_CA_FILE`],
    cert: variables[`${server}_TLS_CERT_FILE`],
    key: variables[`${server}_TLS_KEY_FILE`],
  };
  if (!Object.values(tls).some(Boolean)) return wanted ? {} : undefined;
  if (wanted === false) {
    const remedy = server === "KAFKA" ? "KAFKA_TLS is false" : "REDIS_URL does not start with rediss://";
    throw new InputError(`${server}_TLS_*_FILE is set, but ${remedy}`);
  }
  const pair = `${server}_TLS_CERT_FILE and ${server}_TLS_KEY_FILE`;
  if (!tls.cert !== !tls.key) throw new InputError(`${pair} go together`);
  try {
    createSecureContext(tls);
  } catch (error) {
    throw new InputError(`${pair} cannot be used: ${messageOf(error)}`);
  }
  return tls;
}

function saslOf(variables: Variables): KafkaSettings["sasl"] {
  const { KAFKA_SASL_MECHANISM: mechanism, KAFKA_SASL_USERNAME: username, KAFKA_SASL_PASSWORD: password } = variables;
  if (mechanism && username && password) return { mechanism, username, password };
  if (mechanism || username || password) {
    throw new InputError("KAFKA_SASL_MECHANISM, KAFKA_SASL_USERNAME and KAFKA_SASL_PASSWORD go together");
  }
  return undefined;
}

function sentinelOf(variables: Variables): RedisSettings["sentinel"] {
  const { REDIS_SENTINEL_NAME: name, REDIS_SENTINEL_USERNAME: username, REDIS_SENTINEL_PASSWORD: password } = variables;
  if (name) return { name, username, password };
  if (username || password) throw new InputError("a login for Sentinel needs REDIS_SENTINEL_NAME");
  return undefined;
}

export function readServerSettings(env?: Environment): { kafka: KafkaSettings; redis: RedisSettings } {
  const variables = readEnvironment(serverVariables, env);
  const { ARCWATCH_PREFIX: prefix, REDIS_URL: addresses, KAFKA_RETENTION_HOURS: retentionHours } = variables;
  return {
    kafka: {
      prefix,
      brokers: variables.KAFKA_BROKERS,
      tls: tlsOf(variables, "KAFKA", variables.KAFKA_TLS),
      sasl: saslOf(variables),
      partitions: variables.KAFKA_PARTITIONS,
      replicationFactor: variables.KAFKA_REPLICATION_FACTOR ?? -1,
      retentionMs: retentionHours && retentionHours * HOUR_MS,
      sessionTimeoutMs: variables.KAFKA_SESSION_TIMEOUT_MS,
    },
    redis: {
      prefix,
      addresses,
      sentinel: sentinelOf(variables),
      password: variables.REDIS_PASSWORD ?? addresses[0].password,
      tls: tlsOf(
        variables,
        "REDIS",
        addresses.some(({ secure }) => secure),
      ),
    },
  };
}
