import { request, type Answer } from "./request.js";
import { array, boolean, nullable, number, object, optional, string, type Of } from "./shape.js";

const personal = nullable(string);
const account = object({
  accountId: string,
  name: personal,
  externalId: personal,
  ownerId: personal,
  kind: string,
  decimals: number,
  email: personal,
  phone: personal,
  bio: personal,
  country: personal,
  city: personal,
  amount: number,
  currency: string,
  balance: string,
  held: number,
  overdraftLimit: number,
  available: number,
  status: string,
  state: string,
  erased: boolean,
  version: number,
  createdAt: string,
  updatedAt: string,
});

const event = object({
  eventType: string,
  version: number,
  timestamp: string,
  transactionId: optional(string),
  balance: optional(object({ amount: number })),
});
const events = object({ items: array(event) });

const statement = object({
  items: array(object({ timestamp: string, balanceAfter: number })),
  nextCursor: nullable(string),
});
const balance = object({ amount: number });

export type Account = Of<typeof account>;
export type AccountEvent = Of<typeof event>;

const pathOf = (id: string): string => `/accounts/${encodeURIComponent(id)}`;

export async function findAccount(idOrEmail: string): Promise<Answer<Account>> {
  if (!idOrEmail.includes("@")) return request("GET", pathOf(idOrEmail), account);
  const found = await request("GET", `/accounts/email/${encodeURIComponent(idOrEmail)}`, account);
  // The read model may lag, which is just when an operator comes to look.
  return found.ok ? findAccount(found.value.accountId) : found;
}

export const listEvents = (
  id: string,
  afterVersion: number,
  size: number,
): Promise<Answer<Of<typeof events>>> =>
  request("GET", `${pathOf(id)}/events?afterVersion=${afterVersion}&size=${size}`, events);

export const getStatement = (id: string, size: number): Promise<Answer<Of<typeof statement>>> =>
  request("GET", `${pathOf(id)}/transactions?size=${size}`, statement);

export const getBalance = (id: string, atMs: number): Promise<Answer<Of<typeof balance>>> =>
  request("GET", `${pathOf(id)}/balance?at=${new Date(atMs).toISOString()}`, balance);
