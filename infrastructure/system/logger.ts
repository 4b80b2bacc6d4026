import pino from "pino";
import type { Logger } from "../../application/runtime/logger.js";

export const LOG_LEVELS = ["debug", "info", "warn", "error", "silent"] as const;
export type LogLevel = (typeof LOG_LEVELS)[number];

/** Lines are written together, since each write is a trip to another thread. */
const FLUSH_MS = 100;

/** Drivers hang the offending row or document on their errors, so only these parts are logged. */
const withoutData = (error: unknown): object =>
  error instanceof Error
    ? {
        type: error.name,
        message: error.message,
        stack: error.stack,
        ...("code" in error && { code: error.code }),
      }
    : { message: String(error) };

export function createLogger(level: LogLevel, stream: "stdout" | "stderr"): Logger {
  return pino(
    {
      level,
      base: { pid: process.pid },
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: withoutData },
    },
    // A reader that falls behind costs log lines, never memory or commands.
    pino.destination({
      fd: stream === "stdout" ? 1 : 2,
      sync: false,
      minLength: 8_192,
      periodicFlush: FLUSH_MS,
      maxLength: 16 * 1024 * 1024,
    }),
  );
}
