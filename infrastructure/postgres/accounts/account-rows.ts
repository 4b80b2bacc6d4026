import type { PersonalData } from "../../../domain/account/personal-data.js";
import type { AccountState } from "../../../domain/account/state.js";
import { defaultDecimals } from "../../../domain/values/currency.js";
import { isoTime } from "../../../domain/values/instant.js";
import type { AccountKind } from "../../../domain/values/status.js";
import { selectList, type Columns, type RowOf } from "../schema/columns.js";

/** The fields that have columns of their own. Personal data is one JSON value, which an erasure sets to NULL. */
type InColumns = Omit<AccountState, keyof PersonalData | "erased">;

export const CHANGING_COLUMNS = {
  version: "version",
  updatedAt: "updated_at",
  amount: "amount",
  held: "held",
  overdraftLimit: "overdraft_limit",
  status: "status",
  state: "state",
} as const;

export const ACCOUNT_TABLE = {
  id: "id",
  createdAt: "created_at",
  kind: "kind",
  currency: "currency",
  decimals: "decimals",
  ...CHANGING_COLUMNS,
} as const satisfies Columns<InColumns>;

export interface AccountRow extends Omit<InColumns, "kind" | "decimals"> {
  /** Release 1 leaves these two NULL. */
  readonly kind: AccountKind | null;
  readonly decimals: number | null;
  /** One that was written before a field existed lacks that field. */
  readonly personalData: Partial<PersonalData> | null;
}

export const ACCOUNT_COLUMNS = selectList({ ...ACCOUNT_TABLE, personalData: "personal_data" });

/** The same with no personal data, which can be large, but for whether it has been erased. */
export const FIGURE_COLUMNS = selectList({
  ...ACCOUNT_TABLE,
  personalData: "CASE WHEN personal_data IS NOT NULL THEN '{}'::json END",
});

export const toChangingRow = (
  account: AccountState,
): RowOf<InColumns, typeof CHANGING_COLUMNS & { id: "id" }> => ({
  id: account.id,
  version: account.version,
  updated_at: isoTime(account.updatedAt),
  amount: account.amount,
  held: account.held,
  overdraft_limit: account.overdraftLimit,
  status: account.status,
  state: account.state,
});

export const toNewRow = (account: AccountState): RowOf<InColumns, typeof ACCOUNT_TABLE> => ({
  ...toChangingRow(account),
  created_at: isoTime(account.createdAt),
  kind: account.kind,
  currency: account.currency,
  decimals: account.decimals,
});

export const toAccountState = (row: AccountRow): AccountState => ({
  id: row.id,
  version: row.version,
  createdAt: row.createdAt,
  updatedAt: row.updatedAt,
  kind: row.kind ?? "STANDARD",
  currency: row.currency,
  decimals: row.decimals ?? defaultDecimals(row.currency),
  amount: row.amount,
  held: row.held,
  overdraftLimit: row.overdraftLimit,
  status: row.status,
  state: row.state,
  erased: row.personalData === null,
  contactInfo: row.personalData?.contactInfo ?? null,
  personalInfo: row.personalData?.personalInfo ?? null,
  address: row.personalData?.address ?? null,
  metadata: row.personalData?.metadata ?? null,
  name: row.personalData?.name ?? null,
  externalId: row.personalData?.externalId ?? null,
  ownerId: row.personalData?.ownerId ?? null,
});
