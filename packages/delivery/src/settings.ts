import { isIP } from "node:net";
import { hostname } from "node:os";
import { domainToASCII } from "node:url";
import { type Environment, readEnvironment } from "@arcwatch/runtime";
import { z } from "zod";
import { type AllowedTarget, parseAllowedTarget } from "./guard/allowed.js";

const allowedTargetsSchema = z.string().transform((list, context) =>
  list
    .split(",")
    .map((entry) => entry.trim())
    .flatMap((entry, index) => {
      const target = parseAllowedTarget(entry);
      if (entry && !target) context.addIssue(`entry ${index + 1} is not a host, host:port or range like 10.1.0.0/16`);
      return target ?? [];
    }),
);

const variables = z
  .object({
    ARCWATCH_ALLOWED_TARGETS: allowedTargetsSchema.default([]),
    ARCWATCH_SMTP_URL: z
      .url({ protocol: /^smtps?$/, hostname: /./, error: "expected smtp://[user:password@]host[:port] or smtps://…" })
      .refine((url) => !/\?(?!tls=off$)|#/.test(url), "the only option is ?tls=off; percent-encode the password")
      .optional(),
    ARCWATCH_MAIL_FROM: z
      .string()
      .regex(/^[^\r\n]+@[^\r\n]+$/, "expected an address, or Name <address>")
      .optional(),
    ARCWATCH_SMTP_HELO: z
      .string()
      .regex(/^([\w.-]+|\[[\w.:]+\])$/, "expected a host name, or an address in square brackets")
      .optional(),
    ARCWATCH_SEND_TIMEOUT_S: z.coerce.number().positive().max(600).default(10),
    ARCWATCH_RETRY_FIRST_S: z.coerce.number().positive().default(1),
    ARCWATCH_RETRY_FOR_S: z.coerce.number().nonnegative().default(86_400),
    ARCWATCH_ALERTMANAGER_REPEAT_S: z.coerce.number().positive().default(60),
  })
  .refine((read) => !read.ARCWATCH_SMTP_URL || read.ARCWATCH_MAIL_FROM, {
    path: ["ARCWATCH_MAIL_FROM"],
    error: "needed with ARCWATCH_SMTP_URL",
  });

export interface MailSettings {
  server: URL;
  from: string;
  /** What this machine calls itself in EHLO. */
  clientName?: string;
}

export interface DeliverySettings {
  allowedTargets: AllowedTarget[];
  mail?: MailSettings;
  timeoutMs: number;
  retryFirstMs: number;
  retryForMs: number;
  repeatMs: number;
}

/** Relays refuse a name without a dot, and the loopback address that nodemailer would give in its place. */
export function clientNameOf(from: string, machine = hostname()): string | undefined {
  const domain = domainToASCII(/@([^@>\s]+)>?\s*$/.exec(from)?.[1] ?? "");
  return (
    [machine, domain].find((name) => name.includes(".") && !isIP(name) && !/\.local(domain)?$/.test(name)) ??
    (domain || undefined)
  );
}

export function readDeliverySettings(env?: Environment): DeliverySettings {
  const { ARCWATCH_SMTP_URL: server, ARCWATCH_MAIL_FROM: from, ...read } = readEnvironment(variables, env);
  return {
    allowedTargets: read.ARCWATCH_ALLOWED_TARGETS,
    mail:
      server && from
        ? { server: new URL(server), from, clientName: read.ARCWATCH_SMTP_HELO ?? clientNameOf(from) }
        : undefined,
    timeoutMs: Math.ceil(read.ARCWATCH_SEND_TIMEOUT_S * 1000),
    retryFirstMs: read.ARCWATCH_RETRY_FIRST_S * 1000,
    retryForMs: read.ARCWATCH_RETRY_FOR_S * 1000,
    repeatMs: read.ARCWATCH_ALERTMANAGER_REPEAT_S * 1000,
  };
}
