import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { type Webhook, tellWebhook } from "../api/admin.js";
import type { Answer } from "../api/request.js";
import { Card } from "../view/card.js";
import { Pill } from "../view/cells.js";
import { Action, Outcome } from "../view/controls.js";
import { count } from "../view/format.js";
import { type Column, Table } from "../view/table.js";

export function Webhooks({ webhooks }: { readonly webhooks: readonly Webhook[] }): VNode {
  const [failure, setFailure] = useState<Answer<undefined>>();
  const tell = (id: string, verb: "pause" | "resume" | "redrive") => async (): Promise<void> => {
    const answer = await tellWebhook(id, verb);
    setFailure(answer.ok ? undefined : answer);
  };
  const columns: Column<Webhook>[] = [
    { title: "Webhook", cell: ({ id }) => <code>{id}</code> },
    { title: "State", cell: ({ state }) => <Pill state={state.toUpperCase()} /> },
    { title: "Last error", cell: ({ lastError }) => lastError },
    { title: "Behind", look: "figure", cell: ({ lag }) => count(lag) },
    { title: "Set aside", look: "figure", cell: ({ setAside }) => count(setAside) },
    {
      title: "Actions",
      look: "figure",
      cell: ({ id, state, setAside }) => (
        <span>
          <Action run={tell(id, state === "paused" ? "resume" : "pause")}>
            {state === "paused" ? "Resume" : "Pause"}
          </Action>{" "}
          <Action run={tell(id, "redrive")} available={setAside > 0}>
            Send again
          </Action>
        </span>
      ),
    },
  ];
  return (
    <Card title="Webhooks">
      <Table columns={columns} items={webhooks} empty="There are no webhooks." />
      <Outcome answer={failure} />
    </Card>
  );
}
