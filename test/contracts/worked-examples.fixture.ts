// docs/examples.md through a generated client. The test puts the generated types beside a copy of this file.
import createClient from "openapi-fetch";
import type { paths } from "./api.js";

export async function runWorkedExamples(baseUrl: string, key: string) {
  const api = createClient<paths>({ baseUrl, headers: { Authorization: `Bearer ${key}` } });
  const open = async (email: string, phone: string) =>
    (await api.POST("/api/v1/accounts", { body: { contactInfo: { email, phone } } })).data!.accountId;
  const buyer = await open("buyer@example.com", "+15550100001");
  const seller = await open("seller@example.com", "+15550100002");
  const platform = await open("fees@example.com", "+15550100003");
  const params = { path: { id: buyer } };

  const topUp = { params, body: { transactionId: "charge-81", balance: { amount: 10_000 } } };
  await api.PUT("/api/v1/accounts/{id}/deposit", topUp);
  await api.PUT("/api/v1/accounts/{id}/deposit", topUp);
  const { currency } = (await api.GET("/api/v1/accounts/{id}", { params })).data!;
  await api.POST("/api/v1/transfers", {
    body: {
      transactionId: "order-17",
      postings: [
        { from: buyer, to: seller, amount: 4_000, currency },
        { from: seller, to: platform, amount: 200, currency: "USD" },
      ],
    },
  });
  await api.POST("/api/v1/accounts/{id}/holds", {
    params,
    body: { transactionId: "pump-4", balance: { amount: 5_000 } },
  });
  const refused = await api.PUT("/api/v1/accounts/{id}/withdraw", {
    params,
    body: { transactionId: "atm-1", balance: { amount: 2_000 } },
  });
  await api.POST("/api/v1/accounts/{id}/holds/{transactionId}/capture", {
    params: { path: { id: buyer, transactionId: "pump-4" } },
    body: { amount: 3_210 },
  });
  await api.POST("/api/v1/transfers/{transactionId}/reversal", {
    params: { path: { transactionId: "order-17" } },
    body: { transactionId: "refund-17" },
  });

  const statement = await api.GET("/api/v1/accounts/{id}/transactions", { params });
  const account = await api.GET("/api/v1/accounts/{id}", { params });
  return {
    refusal: refused.error?.code,
    lines: typeof statement.data === "object" && statement.data.items.map(({ amount }) => amount),
    balance: account.data?.balance,
  };
}
