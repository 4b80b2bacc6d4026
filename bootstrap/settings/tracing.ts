const [ENDPOINT, TRACES_ENDPOINT] = ["OTEL_EXPORTER_OTLP_ENDPOINT", "OTEL_EXPORTER_OTLP_TRACES_ENDPOINT"];
const [PROTOCOL, TRACES_PROTOCOL] = ["OTEL_EXPORTER_OTLP_PROTOCOL", "OTEL_EXPORTER_OTLP_TRACES_PROTOCOL"];
const EXPORTER = "OTEL_TRACES_EXPORTER";
const OF_THE_EXPORTER = [ENDPOINT, TRACES_ENDPOINT, PROTOCOL, TRACES_PROTOCOL];

/** Platforms set OpenTelemetry's variables for every program. Those that have no effect here must not be judged. */
export function unusedTracingSettings(given: ReadonlyMap<string, string>): string[] {
  if (/^(true|1|yes|on|y|enabled)$/i.test(given.get("OTEL_SDK_DISABLED") ?? ""))
    return [EXPORTER, ...OF_THE_EXPORTER];
  const exporter =
    given.get(EXPORTER)?.toLowerCase() ??
    (given.has(ENDPOINT) || given.has(TRACES_ENDPOINT) ? "otlp" : "none");
  if (exporter === "none") return OF_THE_EXPORTER;
  return [
    ...(given.has(TRACES_ENDPOINT) ? [ENDPOINT] : []),
    ...(given.has(TRACES_PROTOCOL) ? [PROTOCOL] : []),
  ];
}
