import { z } from "zod";

const fields = {
  id: z.string(),
  stack: z.string(),
  subscription: z.string(),
  subscription_name: z.string(),
  kind: z.string(),
  state: z.enum(["firing", "resolved"]),
  severity: z.string(),
  date: z.string(),
  since: z.string(),
  points: z.array(z.string()),
  summary: z.string(),
  resolution: z.string().optional(),
  link: z.string().optional(),
  /** How often the stack was removed and ingested anew under its id. */
  stack_generation: z.int().optional(),
  /** Why the channels hear of a firing alert again. Each occasion is a delivery of its own. */
  reminder: z.object({ reason: z.string(), occasion: z.string() }).optional(),
};

export const noticeSchema = z.looseObject(fields);

/** What the channels need of an alert. A webhook also carries whatever other fields the alert has. */
export type Notice = z.infer<z.ZodObject<typeof fields>>;

/** What is sent. Every attempt has the same one. */
export interface Message {
  id: string;
  createdMs: number;
  alert: Notice;
}

/** The kind of a test message's alert. */
export const TEST_KIND = "test";

/** Receivers limit the size of a request, and an alert cut short is better than one refused. */
const MAX_POINTS = 10_000;
const MAX_POINT_BYTES = 500_000;

export function abridge(alert: Notice): Notice & { point_count?: number } {
  let points = alert.points.slice(0, MAX_POINTS);
  while (Buffer.byteLength(JSON.stringify(points)) > MAX_POINT_BYTES) points = points.slice(0, points.length >> 1);
  return points.length < alert.points.length ? { ...alert, points, point_count: alert.points.length } : alert;
}

export function testNotice(
  id: string,
  subscription: { id: string; name: string; stack?: string },
  link?: string,
): Notice {
  const date = new Date().toISOString().slice(0, 10);
  return {
    id,
    stack: subscription.stack ?? "",
    subscription: subscription.id,
    subscription_name: subscription.name,
    kind: TEST_KIND,
    state: "firing",
    severity: "info",
    date,
    since: date,
    points: [],
    summary: "This is a test of the channel, and says nothing about the ground.",
    link,
  };
}
