const JWT = ["JWT_JWKS_URL", "JWT_ISSUER", "JWT_AUDIENCE"];
const SASL = ["KAFKA_SASL_MECHANISM", "KAFKA_SASL_USERNAME", "KAFKA_SASL_PASSWORD"];

/** Half of a set would be ignored, and the service less safe than its operator believes. */
const NEEDED_BY: readonly (readonly [needed: string, by: readonly string[]])[] = [
  ["KAFKA_TLS", ["KAFKA_TLS_CA_FILE", "KAFKA_TLS_CERT_FILE", "KAFKA_TLS_KEY_FILE"]],
  ["KAFKA_TLS_CERT_FILE", ["KAFKA_TLS_KEY_FILE"]],
  ["KAFKA_TLS_KEY_FILE", ["KAFKA_TLS_CERT_FILE", "KAFKA_TLS_KEY_PASSWORD"]],
  ...[JWT, SASL].flatMap((set) => set.map((name) => [name, set] as const)),
];

/** A line for each setting that another one needs and lacks. A switch that is off does not count as set. */
export const missingDependentSettings = (isSet: (name: string) => boolean): string[] =>
  NEEDED_BY.flatMap(([needed, by]) => {
    const given = by.find(isSet);
    return given === undefined || isSet(needed)
      ? []
      : [`${needed} must be ${needed === "KAFKA_TLS" ? "on" : "set"}, since ${given} is set`];
  });
