import type { VNode } from "preact";
import { LINE_COLUMNS } from "../account/statement.js";
import { ACCOUNT_COLUMNS } from "../accounts/accounts-page.js";
import { type Account, getAccount, listAccounts } from "../api/accounts.js";
import { type Movement, findMovements } from "../api/ledger.js";
import type { Pages } from "../api/request.js";
import { go, linkTo } from "../router.js";
import { Card } from "../view/card.js";
import { AccountLink } from "../view/cells.js";
import { Form, useValueFromUrl } from "../view/controls.js";
import { type Column, PagedTable } from "../view/table.js";

const UUID = /^\{?[\da-f]{8}(-?[\da-f]{4}){3}-?[\da-f]{12}\}?$/i;
const LABEL = "Id, name, email, phone or transaction id";

export function SearchBox({ text }: { readonly text: string }): VNode {
  const ref = useValueFromUrl<HTMLInputElement>(text);
  return (
    <Form class="search" role="search" onValues={({ q = "" }) => go(linkTo(["search"], { q: q.trim() }))}>
      <input
        name="q"
        type="search"
        aria-label={LABEL}
        placeholder={LABEL}
        ref={ref}
        required
        pattern=".*\S.*"
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
      />
      <button class="primary">Find</button>
    </Form>
  );
}

/** A UUID may be an account's id, and as well somebody's external id. */
const accountsNamed =
  (text: string): Pages<Account> =>
  async (cursor) => {
    const byId = cursor === undefined && UUID.test(text) ? await getAccount(text) : undefined;
    if (byId?.ok) return { ok: true, value: { items: [byId.value], nextCursor: null } };
    return byId && byId.status !== 404 ? byId : listAccounts({ q: text, order: "desc" })(cursor);
  };

const MOVEMENT_COLUMNS: readonly Column<Movement>[] = [
  { title: "Account", cell: ({ accountId }) => <AccountLink id={accountId} /> },
  ...LINE_COLUMNS,
];

export const SearchPage = ({ text }: { readonly text: string }): VNode => (
  <>
    <Card title="Accounts">
      <PagedTable columns={ACCOUNT_COLUMNS} pages={accountsNamed(text)} empty="No account matches." />
    </Card>
    <Card title="Movements">
      <PagedTable
        columns={MOVEMENT_COLUMNS}
        pages={findMovements(text)}
        empty="No movement has this transaction id."
      />
    </Card>
  </>
);
