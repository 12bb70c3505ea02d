import { type DestinationStream, destination, type Logger, pino, stdTimeFunctions } from "pino";
import { withoutSecrets } from "../planning/access/secrets.js";
import type { Config } from "./config.js";

const MAX_UNWRITTEN_BYTES = 1_000_000;

/** A log on a full disk loses lines, and must not stop the service. */
function standardError(): DestinationStream {
  return destination({ fd: 2, sync: true, maxLength: MAX_UNWRITTEN_BYTES }).on("error", () => {});
}

/** One JSON object a line on standard error. Credentials are struck out whatever field they turn up in. */
export function createLogger(
  config: Pick<Config, "logLevel" | "adminKey">,
  stream: DestinationStream = standardError(),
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
