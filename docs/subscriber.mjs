// Keeps every account's balance from accountd's events, and prints each event that it applies.
// It needs the packages accountd and kafkajs:
//   KAFKA_BROKERS=127.0.0.1:9092 node subscriber.mjs
import { randomUUID } from "node:crypto";
import { parseEvent, parseEventObject } from "accountd/events";
import kafkajs from "kafkajs";

const {
  KAFKA_BROKERS = "127.0.0.1:9092",
  KAFKA_TOPIC_PREFIX = "",
  ACCOUNTD_URL = "http://127.0.0.1:8080",
  ACCOUNTD_KEY,
} = process.env;
const MOVEMENTS = ["ACCOUNT_BALANCE_DEPOSITED_V1", "ACCOUNT_BALANCE_WITHDRAW_V1"];

// A real subscriber stores these in the same transaction as whatever it does with an event.
let epoch = 0;
const accounts = new Map();
const behind = new Set();

const stored = (accountId) => accounts.get(accountId) ?? { version: 0, amount: 0 };

function take({ kind, event, reason }) {
  if (kind === "undecodable") return console.error(`Skipped a message: ${reason}`);

  // The first news of a restore: anything stored may never have happened.
  if (event.epoch > epoch) {
    epoch = event.epoch;
    for (const accountId of accounts.keys()) behind.add(accountId);
    accounts.clear();
  }

  const { accountId, version } = event;
  const before = stored(accountId);
  // A duplicate. Within an epoch a version has one eventId, so no list of ids need be kept.
  if (version <= before.version) return;
  // A gap, or an event from before a restore, which may or may not have survived it. The API knows.
  if (version > before.version + 1 || event.epoch < epoch) return void behind.add(accountId);

  // An unknown event changes nothing here, but takes up its version.
  const moved = kind === "known" && MOVEMENTS.includes(event.eventType);
  const amount = moved ? event.balanceAfter.amount : before.amount;
  accounts.set(accountId, { version, amount });
  console.log(JSON.stringify({ epoch, accountId, version, amount }));
}

async function eventsAfter(accountId, version) {
  const response = await fetch(
    `${ACCOUNTD_URL}/api/v1/accounts/${accountId}/events?afterVersion=${version}`,
    {
      headers: ACCOUNTD_KEY ? { Authorization: `Bearer ${ACCOUNTD_KEY}` } : {},
      signal: AbortSignal.timeout(10_000),
    },
  );
  const body = await response.json();
  // It was opened in a past that a restore undid.
  if (body.code === "account-not-found") return [];
  // kafkajs then delivers the message again, and the account is still marked as behind.
  if (!response.ok) throw new Error(`accountd answered ${response.status}: ${body.detail}`);
  return body.items;
}

async function catchUp(heartbeat) {
  for (const accountId of behind) {
    let version;
    do {
      version = stored(accountId).version;
      for (const item of await eventsAfter(accountId, version)) take(parseEventObject(item));
      await heartbeat();
    } while (stored(accountId).version !== version);
    behind.delete(accountId);
  }
}

const kafka = new kafkajs.Kafka({ brokers: KAFKA_BROKERS.split(","), logLevel: kafkajs.logLevel.ERROR });
// The balances are in memory, so each run is a new group and starts from the beginning.
const consumer = kafka.consumer({ groupId: `${KAFKA_TOPIC_PREFIX}balances-${randomUUID()}` });
await consumer.connect();
await consumer.subscribe({ topic: `${KAFKA_TOPIC_PREFIX}account-events-v1`, fromBeginning: true });
await consumer.run({
  eachMessage: async ({ message, heartbeat }) => {
    take(parseEvent(message.value));
    await catchUp(heartbeat);
  },
});
