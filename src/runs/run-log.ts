export type LogLevel = "debug" | "info" | "warn" | "error";

/** The part of a pino logger that runs use. */
export type RunLog = Record<LogLevel, (details: object, message: string) => void>;
