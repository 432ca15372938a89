import { totalmem } from "node:os";
import { InputError } from "@arcwatch/core";
import { z } from "zod";

export type Environment = Record<string, string | undefined>;

/**
 * Checks environment variables against a schema whose keys are their names. An empty variable counts as unset. The error
 * names each bad variable and never its value, which may be a secret.
 */
export function readEnvironment<Schema extends z.ZodType>(
  schema: Schema,
  env: Environment = process.env,
): z.output<Schema> {
  const parsed = schema.safeParse(Object.fromEntries(Object.entries(env).filter(([, value]) => value)));
  if (parsed.success) return parsed.data;
  throw new InputError(parsed.error.issues.map(({ path, message }) => `${String(path[0])}: ${message}`).join("\n"));
}

const commonVariables = z.object({
  ARCWATCH_LOG_LEVEL: z.enum(["silent", "error", "warn", "info", "debug"]).optional(),
  ARCWATCH_HOST: z.string().default("127.0.0.1"),
  ARCWATCH_CACHE_MB: z.coerce.number().positive().optional(),
});

/** A resolver has two stages with much state, and the rest of it takes about as much again. */
const CACHE_SHARE = 1 / 8;
/** The machine's, or a container's limit. */
const memoryBytes = (): number => Math.min(process.constrainedMemory() || Number.POSITIVE_INFINITY, totalmem());

/** What every service reads, embedded or not. */
export interface Settings {
  logLevel: NonNullable<z.output<typeof commonVariables>["ARCWATCH_LOG_LEVEL"]>;
  /** The address that HTTP servers listen on. */
  host: string;
  /** How much state each stage keeps in memory. */
  cacheBytes: number;
}

export function readSettings(env: Environment = process.env, logLevel: Settings["logLevel"] = "info"): Settings {
  const variables = readEnvironment(commonVariables, env);
  return {
    logLevel: variables.ARCWATCH_LOG_LEVEL ?? logLevel,
    host: variables.ARCWATCH_HOST,
    cacheBytes: variables.ARCWATCH_CACHE_MB ? variables.ARCWATCH_CACHE_MB * 2 ** 20 : CACHE_SHARE * memoryBytes(),
  };
}
