import { type Alert, alertSchema } from "@arcwatch/alerting";
import { type JsonCodec, jsonCodec, type Ledger } from "@arcwatch/runtime";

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

export async function silencesInForce(ledger: Ledger): Promise<Map<string, NonNullable<Alert["silenced"]>>> {
  return new Map([...(await silences.read(ledger))].filter(([, { until }]) => Date.parse(until) > Date.now()));
}
