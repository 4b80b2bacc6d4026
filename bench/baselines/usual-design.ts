// The baseline: Express and pg, and a transaction for each request. It gets every cheap advantage: prepared
// statements, no request log, no ETags, and no relay or projector to share the processor with.
import { randomUUID } from "node:crypto";
import express from "express";
import pg from "pg";
import { z } from "zod";

const deposit = z.object({
  transactionId: z.string().min(1).max(255),
  balance: z.object({ amount: z.int().positive(), balanceCurrency: z.string().default("USD") }),
});

const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL, max: 10 });
await pool.query(`
  CREATE TABLE accounts (id uuid PRIMARY KEY, amount bigint NOT NULL DEFAULT 0, version bigint NOT NULL DEFAULT 1,
                         currency text NOT NULL DEFAULT 'USD', updated_at timestamptz) WITH (fillfactor = 70);
  CREATE TABLE journal (account_id uuid, version bigint, transaction_id text, payload json NOT NULL,
                        PRIMARY KEY (account_id, version), UNIQUE (account_id, transaction_id));
  CREATE TABLE outbox (position bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY, payload json NOT NULL)`);

const app = express().disable("etag").use(express.json());
app.get("/health/ready", (_, response) => response.end());

app.put("/api/v1/accounts/:id/deposit", async (request, response) => {
  const { transactionId, balance } = deposit.parse(request.body);
  const accountId = request.params.id;
  const client = await pool.connect();
  const run = async (name: string, text: string, values: unknown[]): Promise<Record<string, string>[]> =>
    (await client.query<Record<string, string>>({ name, text, values })).rows;
  try {
    await client.query("BEGIN");
    const [account] = await run(
      "lock",
      "SELECT amount, version, currency FROM accounts WHERE id = $1 FOR UPDATE",
      [accountId],
    );
    if (account?.currency !== balance.balanceCurrency) throw new Error("No such account in this currency");
    const version = Number(account.version) + 1;
    const balanceAfter = { ...balance, amount: Number(account.amount) + balance.amount };
    const data = { accountId, version, transactionId, balanceAfter };
    const event = JSON.stringify({
      eventId: randomUUID(),
      eventType: "deposited",
      timestamp: new Date(),
      balance,
      ...data,
    });

    await run("update", "UPDATE accounts SET amount = $2, version = $3, updated_at = now() WHERE id = $1", [
      accountId,
      balanceAfter.amount,
      version,
    ]);
    await run("journal", "INSERT INTO journal VALUES ($1, $2, $3, $4)", [
      accountId,
      version,
      transactionId,
      event,
    ]);
    await run("outbox", "INSERT INTO outbox (payload) VALUES ($1)", [event]);
    await client.query("COMMIT");
    response.json({ status: "OK", message: "200 OK", data });
  } catch (error) {
    await client.query("ROLLBACK");
    throw error;
  } finally {
    client.release();
  }
});

app.listen(Number(process.env.PORT), "127.0.0.1");
