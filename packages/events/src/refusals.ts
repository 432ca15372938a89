import { blobCodec } from "@arcwatch/core";
import { z } from "zod";

/** In the ledger, by stack: why ingest is passing files over now. The alert service shows it. */
export const REFUSALS = "refused";

const codec = blobCodec("AWRF", 1, z.object({ messages: z.array(z.string()) }), {});

export const encodeRefusals = (messages: string[]): Uint8Array => codec.encode({ messages }, {});
export const decodeRefusals = (bytes: Uint8Array): string[] => codec.decode(bytes).meta.messages;
