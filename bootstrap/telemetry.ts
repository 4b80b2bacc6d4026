import type { Logger } from "../application/runtime/logger.js";
import type { Tracer } from "../application/runtime/tracing.js";
import { Prometheus } from "../infrastructure/telemetry/prometheus.js";
import type { Resources } from "./resources.js";
import type { Settings } from "./settings/settings.js";
import { VERSION } from "./version.js";

export interface Telemetry {
  readonly logger: Logger;
  readonly prometheus: Prometheus;
  readonly tracer: Tracer | undefined;
}

export async function openTelemetry(
  settings: Settings,
  resources: Resources,
  logger: Logger,
): Promise<Telemetry> {
  const endpoint = settings.OTEL_EXPORTER_OTLP_TRACES_ENDPOINT ?? settings.OTEL_EXPORTER_OTLP_ENDPOINT;
  const exporter = settings.OTEL_TRACES_EXPORTER ?? (endpoint === undefined ? "none" : "otlp");
  const prometheus = new Prometheus();
  if (exporter === "none" || settings.OTEL_SDK_DISABLED) return { logger, prometheus, tracer: undefined };

  // Not even loaded unless it is asked for.
  const { openTracer } = await import("../infrastructure/telemetry/open-telemetry.js");
  const protocol = settings.OTEL_EXPORTER_OTLP_TRACES_PROTOCOL ?? settings.OTEL_EXPORTER_OTLP_PROTOCOL;
  return { logger, prometheus, tracer: resources.addCloseable(openTracer(protocol, VERSION)) };
}
