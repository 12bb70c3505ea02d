import { type DestinationStream, destination, type Logger, pino, stdTimeFunctions } from "pino";
import { withoutSecrets } from "../planning/access/secrets.js";
import type { Config } from "./config.js";

/** One JSON object a line on standard error. Credentials are struck out whatever field they turn up in. */
export function createLogger(
  config: Pick<Config, "logLevel" | "adminKey">,
  stream: DestinationStream = destination({ fd: 2, sync: true }),
): Logger {
  const known = config.adminKey ? [JSON.stringify(config.adminKey).slice(1, -1)] : [];
  return pino(
    {
      level: config.logLevel,
      base: { pid: process.pid },
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      hooks: { streamWrite: (line) => withoutSecrets(line, known) },
    },
    stream,
  );
}
