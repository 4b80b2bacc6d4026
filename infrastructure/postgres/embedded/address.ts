import { randomBytes, randomInt } from "node:crypto";
import { existsSync } from "node:fs";
import { createServer } from "node:net";
import { readIfPresent, writeSecret } from "./files.js";
import type { Layout } from "./layout.js";

export const LOOPBACK = "127.0.0.1";
export const SUPERUSER = "accountd";

// Below the ephemeral range, from which an outgoing connection could take the port of a crashed server.
const FIRST_PORT = 12_000;
const END_PORT = 32_768;
const PORT_ATTEMPTS = 200;

export async function readAddress(layout: Layout): Promise<URL> {
  const text = (await readIfPresent(layout.url))?.trim() ?? "";
  if (URL.canParse(text)) return new URL(text);
  throw new Error(`${layout.url} holds the database's password, but is missing or damaged. Restore it.`);
}

/** The address for a server about to start. The port is kept unless something else has taken it. */
export async function chooseAddress(layout: Layout, portMayChange: boolean): Promise<URL> {
  const address = existsSync(layout.cluster) ? await readAddress(layout) : newAddress();
  if (address.port !== "" && (!portMayChange || (await isFree(Number(address.port))))) return address;
  address.port = String(await freePort());
  await writeSecret(layout.url, `${address.href}\n`);
  return address;
}

const newAddress = (): URL =>
  new URL(`postgres://${SUPERUSER}:${randomBytes(24).toString("hex")}@${LOOPBACK}/postgres`);

async function freePort(): Promise<number> {
  for (let attempt = 0; attempt < PORT_ATTEMPTS; attempt++) {
    const port = randomInt(FIRST_PORT, END_PORT);
    if (await isFree(port)) return port;
  }
  throw new Error(`The embedded PostgreSQL found no free port on ${LOOPBACK}.`);
}

function isFree(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const server = createServer((socket) => socket.destroy());
    server.once("error", () => resolve(false));
    server.listen(port, LOOPBACK, () => server.close(() => resolve(true)));
  });
}
