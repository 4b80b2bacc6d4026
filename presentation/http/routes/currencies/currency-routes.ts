import { z } from "zod";
import { map } from "../../../../domain/either.js";
import { Currency } from "../../../../domain/values/currency.js";
import { parsedBy } from "../../input/fields.js";
import { route } from "../../routing/route.js";

const CURRENCIES = "/api/v1/currencies";
const WRONG_DECIMALS = `must be a whole number from 0 to ${Currency.maxDecimals}`;

const currencySchema = z
  .object({ code: z.string(), decimals: z.int(), custom: z.boolean().describe("False for ISO 4217.") })
  .meta({ id: "CurrencyDefinition" });

const define = route(
  {
    method: "post",
    path: CURRENCIES,
    operationId: "defineCurrency",
    scope: "money",
    tag: "Currencies",
    summary: "Define a unit, such as points or a token",
    description:
      "It lasts for ever, and works on every instance at once. The same definition again is a replay.",
    body: z.strictObject({
      code: parsedBy(
        z.string().meta({ pattern: "^[A-Za-z0-9_]{3,12}$", examples: ["POINTS"] }),
        Currency.parse,
      ),
      decimals: z.int(WRONG_DECIMALS).min(0, WRONG_DECIMALS).max(Currency.maxDecimals, WRONG_DECIMALS),
    }),
    success: {
      status: 201,
      description: "The unit.",
      schema: currencySchema,
      headers: { "Idempotent-Replayed": "`true` when it was already defined like this." },
    },
    errors: ["CurrencyExists", "TooManyUnits"],
  },
  async ({ body: { code, decimals } }, { currencies }) =>
    map(await currencies.define(code, decimals), ({ replayed }) => ({
      body: { code, decimals, custom: true },
      ...(replayed && { headers: { "Idempotent-Replayed": "true" } }),
    })),
);

const list = route(
  {
    method: "get",
    path: CURRENCIES,
    operationId: "listCurrencies",
    scope: "read",
    tag: "Currencies",
    summary: "List the currencies and units",
    success: {
      status: 200,
      description: "All of them, by code.",
      schema: z.object({ items: z.array(currencySchema) }).meta({ id: "CurrencyList" }),
    },
    errors: [],
  },
  async (_, { currencies }) => map(await currencies.list(), (items) => ({ body: { items } })),
);

export const currencyRoutes = [define, list];
