import { Agent, request, type IncomingMessage, type OutgoingHttpHeaders } from "node:http";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import type { Call } from "../load.js";
import { until } from "../rig.js";

const PROBE_EVERY_MS = 250;
/** To each instance. Further requests queue, and that counts in their latency. */
const CONNECTIONS = 128;
const ANSWER_TIMEOUT_MS = 30_000;
/** Shorter than the service keeps a connection, so that the balancer is the one to hang up. */
const IDLE_TIMEOUT_MS = 60_000;

interface Backend {
  readonly port: number;
  readonly agent: Agent;
  ready: boolean;
  inFlight: number;
}

/** Sends requests in turn to the instances whose last probe said ready. It never sends one twice, which would hide a failure. */
export class Balancer {
  readonly #backends = new Map<number, Backend>();
  #turn = 0;

  /** Resolves once the instance gets requests. */
  async add(port: number): Promise<void> {
    const agent = new Agent({ keepAlive: true, timeout: IDLE_TIMEOUT_MS, maxSockets: CONNECTIONS });
    const backend: Backend = { port, agent, ready: false, inFlight: 0 };
    this.#backends.set(port, backend);
    void this.#probe(backend);
    await until(() => Promise.resolve(backend.ready));
  }

  /** Resolves once the instance has answered all that it was sent. */
  async remove(port: number): Promise<void> {
    const backend = this.#backends.get(port);
    if (backend === undefined) return;
    this.#backends.delete(port);
    await until(() => Promise.resolve(backend.inFlight === 0));
    backend.agent.destroy();
  }

  async close(): Promise<void> {
    await Promise.all([...this.#backends.keys()].map((port) => this.remove(port)));
  }

  /** Rejects on any answer but a success. */
  async send(call: Call, headers: OutgoingHttpHeaders): Promise<void> {
    const ready = [...this.#backends.values()].filter((backend) => backend.ready);
    const backend = ready[this.#turn++ % ready.length];
    if (backend === undefined) throw new Error("No instance is ready");
    await exchange(backend, call, headers);
  }

  async #probe(backend: Backend): Promise<void> {
    while (this.#backends.has(backend.port)) {
      backend.ready = await isReady(backend.port);
      await sleep(PROBE_EVERY_MS);
    }
  }
}

/** On a connection of its own, so that it does not queue behind requests. */
async function isReady(port: number): Promise<boolean> {
  try {
    const response = await fetch(`http://127.0.0.1:${port}/health/ready`);
    await response.arrayBuffer();
    return response.ok;
  } catch {
    return false;
  }
}

async function exchange(backend: Backend, { line, body }: Call, headers: OutgoingHttpHeaders): Promise<void> {
  const { port, agent } = backend;
  const [method, path] = line.split(" ");
  const signal = AbortSignal.timeout(ANSWER_TIMEOUT_MS);
  backend.inFlight++;
  try {
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      request({ host: "127.0.0.1", port, agent, method, path, headers, signal }, resolve)
        .on("error", reject)
        .end(body);
    });
    const answer = await text(response);
    const { statusCode = 0 } = response;
    if (statusCode < 200 || statusCode > 299) throw new Error(`${statusCode} ${answer}`);
  } finally {
    backend.inFlight--;
  }
}
