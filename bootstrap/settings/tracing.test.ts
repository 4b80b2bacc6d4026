import { expect, it } from "vitest";
import { readSettings } from "./settings.js";

const GRPC = { OTEL_EXPORTER_OTLP_PROTOCOL: "grpc" };
const ON = { ...GRPC, OTEL_EXPORTER_OTLP_ENDPOINT: "http://127.0.0.1:4317" };

it.each([
  GRPC,
  { OTEL_EXPORTER_OTLP_TRACES_PROTOCOL: "grpc" },
  { ...ON, OTEL_TRACES_EXPORTER: "none" },
  { ...ON, OTEL_SDK_DISABLED: "true", OTEL_TRACES_EXPORTER: "zipkin" },
  { ...ON, OTEL_EXPORTER_OTLP_TRACES_PROTOCOL: "http/json" },
  {
    OTEL_EXPORTER_OTLP_ENDPOINT: "collector:4317",
    OTEL_EXPORTER_OTLP_TRACES_ENDPOINT: "http://127.0.0.1:4318/v1/traces",
  },
])("passes over tracing settings that have no effect: %o", (environment) => {
  expect(readSettings(environment).ok).toBe(true);
});

it("refuses gRPC where traces would be sent by it", () => {
  expect(readSettings(ON)).toMatchObject({
    error: [expect.stringContaining("OTEL_EXPORTER_OTLP_PROTOCOL must be")],
  });
});
