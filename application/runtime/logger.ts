export type LogFields = Readonly<Record<string, unknown>>;

/** Fields hold ids and counts, never personal data. A caught error goes under `err`. */
export interface Logger {
  debug(fields: LogFields, message: string): void;
  info(fields: LogFields, message: string): void;
  warn(fields: LogFields, message: string): void;
  error(fields: LogFields, message: string): void;
}
