import type { Operation } from "appyard/sdk";
import { usePlace } from "../../state/place.js";
import { words } from "../../ui/format.js";
import { Section } from "../../ui/page.js";
import { Status } from "../../ui/status.js";
import { PagedTable } from "../../ui/table.js";
import { Time, TwoLines } from "../../ui/values.js";
import { showResult } from "./actions.js";
import { workOf } from "./state.js";

const CAUSES: Partial<Record<string, string>> = {
  suspension: "The app was suspended.",
  hold: "A billing hold was placed.",
  move: "For a move to another host.",
  uninstall: "The app was uninstalled.",
};

const versionsOf = ({ from_release, to_release }: Operation): string =>
  [...new Set([from_release, to_release].flatMap((release) => release?.app_version ?? []))].join(" to ");

function Name({ id, operation }: { id: string; operation: Operation }) {
  const { kind, action, state } = operation;
  const name = words(workOf(kind));
  const mayRead = usePlace().can("getAppInstanceOperation");
  const hasResult = kind === "action" || (kind === "rotate" && state === "failed");
  return (
    <TwoLines under={action ?? versionsOf(operation)}>
      {mayRead && hasResult ? (
        <button class="small" aria-haspopup="dialog" onClick={() => showResult(action ?? name, id, operation.id)}>
          {name}
        </button>
      ) : (
        name
      )}
    </TwoLines>
  );
}

export function Operations({ id }: { id: string }) {
  const { instances } = usePlace("Project").client;
  return (
    <Section title="Operations">
      <PagedTable
        label="Operations"
        list={(paging) => instances.operations(id, paging)}
        columns={{
          Operation: (operation) => <Name id={id} operation={operation} />,
          Outcome: ({ state, reason, cause }) => (
            <Status of={state} why={reason ?? (cause && CAUSES[cause]) ?? cause} />
          ),
          Requested: ({ requested_at, requested_by: by }) =>
            requested_at && (
              <TwoLines under={by && `By ${by.name ?? words(by.type).toLowerCase()}`}>
                <Time at={requested_at} />
              </TwoLines>
            ),
        }}
      />
    </Section>
  );
}
