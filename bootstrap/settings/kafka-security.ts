import { z } from "zod";
import type { KafkaSecurity, SaslMechanism } from "../../infrastructure/kafka/settings.js";
import { isKeyPair, readPem, type PemKind } from "../../infrastructure/system/tls-files.js";

/** Each `_FILE` holds the file's contents by now. */
interface SecuritySettings {
  readonly KAFKA_TLS: boolean;
  readonly KAFKA_TLS_CA_FILE?: string;
  readonly KAFKA_TLS_CERT_FILE?: string;
  readonly KAFKA_TLS_KEY_FILE?: string;
  readonly KAFKA_TLS_KEY_PASSWORD?: string;
  readonly KAFKA_SASL_MECHANISM?: SaslMechanism;
  readonly KAFKA_SASL_USERNAME?: string;
  readonly KAFKA_SASL_PASSWORD?: string;
}

type Name = keyof SecuritySettings;

/** Half of a set would be ignored, and the connection less safe than its operator believes. */
const NEEDED_BY: readonly (readonly [needed: Name, by: readonly Name[]])[] = [
  ["KAFKA_TLS", ["KAFKA_TLS_CA_FILE", "KAFKA_TLS_CERT_FILE", "KAFKA_TLS_KEY_FILE"]],
  ["KAFKA_TLS_CERT_FILE", ["KAFKA_TLS_KEY_FILE"]],
  ["KAFKA_TLS_KEY_FILE", ["KAFKA_TLS_CERT_FILE", "KAFKA_TLS_KEY_PASSWORD"]],
  ["KAFKA_SASL_MECHANISM", ["KAFKA_SASL_USERNAME", "KAFKA_SASL_PASSWORD"]],
  ["KAFKA_SASL_USERNAME", ["KAFKA_SASL_MECHANISM", "KAFKA_SASL_PASSWORD"]],
  ["KAFKA_SASL_PASSWORD", ["KAFKA_SASL_MECHANISM", "KAFKA_SASL_USERNAME"]],
];

/** A path, which becomes the file's contents. */
export const pemFile = (kind: PemKind): z.ZodType<string, string> =>
  z.string().transform((path, context) => {
    const read = readPem(path, kind);
    if (read.ok) return read.value;
    context.addIssue(read.error);
    return z.NEVER;
  });

/** Runs even when other settings are bad, so that one start names every fault. */
export const kafkaSecurityIsWhole = z.superRefine<SecuritySettings>(
  (settings, context) => {
    const bad = new Set(context.issues.map(({ path }) => path?.[0]));
    const isSet = (name: Name): boolean => bad.has(name) || Boolean(settings[name]);
    const isGood = (name: Name): boolean => !bad.has(name) && isSet(name);
    const fault = (name: Name, message: string): void =>
      context.addIssue({ code: "custom", path: [name], message });

    for (const [needed, by] of NEEDED_BY) {
      const given = by.find(isSet);
      if (given === undefined || isSet(needed)) continue;
      fault(needed, `must be ${needed === "KAFKA_TLS" ? "on" : "set"}, since ${given} is set`);
    }
    if (isGood("KAFKA_TLS_CERT_FILE") && isGood("KAFKA_TLS_KEY_FILE") && !isKeyPair(tlsOf(settings))) {
      fault(
        "KAFKA_TLS_KEY_FILE",
        "must hold the key of KAFKA_TLS_CERT_FILE, and an encrypted one needs its KAFKA_TLS_KEY_PASSWORD",
      );
    }
  },
  { when: () => true },
);

const tlsOf = (settings: SecuritySettings): NonNullable<KafkaSecurity["tls"]> => ({
  ca: settings.KAFKA_TLS_CA_FILE,
  cert: settings.KAFKA_TLS_CERT_FILE,
  key: settings.KAFKA_TLS_KEY_FILE,
  passphrase: settings.KAFKA_TLS_KEY_PASSWORD,
});

export function kafkaSecurityOf(settings: SecuritySettings): KafkaSecurity {
  const { KAFKA_SASL_MECHANISM: mechanism, KAFKA_SASL_USERNAME: username } = settings;
  const password = settings.KAFKA_SASL_PASSWORD;
  return {
    tls: settings.KAFKA_TLS ? tlsOf(settings) : undefined,
    sasl: mechanism && username && password ? { mechanism, username, password } : undefined,
  };
}
