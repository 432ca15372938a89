import { isIP } from "node:net";
import { checkServerIdentity, connect } from "node:tls";
import { AbstractConnector, type RedisOptions } from "ioredis";
import type { RedisSettings } from "./settings.js";

/**
 * ioredis sends no server name, and a Cluster or a Sentinel names its nodes by address. So each connection asks for,
 * and checks the certificate against, the node's own name or else the name in REDIS_URL.
 */
export function tlsOptions({ tls }: RedisSettings, givenHost: string): Pick<RedisOptions, "Connector" | "tls"> {
  if (!tls) return {};
  class NamedConnector extends AbstractConnector {
    readonly #options: RedisOptions;

    constructor(options: unknown) {
      super((options as RedisOptions).disconnectTimeout ?? 0);
      this.#options = options as RedisOptions;
    }

    async connect(): Promise<ReturnType<typeof connect>> {
      const { host = givenHost, port } = this.#options;
      const servername = [host, givenHost].find((name) => !isIP(name));
      const socket = connect({
        ...tls,
        host,
        port,
        servername,
        // A certificate that lists the node's address is as good.
        checkServerIdentity: (name, certificate) =>
          checkServerIdentity(host, certificate) && checkServerIdentity(name, certificate),
      });
      socket.once("error", (error: Error) => {
        this.firstError = error;
      });
      this.connecting = true;
      this.stream = socket;
      return socket;
    }
  }
  return { Connector: NamedConnector, tls };
}
