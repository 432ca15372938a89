import { once } from "node:events";
import { connect } from "node:net";
import { unescape as decodePercent } from "node:querystring";
import type { ChannelOf } from "../channel.js";
import type { Extend } from "../deadline.js";
import { asDeliveryError, DeliveryError } from "../failure.js";
import { endpointOf } from "../guard/allowed.js";
import type { Message } from "../notice.js";
import type { MailSettings } from "../settings.js";
import { footnote, headline, oneLine } from "./wording.js";

export const NO_MAIL_SERVER = "e-mail needs ARCWATCH_SMTP_URL and ARCWATCH_MAIL_FROM";

/** RFC 5321, 4.5.3.2.6. The server has the whole mail by then, so giving up sooner would send it twice. */
const ACCEPTANCE_MS = 600_000;

/** A lasting refusal of the recipient or the text is final. One of the login or the sender is the operator's to mend. */
function failureOf(error: unknown): DeliveryError {
  const { responseCode = 0, command = "" } = error as { responseCode?: number; command?: string };
  // A server may quote the credentials that it refuses.
  if (command.startsWith("AUTH")) return new DeliveryError(`the SMTP server refused the login (${responseCode})`);
  const final = responseCode >= 500 && ["RCPT TO", "DATA"].includes(command);
  return new DeliveryError(asDeliveryError(error).message, final ? "rejected" : "retry");
}

/** The server is the operator's choice and no subscriber's, so the guard has no say in it. */
export async function sendMail(
  { to }: ChannelOf<"email">,
  { id, createdMs, alert }: Message,
  mail: MailSettings | undefined,
  signal: AbortSignal,
  extend: Extend,
): Promise<void> {
  if (!mail) throw new DeliveryError(NO_MAIL_SERVER);
  const { createTransport } = await import("nodemailer");
  const { server, from } = mail;
  const { host } = endpointOf(server);
  const secure = server.protocol === "smtps:";
  const ignoreTLS = server.searchParams.get("tls") === "off";
  const auth = server.username
    ? { user: decodePercent(server.username), pass: decodePercent(server.password) }
    : undefined;
  try {
    // With a socket of our own, the deadline can end the conversation at any point.
    const connection = connect({ host, port: Number(server.port || (secure ? 465 : 587)), signal });
    await once(
      connection.on("error", () => connection.destroy()),
      "connect",
    );
    const transport = createTransport({
      name: mail.clientName,
      host,
      secure,
      ignoreTLS,
      requireTLS: auth !== undefined && !ignoreTLS,
      auth,
      getSocket: (_options, give) => give(null, { connection }),
    });
    transport.use("stream", ({ message }, done) => {
      // The text is read only once the server has said to send it.
      message.processFunc((text) => text.once("end", () => extend(ACCEPTANCE_MS)));
      done();
    });
    await transport.sendMail({
      from,
      to: [to].flat().map((address) => ({ name: "", address })),
      subject: headline(alert),
      text: `${[headline(alert), oneLine(alert.summary), alert.link, footnote(alert)].filter(Boolean).join("\n\n")}\n`,
      messageId: `<${id}@arcwatch.invalid>`,
      date: new Date(createdMs),
      headers: { "Auto-Submitted": "auto-generated" },
    });
  } catch (error) {
    throw failureOf(error);
  }
}
