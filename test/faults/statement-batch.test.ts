import { expect, it } from "vitest";
import { Database } from "../../infrastructure/postgres/connection/database.js";
import { ConnectionPool } from "../../infrastructure/postgres/connection/pool.js";
import { defer } from "../support/lifetime/cleanup.js";
import { describeOn, freshDatabaseUrl } from "../support/servers/servers.js";
import { silent } from "../support/stores/database.js";

/** One connection that prepares its statements, and the kinds of message that the server has sent on it. */
async function connected() {
  const pool = new ConnectionPool(await freshDatabaseUrl(), 1, silent, {});
  defer(() => pool.close());
  const client = await pool.take();
  const messages: string[] = [];
  for (const kind of ["parseComplete", "rowDescription", "readyForQuery"])
    client.connection.on(kind, () => messages.push(kind));
  client.release();
  return { database: new Database(pool), messages };
}

const share = (divisor) => ({ name: "share", text: "SELECT 12 / $1::int AS share", values: [divisor] });
const echo = (value) => ({
  name: "echo",
  text: "SELECT $1::text[] AS list, NULL AS nothing",
  values: [value],
});

describeOn(["postgres"], "statements that are sent in one turn", () => {
  it("get their own rows in one answer, and are parsed and described only once", async () => {
    const { database, messages } = await connected();
    const all = () =>
      database.transaction({}, (transaction) =>
        Promise.all([share(3), echo(['a"b', null]), share(4)].map((query) => transaction.query(query))),
      );
    await all();
    messages.length = 0;

    expect(await all()).toEqual([[{ share: 4 }], [{ list: ['a"b', null], nothing: null }], [{ share: 3 }]]);
    // One for these, and one for the commit.
    expect(messages).toEqual(["readyForQuery", "readyForQuery"]);
  });

  it("keep their order around a text of several statements", async () => {
    const { database } = await connected();
    await database.query({ text: "CREATE TABLE steps (id serial, step text)" });
    const step = (name) => ({ text: "INSERT INTO steps (step) VALUES ($1)", values: [name] });

    await database.transaction({}, async (transaction) => {
      transaction.send(step("a"));
      transaction.send({
        text: "INSERT INTO steps (step) VALUES ('b'); INSERT INTO steps (step) VALUES ('c')",
      });
      transaction.send(step("d"));
    });

    const steps = await database.query({ text: "SELECT step FROM steps ORDER BY id" });
    expect(steps.map((row) => row.step)).toEqual(["a", "b", "c", "d"]);
  });

  it("can be used again after an error that came between their parsing, or before it", async () => {
    const { database } = await connected();

    const failing = database.transaction({}, async (transaction) => {
      transaction.send(share(0));
      transaction.send(echo([]));
    });

    await expect(failing).rejects.toThrow("division by zero");
    expect(
      await database.transaction({}, (transaction) =>
        Promise.all([transaction.query(share(6)), transaction.query(echo([]))]),
      ),
    ).toEqual([[{ share: 2 }], [{ list: [], nothing: null }]]);
  });

  it("never run another text that has their name", async () => {
    const { database } = await connected();
    await database.query(share(1));

    await expect(database.query({ ...share(1), text: "SELECT $1::int AS share" })).rejects.toThrow(
      "cannot be sent",
    );
  });
});
