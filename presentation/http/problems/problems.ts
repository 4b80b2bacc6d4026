import { z } from "zod";
import { NO_LIMITS } from "../../../domain/account/limits.js";
import { keysOf } from "../../../domain/fields.js";
import type { Failure, FailureKind } from "./failures.js";
import type { Reply } from "../routing/reply.js";
import type { FailureOf, ProblemTypes } from "./problem-type.js";
import { REFUSALS } from "./refusals.js";
import { REQUEST_PROBLEMS } from "./request-problems.js";

/** The one mapping from failures to HTTP. A failure without an entry does not compile. */
export const PROBLEMS: ProblemTypes<FailureKind> = { ...REQUEST_PROBLEMS, ...REFUSALS };

export const problemSchema = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    detail: z.string(),
    code: z.string().describe("What to branch on. It never changes."),
    message: z.string().describe("The same as detail."),
    timestamp: z.iso.datetime(),
    errors: z
      .array(z.object({ field: z.string(), message: z.string() }))
      .readonly()
      .optional()
      .describe("Each field at fault."),
    postingIndex: z.int().optional().describe("Which posting of a transfer was refused, counted from 0."),
    conditionIndex: z.int().optional().describe("Which condition of a transfer failed, counted from 0."),
    limit: z
      .enum(keysOf(NO_LIMITS))
      .optional()
      .describe("For limit-exceeded: which of the account's limits."),
    accountId: z.guid().optional().describe("For external-id-taken: the account that has the id."),
  })
  .meta({ id: "Problem", description: "RFC 9457 problem details." });

export type Problem = z.infer<typeof problemSchema>;

export const problemTypeUri = (code: string): string => `urn:accountd:problem:${code}`;

export function toProblem(failure: Failure): Reply<Problem> {
  const { status, code, title, headers, members, ...said } = describe(failure.kind, failure);
  const posting = "posting" in failure ? failure.posting : undefined;
  const place = placeOf(failure);
  const detail = place ? `${place.preface} ${said.detail}` : said.detail;
  return {
    status,
    headers: { "Content-Type": "application/problem+json", ...headers },
    body: {
      type: problemTypeUri(code),
      title,
      status,
      detail,
      code,
      message: detail,
      timestamp: new Date().toISOString(),
      errors: place ? [{ field: place.field, message: said.detail }] : said.errors,
      postingIndex: posting?.index,
      ...members,
    },
  };
}

/** Which of a request's several accounts has refused it. */
function placeOf(failure: Failure): { field: string; preface: string } | undefined {
  if ("atPayee" in failure) return { field: "to", preface: `The hold was refused at its "to" account.` };
  const posting = "posting" in failure ? failure.posting : undefined;
  return (
    posting && {
      field: `postings.${posting.index}.${posting.side}`,
      preface: `Posting ${posting.index} was refused at its "${posting.side}" account.`,
    }
  );
}

function describe<K extends FailureKind>(
  kind: K,
  failure: FailureOf<K>,
): Pick<Problem, "status" | "code" | "title" | "detail" | "errors"> &
  Pick<Reply, "headers"> & { members: Partial<Problem> | undefined } {
  const { detail, errors, members, headers, ...type } = PROBLEMS[kind];
  return {
    ...type,
    detail: detail(failure),
    errors: errors?.(failure),
    members: members?.(failure),
    headers: headers?.(failure),
  };
}
