import { type Alert, type AlertEvent, alertSchema } from "@arcwatch/alerting";
import { type JsonCodec, jsonCodec, type Ledger } from "@arcwatch/runtime";
import { coverOf, hasEnded, readAreaSilences } from "../silences/areas.js";

/** One sort of note that people put on alerts. It lives in the ledger, since no replay could bring it back. */
class Marks<Mark> {
  constructor(
    private readonly parent: string,
    private readonly codec: JsonCodec<Mark>,
  ) {}

  /** By alert id. */
  async read(ledger: Ledger): Promise<Map<string, Mark>> {
    const records = await ledger.read([this.parent]);
    return new Map(records.map(({ key: [, id], value }) => [id, this.codec.decode(value)]));
  }

  async write(ledger: Ledger, id: string, mark: Mark | null): Promise<void> {
    await ledger.write([this.parent, id], mark && this.codec.encode(mark));
  }
}

export const acknowledgements = new Marks(
  "acknowledged",
  jsonCodec("AWAK", 1, alertSchema.shape.acknowledged.unwrap()),
);
export const silences = new Marks("silenced", jsonCodec("AWSL", 1, alertSchema.shape.silenced.unwrap()));

/** By alert id. `alerts` gives those that may lie in a silenced area, and is called only if there is one. */
export async function silencesInForce(
  ledger: Ledger,
  alerts: () => Promise<AlertEvent[]>,
): Promise<Map<string, NonNullable<Alert["silenced"]>>> {
  const inForce = new Map([...(await silences.read(ledger))].filter(([, silence]) => !hasEnded(silence)));
  const areas = (await readAreaSilences(ledger)).filter(
    ({ silence }) => Date.parse(silence.from) <= Date.now() && !hasEnded(silence),
  );
  const candidates = areas.length > 0 ? await alerts() : [];
  for (const record of areas) {
    const { id: area, at, until, by, comment } = record.silence;
    for (const { id } of candidates.filter(coverOf(record))) {
      if (until > (inForce.get(id)?.until ?? "")) inForce.set(id, { by, comment, at, until, area });
    }
  }
  return inForce;
}
