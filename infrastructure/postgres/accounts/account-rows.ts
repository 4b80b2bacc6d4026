import type { AccountState, PersonalData } from "../../../domain/account/state.js";

export interface AccountRow extends Omit<AccountState, keyof PersonalData | "erased"> {
  readonly personalData: PersonalData | null;
}

export const ACCOUNT_COLUMNS = `id, version, created_at AS "createdAt", updated_at AS "updatedAt", currency, amount,
  held, overdraft_limit AS "overdraftLimit", status, state, personal_data AS "personalData"`;

export const toAccountState = (row: AccountRow): AccountState => ({
  id: row.id,
  version: row.version,
  createdAt: row.createdAt,
  updatedAt: row.updatedAt,
  currency: row.currency,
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
});
