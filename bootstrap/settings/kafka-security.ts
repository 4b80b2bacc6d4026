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

/** A path, which becomes the file's contents. */
export const pemFile = (kind: PemKind): z.ZodType<string, string> =>
  z.string().transform((path, context) => {
    const read = readPem(path, kind);
    if (read.ok) return read.value;
    context.addIssue(read.error);
    return z.NEVER;
  });

/** Runs even when other settings are bad, so that one start names every fault. */
export const kafkaKeyFitsCertificate = z.superRefine<SecuritySettings>(
  (settings, context) => {
    const isGood = (name: keyof SecuritySettings): boolean =>
      Boolean(settings[name]) && !context.issues.some(({ path }) => path?.[0] === name);
    if (isGood("KAFKA_TLS_CERT_FILE") && isGood("KAFKA_TLS_KEY_FILE") && !isKeyPair(tlsOf(settings))) {
      context.addIssue({
        code: "custom",
        path: ["KAFKA_TLS_KEY_FILE"],
        message:
          "must hold the key of KAFKA_TLS_CERT_FILE, and an encrypted one needs its KAFKA_TLS_KEY_PASSWORD",
      });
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
