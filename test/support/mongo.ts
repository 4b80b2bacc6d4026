import { MongoClient } from "mongodb";
import type { Environment } from "./accountd.js";
import { defer } from "./cleanup.js";

export async function mongoOf(settings: Environment) {
  const client = await MongoClient.connect(settings.MONGO_URL!);
  defer(() => client.close());
  return client.db();
}
