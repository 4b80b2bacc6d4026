import { readFileSync, statSync } from "node:fs";
import { createServer } from "node:net";
import { once } from "node:events";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import {
  ask,
  commitRows,
  expectCleanStop,
  expectRows,
  open,
  serverPid,
  startHolder,
  tempFolder,
} from "./harness.js";

describe("the embedded PostgreSQL", () => {
  it("is durable, UTF8, on loopback only and behind a private password", async () => {
    const dataDir = join(tempFolder(), "Zoë's données 口座");
    const { url } = await open(dataDir);

    const settings = await ask(url, "SELECT json_object_agg(name, setting) FROM pg_settings");
    expect(settings).toMatchObject({
      server_encoding: "UTF8",
      listen_addresses: "127.0.0.1",
      unix_socket_directories: "",
      fsync: "on",
      synchronous_commit: "on",
      max_connections: "100",
    });
    expect(await ask(url, "SELECT datcollate FROM pg_database WHERE datname = current_database()")).toBe("C");
    await expect(ask(url.replace(/:\w+@/, ":wrong@"), "SELECT 1")).rejects.toMatchObject({ code: "28P01" });
    expect(readFileSync(join(dataDir, "postgres/url"), "utf8")).toBe(`${url}\n`);
    expect(statSync(join(dataDir, "postgres/url")).mode & 0o777).toBe(0o600);
  });

  it("keeps its data and URL, and moves only when its port is taken", async () => {
    const dataDir = tempFolder();
    const first = await open(dataDir);
    await commitRows(first.url);
    await first.release();
    expectCleanStop(dataDir);

    const second = await open(dataDir);
    expect(second.url).toBe(first.url);
    await second.release();

    const squatter = createServer().listen(Number(new URL(first.url).port), "127.0.0.1");
    onTestFinished(() => void squatter.close());
    await once(squatter, "listening");
    const third = await open(dataDir);
    expect(third.url).not.toBe(first.url);
    await expectRows(third.url);
  });

  it("is shared by processes that start together, and stopped by the last to leave", async () => {
    const dataDir = tempFolder();
    const holders = [startHolder(dataDir), startHolder(dataDir), startHolder(dataDir)];
    const urls = await Promise.all(holders.map((holder) => holder.nextLine()));
    expect(new Set(urls).size).toBe(1);
    const pid = serverPid(dataDir);

    await holders[0]!.leave();
    expect(await ask(urls[0]!, "SELECT 1")).toBe(1);
    expect(serverPid(dataDir)).toBe(pid);

    await Promise.all([holders[1]!.leave(), holders[2]!.leave()]);
    expectCleanStop(dataDir);
  });

  it("outlives the process that started it while another holds it", async () => {
    const dataDir = tempFolder();
    const starter = startHolder(dataDir);
    await commitRows(await starter.nextLine());
    const pid = serverPid(dataDir);
    const joiner = await open(dataDir);

    await starter.leave();
    await expectRows(joiner.url);
    expect(serverPid(dataDir)).toBe(pid);
    await joiner.release();
    expectCleanStop(dataDir);
  });

  it("serves each of many holders that come and go at once", async () => {
    const dataDir = tempFolder();
    const visit = async (): Promise<void> => {
      for (let round = 0; round < 4; round++) {
        const postgres = await open(dataDir);
        expect(await ask(postgres.url, "SELECT 1")).toBe(1);
        await postgres.release();
      }
    };
    await Promise.all([visit(), visit(), visit()]);
    expectCleanStop(dataDir);
  });

  it("does not hear Ctrl-C, and so serves the drain", async () => {
    const dataDir = tempFolder();
    const holder = startHolder(dataDir);
    const url = await holder.nextLine();
    const pid = serverPid(dataDir);

    process.kill(-holder.process.pid!, "SIGINT");
    expect(await holder.nextLine()).toBe("draining");
    await commitRows(url);
    expect(serverPid(dataDir)).toBe(pid);
    await holder.leave();
    expectCleanStop(dataDir);
  });
});
