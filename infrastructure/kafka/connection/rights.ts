import { isCausedBy } from "./errors.js";

/** What Kafka's ACLs must allow, in the words of `kafka-acls`. */
export const missingRight = (right: string, kind: "topic" | "group", names: readonly string[]): string =>
  `Kafka's ACLs must allow ${right} on the ${kind}${names.length > 1 ? "s" : ""} ${names.join(", ")}`;

/** The right that a consumer lacks, if that is why it failed. kafkajs's error names no topic, group or right. */
export function missingRightToConsume(
  error: unknown,
  groupId: string,
  topics: readonly string[],
): string | undefined {
  if (isCausedBy(error, "GROUP_AUTHORIZATION_FAILED")) return missingRight("Read", "group", [groupId]);
  if (isCausedBy(error, "TOPIC_AUTHORIZATION_FAILED")) return missingRight("Read", "topic", topics);
  return undefined;
}
