import { randomInt } from "node:crypto";
import { createSocket } from "node:dgram";
import { connect, createServer } from "node:net";

export const LOOPBACK = "127.0.0.1";

// Below every system's default ephemeral range. A port from that range could be given to an outgoing
// connection between our check and the server's bind, or while a crashed server is down.
const FIRST_PORT = 12_000;
const END_PORT = 32_768;
const ATTEMPTS = 200;

/** A loopback port that nothing listens on, and that no living process has been given here. */
export async function freePort(): Promise<number> {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const port = randomInt(FIRST_PORT, END_PORT);
    if ((await reserve(port)) && (await isFree(port))) return port;
  }
  throw new Error(`No free port in ${ATTEMPTS} attempts`);
}

/** Holds the UDP port of that number, so that no other test takes the TCP port while its server is down. */
function reserve(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = createSocket("udp4").unref();
    socket.once("error", () => socket.close(() => resolve(false)));
    socket.bind(port, LOOPBACK, () => resolve(true));
  });
}

export function isFree(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const server = createServer();
    server.once("error", () => resolve(false));
    server.listen(port, LOOPBACK, () => server.close(() => resolve(true)));
  });
}

export function isListening(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(port, LOOPBACK);
    socket.once("error", () => resolve(false));
    socket.once("connect", () => {
      socket.destroy();
      resolve(true);
    });
  });
}
