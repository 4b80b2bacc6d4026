import { z } from "zod";
import { commands } from "../../../../application/use-cases.js";
import { STATUSES } from "../../../../domain/values/status.js";
import { commandRoute } from "../../routing/command-route.js";
import { metadata } from "../../input/fields.js";
import {
  ACCOUNT,
  accountParams,
  address,
  contactInfo,
  identity,
  personalInfo,
  toIdentity,
} from "./bodies.js";
import { createAccount } from "./open-account-route.js";
import { changed, ok } from "./responses.js";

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
      path: `${ACCOUNT}/identity`,
      operationId: "changeIdentity",
      summary: "Replace the name, external id and owner id",
      description: "One that is left out becomes null.",
      body: z.strictObject(identity),
      errors: ["AccountNotFound", "AccountClosed", "ExternalIdTaken"],
    },
    { command: ({ params, body }) => commands.changeIdentity(params.id, toIdentity(body)), present: ok },
  ),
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
