import { join } from "node:path";
import { measure, type Plan } from "../measure.js";
import { interleave, type Figures } from "../statistics.js";
import { accountd, baseline } from "../subject.js";
import { deposits } from "../workloads.js";

/** What the embedded default gives, and what authentication and tracing cost. */
export async function variants(plan: Plan): Promise<Record<string, Figures>> {
  const { rig } = plan;
  const collector = await rig.serve([baseline("bare-http")], {});
  const tracing = { OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${collector.port}` };
  const settings = {
    plain: await rig.deployment(),
    "with an API key": { ...(await rig.deployment()), AUTH: "required" },
    "tracing every request": { ...(await rig.deployment()), ...tracing },
    "tracing 1%": {
      ...(await rig.deployment()),
      ...tracing,
      OTEL_TRACES_SAMPLER: "parentbased_traceidratio",
      OTEL_TRACES_SAMPLER_ARG: "0.01",
    },
    "embedded default": { DATA_DIR: join(rig.folder, "embedded") },
  };

  const measurements: Record<string, () => Promise<Figures>> = {};
  for (const [name, environment] of Object.entries(settings)) {
    const subject = await accountd(rig, environment, 1_000);
    measurements[name] = () => measure(plan, subject, deposits);
    await measurements[name]();
  }
  return interleave(plan.rounds, measurements);
}
