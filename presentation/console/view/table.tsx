import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import type { Pages, Page, Answer } from "../api/request.js";
import { Loaded, useAnswer } from "./answers.js";
import { Action, Outcome } from "./controls.js";

export interface Column<Item> {
  readonly title: string;
  readonly cell: (item: Item) => ComponentChildren;
  readonly look?: "figure" | "time";
}

interface TableProps<Item> {
  readonly columns: readonly Column<Item>[];
  /** What to say when there are no rows. */
  readonly empty: string;
}

export function Table<Item>({
  columns,
  items,
  empty,
}: TableProps<Item> & { readonly items: readonly Item[] }): VNode {
  if (items.length === 0) return <p class="notice">{empty}</p>;
  return (
    <table class="rows">
      <thead>
        <tr>
          {columns.map(({ title, look }) => (
            <th scope="col" class={look}>
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {items.map((item) => (
          <tr>
            {columns.map(({ title, look, cell }) => (
              <td class={look} data-title={title}>
                {cell(item)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function PagedTable<Item>({
  pages,
  ...table
}: TableProps<Item> & { readonly pages: Pages<Item> }): VNode {
  return (
    <Loaded answer={useAnswer(() => pages())}>
      {(first) => <GrowingTable first={first} pages={pages} {...table} />}
    </Loaded>
  );
}

function GrowingTable<Item>({
  first,
  pages,
  ...table
}: TableProps<Item> & { readonly first: Page<Item>; readonly pages: Pages<Item> }): VNode {
  const [{ items, nextCursor }, setShown] = useState(first);
  const [failure, setFailure] = useState<Answer<undefined>>();

  async function showMore(): Promise<void> {
    const page = await pages(nextCursor ?? undefined);
    setFailure(page.ok ? undefined : page);
    if (page.ok) setShown({ ...page.value, items: [...items, ...page.value.items] });
  }

  return (
    <>
      <Table items={items} {...table} />
      {first.nextCursor !== null && (
        <div class="controls">
          <Action run={showMore} available={nextCursor !== null}>
            Show more
          </Action>
          <Outcome answer={failure} />
        </div>
      )}
    </>
  );
}
