import { z } from "zod";
import { commands } from "../../../../application/use-cases.js";
import { noFieldLeft } from "../../../../domain/fields.js";
import { Currency } from "../../../../domain/values/currency.js";
import { STATUSES } from "../../../../domain/values/status.js";
import { commandRoute } from "../../routing/command-route.js";
import { etagOf } from "../../routing/etags.js";
import { currency } from "../../input/fields.js";
import { ACCOUNT, accountParams, ACCOUNTS, address, contactInfo, metadata, personalInfo } from "./bodies.js";
import { accountSchema, changed, ETAG, ok, toAccountBody } from "./responses.js";

export const newAccountBody = z.strictObject({
  contactInfo,
  personalInfo: personalInfo.prefault({}),
  address: address.prefault({}),
  currency: currency.default(Currency.default),
});

export const createAccount = commandRoute(
  {
    method: "post",
    path: ACCOUNTS,
    operationId: "createAccount",
    scope: "write",
    tag: "Accounts",
    summary: "Open an account",
    body: newAccountBody,
    success: {
      status: 201,
      description: "The new account.",
      schema: accountSchema,
      headers: { ...ETAG, Location: "The account's path." },
    },
    errors: ["EmailTaken", "PhoneTaken", "EmailRejected"],
  },
  {
    command: ({ body: { contactInfo, personalInfo, address, currency, ...rest } }, { newAccountId }) => {
      noFieldLeft(rest);
      return commands.openAccount(newAccountId(), { contactInfo, personalInfo, address }, currency);
    },
    present: (account) => ({
      body: toAccountBody(account),
      headers: { Location: `${ACCOUNTS}/${account.id}`, ETag: etagOf(account.version) },
    }),
  },
);

const change = {
  method: "put",
  scope: "write",
  tag: "Accounts",
  params: accountParams,
  success: changed,
} as const;

export const profileRoutes = [
  createAccount,
  commandRoute(
    {
      ...change,
      path: `${ACCOUNT}/status`,
      operationId: "changeStatus",
      summary: "Set the plan",
      body: z.strictObject({ status: z.enum(STATUSES) }),
      errors: ["AccountNotFound", "AccountClosed"],
    },
    {
      command: ({ params, body }) => commands.changeStatus(params.id, body.status),
      present: ok,
    },
  ),
  commandRoute(
    {
      ...change,
      path: `${ACCOUNT}/info`,
      operationId: "changePersonalInfo",
      summary: "Replace the bio and image",
      body: z.strictObject({ personalInfo }),
      errors: ["AccountNotFound", "AccountClosed"],
    },
    {
      command: ({ params, body }) => commands.changePersonalInfo(params.id, body.personalInfo),
      present: ok,
    },
  ),
  commandRoute(
    {
      ...change,
      path: `${ACCOUNT}/contacts`,
      operationId: "changeContactInfo",
      summary: "Replace the email and phone",
      body: z.strictObject({ contactInfo }),
      errors: ["AccountNotFound", "AccountClosed", "EmailTaken", "PhoneTaken", "EmailRejected"],
    },
    { command: ({ params, body }) => commands.changeContactInfo(params.id, body.contactInfo), present: ok },
  ),
  commandRoute(
    {
      ...change,
      path: `${ACCOUNT}/address`,
      operationId: "changeAddress",
      summary: "Replace the address",
      body: z.strictObject({ address }),
      errors: ["AccountNotFound", "AccountClosed"],
    },
    {
      command: ({ params, body }) => commands.changeAddress(params.id, body.address),
      present: ok,
    },
  ),
  commandRoute(
    {
      ...change,
      path: `${ACCOUNT}/metadata`,
      operationId: "changeMetadata",
      summary: "Replace the metadata",
      body: z.strictObject({ metadata }),
      errors: ["AccountNotFound", "AccountClosed"],
    },
    {
      command: ({ params, body }) => commands.changeMetadata(params.id, body.metadata),
      present: ok,
    },
  ),
];
