import type { Lifecycle, Status } from "../../domain/values/status.js";

/** An account as plain facts, from either model. Times are milliseconds since 1970. */
export interface AccountView {
  readonly id: string;
  readonly version: number;
  readonly createdAt: number;
  readonly updatedAt: number;
  readonly currency: string;
  readonly amount: number;
  readonly held: number;
  readonly overdraftLimit: number;
  readonly status: Status;
  readonly state: Lifecycle;
  /** When true, the four fields below are null. */
  readonly erased: boolean;
  readonly contactInfo: { readonly email: string; readonly phone: string } | null;
  readonly personalInfo: { readonly bio: string; readonly imageUrl: string } | null;
  readonly address: {
    readonly country: string | null;
    readonly city: string | null;
    readonly postCode: string | null;
  } | null;
  readonly metadata: Readonly<Record<string, string>> | null;
}

/** A place in the list of accounts, which is ordered by these two fields. */
export type ListPosition = Pick<AccountView, "createdAt" | "id">;

export interface ListQuery {
  readonly status: Status | undefined;
  readonly after: ListPosition | undefined;
  readonly skip: number;
  readonly limit: number;
}
