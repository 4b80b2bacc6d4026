import { createServer } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { freePort } from "../../servers/processes/ports.js";
import { type Call, drive } from "../load.js";
import { type Plan, measure } from "../measure.js";
import { type Figures, median, quantile, interleave } from "../statistics.js";
import { accountd } from "../subject.js";
import { megabytes, cpuMicroseconds } from "../usage.js";
import { batches } from "../workloads.js";

const RECEIVER_MS = 20;
const page = z.object({ items: z.array(z.unknown()), nextCursor: z.string(), hasMore: z.boolean() });

type Page = z.infer<typeof page>;

const readFeed = async (port: number, query: string): Promise<Page> =>
  page.parse(await (await fetch(`http://127.0.0.1:${port}/api/v1/events?${query}`)).json());

export async function catchingUp(port: number): Promise<Figures> {
  const startMs = performance.now();
  let [last, count] = [await readFeed(port, "size=1"), 1];
  for (; last.hasMore; count += last.items.length)
    last = await readFeed(port, `size=1000&cursor=${last.nextCursor}`);
  return { perSecond: (count / (performance.now() - startMs)) * 1_000 };
}

/** The feed and webhooks, on the events that a few seconds of full load leave. */
export async function feed(plan: Plan): Promise<Record<string, Figures>> {
  const { rig, seconds } = plan;
  const subject = await accountd(rig, await rig.deployment(), 1_000);
  await measure({ ...plan, seconds: 5 }, subject, batches);
  const { program, book } = subject;
  const api = `http://127.0.0.1:${program.port}/api/v1`;
  const read = (query: string): Promise<Page> => readFeed(program.port, query);

  /** From a deposit's answer to its event at a reader that waits. */
  async function lag(): Promise<Figures> {
    const answeredMs: number[] = [];
    const arrivedMs: number[] = [];
    let { nextCursor } = await read("start=now");
    const deposit = (): Call => {
      const call = book.deposit(0);
      return {
        ...call,
        onAnswer: () => {
          call.onAnswer?.();
          answeredMs.push(performance.now());
        },
      };
    };
    const driving = drive({ port: program.port, seconds, connections: 1, rate: 30, next: deposit });
    for (let count = 1; count > 0;) {
      const next = await read(`wait=1&cursor=${nextCursor}`);
      arrivedMs.push(...next.items.map(() => performance.now()));
      [nextCursor, count] = [next.nextCursor, next.items.length];
    }
    await driving;
    const lags = answeredMs.map((atMs, index) => (arrivedMs[index] ?? NaN) - atMs);
    return { p50: median(lags), p99: quantile(lags, 0.99) };
  }

  async function waiting(): Promise<Figures> {
    const { nextCursor } = await read("start=now");
    const [beforeMb, readers] = [
      megabytes(program.pid, "VmRSS"),
      Array.from({ length: 1_000 }, () => read(`wait=6&cursor=${nextCursor}`)),
    ];
    await sleep(2_500);
    const before = cpuMicroseconds(program.pid);
    await sleep(3_000);
    const figures = {
      percentOfCore: (cpuMicroseconds(program.pid) - before) / 30_000,
      moreMegabytes: megabytes(program.pid, "VmRSS") - beforeMb,
    };
    await Promise.all(readers);
    return figures;
  }

  async function webhook(): Promise<Figures> {
    const [port, arrivedMs]: [number, number[]] = [await freePort(), []];
    const receiver = createServer((request, response) => {
      arrivedMs.push(performance.now());
      request.resume().on("end", () => setTimeout(() => response.end(), RECEIVER_MS));
    }).listen(port, "127.0.0.1");
    const body = JSON.stringify({ url: `http://127.0.0.1:${port}`, start: "beginning" });
    const added = await fetch(`${api}/admin/webhooks`, {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body,
    });
    await sleep(seconds * 1_000);
    const perSecond = (arrivedMs.length / (performance.now() - (arrivedMs[0] ?? NaN))) * 1_000;
    await fetch(`${api}/admin/webhooks/${z.object({ id: z.string() }).parse(await added.json()).id}`, {
      method: "DELETE",
    });
    await sleep(1_500);
    receiver.close().closeAllConnections();
    return { perSecond };
  }

  return interleave(plan.rounds, {
    "feed, catching up": () => catchingUp(program.port),
    "feed, lag": lag,
    "feed, 1,000 waiting": waiting,
    webhook,
  });
}
