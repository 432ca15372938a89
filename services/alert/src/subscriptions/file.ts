import { digest, type Subscription, subscriptionInputSchema } from "@arcwatch/alerting";
import { InputError } from "@arcwatch/core";
import { type Deliveries, restoreSecrets } from "@arcwatch/delivery";
import { parseJson, readText } from "@arcwatch/formats";
import { explainIssues } from "../issues.js";
import { LIMITS } from "../limits.js";
import { encodeRegistration, type Registry } from "./registry.js";

const AT_ONCE = 50;

async function inBatches<Item>(items: readonly Item[], work: (item: Item) => Promise<void>): Promise<void> {
  for (let start = 0; start < items.length; start += AT_ONCE) {
    await Promise.all(items.slice(start, start + AT_ONCE).map(work));
  }
}

export async function readJsonFile(file: string): Promise<unknown> {
  // Under a wrong guess of its code page, an id would name no point or stack, and nothing would be watched.
  const refuseGuess = (): never => {
    throw new InputError(`${file} is not UTF-8 or UTF-16: save it as UTF-8`);
  };
  return parseJson(file, await readText(file, LIMITS.subscriptionsFileBytes, refuseGuess));
}

/** One subscription, a list of them, or `{ "subscriptions": […] }`. */
export async function readSubscriptions(file: string): Promise<(Omit<Subscription, "id"> & { id?: string })[]> {
  const json = await readJsonFile(file);
  const listed = json instanceof Object && "subscriptions" in json ? json.subscriptions : json;
  return (Array.isArray(listed) ? listed : [listed]).map((entry, i) => {
    const parsed = subscriptionInputSchema.safeParse(entry);
    if (!parsed.success) throw new InputError(`${file}, subscription ${i + 1}: ${explainIssues(parsed.error.issues)}`);
    return parsed.data;
  });
}

/** Makes the subscriptions that came from a file those of `file`. It stores nothing unless all of them are good. */
export async function applyFile(file: string, registry: Registry, deliveries: Deliveries): Promise<Subscription[]> {
  // An id must be the same at every start, or the alerts would be withdrawn and raised again.
  const wanted = (await readSubscriptions(file)).map((draft) => ({
    ...draft,
    id: draft.id ?? digest(draft.stack, draft.name),
  }));
  const stored = new Map((await registry.all()).map((each) => [each.subscription.id, each]));
  const others = [...stored.values()].filter(({ source }) => source !== "file");
  if (wanted.length + others.length > LIMITS.subscriptions) {
    throw new InputError(`${file} would make more than ${LIMITS.subscriptions} subscriptions, which is the limit`);
  }

  // An entry that is renamed gets another id, and its secret is no newer for that.
  const storedChannels = [...stored.values()].flatMap(({ subscription }) => subscription.channels);
  const ids = new Set<string>();
  const changed: Subscription[] = [];
  await inBatches([...wanted.entries()], async ([i, subscription]) => {
    try {
      if (ids.has(subscription.id)) throw new InputError("an earlier one has the same id, or no id and the same name");
      ids.add(subscription.id);
      const bytes = encodeRegistration({ source: "file", subscription });
      const before = stored.get(subscription.id);
      await deliveries.check(restoreSecrets(subscription.channels, []), storedChannels);
      if (!before || Buffer.compare(bytes, encodeRegistration(before)) !== 0) changed.push(subscription);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${file}, subscription ${i + 1}: ${error.message}`) : error;
    }
  });
  await inBatches(changed, (subscription) => registry.put({ source: "file", subscription }));
  const gone = [...stored].filter(([id, { source }]) => source === "file" && !ids.has(id));
  await inBatches(gone, ([id]) => registry.remove(id));
  return wanted;
}
