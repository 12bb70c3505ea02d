import { createFirstKey } from "../planning/access/keys.js";
import { keepReaderReady } from "../planning/imports/read-in-thread.js";
import { type Config, configWarnings, readConfig } from "./config.js";
import { createLogger } from "./logger.js";
import { showSample } from "./sample.js";
import { type Service, startService } from "./service.js";
import { untilStopSignal } from "./signals.js";

/** Serves until told to stop. What a person needs goes to standard output, and the log to standard error. */
export async function serve(): Promise<void> {
  const config = readConfig();
  // On a terminal, routine log lines would bury the link and break the progress line.
  const quiet = process.stderr.isTTY && !process.env.JORNADA_LOG_LEVEL;
  const logger = createLogger(quiet ? { ...config, logLevel: "warn" } : config);
  for (const warning of configWarnings()) logger.warn(warning);
  process.on("unhandledRejection", (err) => logger.error({ err }, "Unhandled rejection"));

  const stopping = new AbortController();
  const stopSignal = untilStopSignal().finally(() => stopping.abort());
  keepReaderReady();
  const service = await startService(config, logger);
  try {
    const links = await linksTo(service, config);
    console.log(`Jornada is listening at ${service.url}\n${links}`);
    const sample = config.sample
      ? showSample(service.services, stopping.signal).then(
          (shown) => shown && console.log(links),
          (err: unknown) => logger.error({ err }, "The sample could not be loaded"),
        )
      : undefined;
    logger.info({ signal: await stopSignal }, "Stopping");
    await sample;
  } finally {
    await service.stop();
  }
  logger.info("Stopped");
  // If the database is down, a client's retries could keep the process alive for minutes.
  setTimeout(() => process.exit(), 1000).unref();
}

async function linksTo({ url, services }: Service, { adminKey }: Config): Promise<string> {
  const firstKey = adminKey ? undefined : (await createFirstKey(services.db))?.secret;
  // A configured key is shown only on a terminal: redirected output usually ends up in a log.
  const key = firstKey ?? (process.stdout.isTTY ? adminKey : undefined);
  const fragment = key ? `#key=${encodeURIComponent(key)}` : "";
  const advice = firstKey
    ? "The links carry the first admin key. Keep it: later starts cannot show it."
    : adminKey
      ? "Sign in with JORNADA_ADMIN_KEY."
      : 'To make another key: npx jornada keys create "Your name" --role admin';
  return `\n  Portal    ${url}/${fragment}\n  GraphiQL  ${url}/graphiql/${fragment}\n\n${advice}\n`;
}
