import { left, right, type Either } from "../../domain/either.js";
import { readSmallText } from "../../presentation/small-file.js";

/** Each may be given as `NAME_FILE`, the path of a file that holds its value. */
export const SECRETS = [
  "DATABASE_URL",
  "MONGO_URL",
  "KAFKA_TLS_KEY_PASSWORD",
  "KAFKA_SASL_USERNAME",
  "KAFKA_SASL_PASSWORD",
  "KAFKA_OAUTH_CLIENT_ID",
  "KAFKA_OAUTH_CLIENT_SECRET",
  "EMAIL_VERIFIER_URL",
  "PAYMENT_VERIFIER_URL",
  "HTTP_PROXY",
  "HTTPS_PROXY",
  "OTEL_EXPORTER_OTLP_HEADERS",
  "OTEL_EXPORTER_OTLP_TRACES_HEADERS",
] as const;

export interface SecretsFromFiles {
  /** By the name of the setting, without `_FILE`. */
  readonly values: ReadonlyMap<string, string>;
  readonly faults: readonly string[];
}

export function readSecretFiles(variable: (name: string) => string | undefined): SecretsFromFiles {
  const values = new Map<string, string>();
  const faults: string[] = [];
  for (const name of SECRETS) {
    const path = variable(`${name}_FILE`);
    if (path === undefined) continue;
    const read = variable(name) ? left(`is set, and so is ${name}: keep one`) : readSecretFile(path);
    if (read.ok) values.set(name, read.value);
    else faults.push(`${name}_FILE ${read.error}`);
  }
  return { values, faults };
}

function readSecretFile(path: string): Either<string, string> {
  // A pipe could be read only once, and might block the process.
  const text = readSmallText(path, { regularOnly: true });
  if (!text.ok) return left(`names a file that ${text.error.message}`);
  const value = text.value.trim();
  if (value === "") return left("names an empty file");
  return /[\r\n]/.test(value) ? left("names a file of several lines, not the value alone") : right(value);
}
