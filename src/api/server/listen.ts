import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { InputError } from "../../timetable/input-error.js";

export interface Address {
  host: string;
  port: number;
}

const DRAIN_MS = 10_000;
const IDLE_CHECK_MS = 50;

/** Returns a URL that reaches the server from this machine. */
export async function listen(server: Server, { host, port }: Address): Promise<string> {
  await once(server.listen(port, host), "listening").catch((error: NodeJS.ErrnoException) => {
    const advice = error.code === "EADDRINUSE" ? "the port is in use" : error.message;
    const message = `Cannot listen on ${host}, port ${port}: ${advice}. Set PORT or HOST to another value.`;
    throw new InputError({ code: "CANNOT_LISTEN", message });
  });
  const name = ["0.0.0.0", "::"].includes(host) ? "127.0.0.1" : host.includes(":") ? `[${host}]` : host;
  return `http://${name}:${(server.address() as AddressInfo).port}`;
}

/** Stops accepting connections and gives the requests under way some time to finish. */
export async function drain(server: Server): Promise<void> {
  const closeIdle = setInterval(() => server.closeIdleConnections(), IDLE_CHECK_MS);
  const cutOff = setTimeout(() => server.closeAllConnections(), DRAIN_MS);
  await new Promise((resolve) => server.close(resolve));
  clearInterval(closeIdle);
  clearTimeout(cutOff);
}
