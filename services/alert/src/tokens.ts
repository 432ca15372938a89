import { createHash, timingSafeEqual } from "node:crypto";
import { stat } from "node:fs/promises";
import { stackIdSchema } from "@arcwatch/alerting";
import { InputError } from "@arcwatch/core";
import { type Logger, messageOf } from "@arcwatch/runtime";
import { z } from "zod";
import { explainIssues } from "./issues.js";
import { type AlertSettings, tokenTextSchema } from "./settings.js";
import { readJsonFile } from "./subscriptions/file.js";

/** Each may do what the ones before it may. */
export const ROLES = ["read", "subscribe", "admin"] as const;
export type Role = (typeof ROLES)[number];

/** What a request may do. Without `stacks`, on every stack. */
export interface Grant {
  /** Absent for ARCWATCH_TOKEN, and where no token is needed. */
  name?: string;
  role: Role;
  stacks?: readonly string[];
}

export const FULL_GRANT: Grant = { role: "admin" };

/** A subscription without a stack covers them all, and so needs a grant for all. */
export const reaches = ({ stacks }: Grant, stack: string | undefined): boolean =>
  stacks === undefined || (stack !== undefined && stacks.includes(stack));

const LEAST_CHARACTERS = 16;
const entrySchema = z
  .strictObject({
    name: z.string().regex(/^\P{C}{1,100}$/u, "expected up to 100 printable characters"),
    role: z.enum(ROLES),
    stacks: z.array(stackIdSchema).min(1).optional(),
    token: tokenTextSchema.min(LEAST_CHARACTERS).optional(),
    sha256: z
      .string()
      .regex(/^[0-9a-f]{64}$/i, "expected 64 hexadecimal digits")
      .optional(),
  })
  .refine(({ token, sha256 }) => (token === undefined) !== (sha256 === undefined), "give either token or sha256");

interface Entry {
  hash: Buffer;
  grant: Grant;
}

const hashOf = (token: string): Buffer => createHash("sha256").update(token).digest();

async function readEntries(file: string): Promise<Entry[]> {
  const parsed = z.array(entrySchema).safeParse(await readJsonFile(file));
  if (!parsed.success) throw new InputError(`${file}: ${explainIssues(parsed.error.issues)}`);
  const entries = parsed.data.map(({ token, sha256 = "", ...grant }) => ({
    hash: token === undefined ? Buffer.from(sha256, "hex") : hashOf(token),
    grant,
  }));
  const hashes = entries.map(({ hash }) => hash.toString("hex"));
  const repeated = hashes.findIndex((hash, i) => hashes.indexOf(hash) !== i);
  if (repeated >= 0) throw new InputError(`${file}: [${repeated}] has the same token as an earlier entry`);
  return entries;
}

async function stampOf(file: string): Promise<string> {
  const state = await stat(file).catch(() => undefined);
  return [state?.ino, state?.size, state?.ctimeMs].join();
}

/** ARCWATCH_TOKEN and the named tokens. Their file is read again whenever it has changed. */
export class Tokens {
  readonly #unnamed: Entry[];
  #named: Promise<Entry[]> = Promise.resolve([]);
  #stamp = "";

  private constructor(
    private readonly settings: AlertSettings,
    private readonly log: Logger,
  ) {
    this.#unnamed = settings.token === undefined ? [] : [{ hash: hashOf(settings.token), grant: FULL_GRANT }];
  }

  /** Undefined where no token is set. Throws `InputError` for a bad file. */
  static async open(settings: AlertSettings, log: Logger): Promise<Tokens | undefined> {
    const { token, tokensFile } = settings;
    if (token === undefined && tokensFile === undefined) return undefined;
    const tokens = new Tokens(settings, log);
    if (tokensFile !== undefined) {
      tokens.#stamp = await stampOf(tokensFile);
      tokens.#named = Promise.resolve(await readEntries(tokensFile));
    }
    return tokens;
  }

  async grantOf(token: string): Promise<Grant | undefined> {
    await this.#refresh();
    const given = hashOf(token);
    return [...(await this.#named), ...this.#unnamed].find(({ hash }) => timingSafeEqual(hash, given))?.grant;
  }

  async #refresh(): Promise<void> {
    const { tokensFile } = this.settings;
    if (tokensFile === undefined) return;
    const stamp = await stampOf(tokensFile);
    if (stamp === this.#stamp) return;
    this.#stamp = stamp;
    const before = this.#named;
    // A file that is half written, or has a slip in it, must not lock everyone out.
    this.#named = readEntries(tokensFile).catch((error: unknown) => {
      this.log.error({ reason: messageOf(error) }, "the tokens' file cannot be used, so its earlier tokens still hold");
      return before;
    });
  }
}
