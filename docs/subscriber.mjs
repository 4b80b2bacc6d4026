// Keeps every account's balance from accountd's events, and prints each event that it applies.
// It needs the packages accountd and kafkajs:
//   KAFKA_BROKERS=127.0.0.1:9092 node subscriber.mjs
import { randomUUID } from "node:crypto";
import { AccountdClient, OrderedEvents } from "accountd/client";
import kafkajs from "kafkajs";

const {
  KAFKA_BROKERS = "127.0.0.1:9092",
  KAFKA_TOPIC_PREFIX = "",
  ACCOUNTD_URL = "http://127.0.0.1:8080",
  ACCOUNTD_KEY,
} = process.env;

// A real subscriber keeps these in its database.
let epoch = 0;
const accounts = new Map();

const events = new OrderedEvents(new AccountdClient({ url: ACCOUNTD_URL, key: ACCOUNTD_KEY }), {
  apply({ event: { accountId, version, balanceAfter } }) {
    const amount = balanceAfter?.amount ?? accounts.get(accountId)?.amount ?? 0;
    accounts.set(accountId, { version, amount });
    console.log(JSON.stringify({ epoch, accountId, version, amount }));
  },
  epoch: () => epoch,
  versionOf: (accountId) => accounts.get(accountId)?.version ?? 0,
  startOver(newEpoch) {
    epoch = newEpoch;
    for (const accountId of accounts.keys()) accounts.set(accountId, null);
  },
  accountsToReload: () => [...accounts.keys()].filter((accountId) => accounts.get(accountId) === null),
});

const kafka = new kafkajs.Kafka({ brokers: KAFKA_BROKERS.split(","), logLevel: kafkajs.logLevel.ERROR });
// The balances are in memory, so each run is a new group and starts from the beginning.
const consumer = kafka.consumer({ groupId: `${KAFKA_TOPIC_PREFIX}balances-${randomUUID()}` });
await consumer.connect();
await consumer.subscribe({ topic: `${KAFKA_TOPIC_PREFIX}account-events-v1`, fromBeginning: true });
await consumer.run({
  eachMessage: async ({ message, heartbeat }) => {
    const fault = await events.handle(message.value, heartbeat);
    if (fault) console.error(`Skipped a message: ${fault}`);
  },
});
