// The API keys of a user or a service account.
import type { ApiKey, ApiKeyCreate, IssuedApiKey, List, OperationId } from "appyard/sdk";
import { lifetime, NAME } from "../../form/fields.js";
import { DialogAction } from "../../ui/action.js";
import { showSecret } from "../../ui/dialog.js";
import { Empty } from "../../ui/notice.js";
import { Section } from "../../ui/page.js";
import { Status } from "../../ui/status.js";
import { PagedTable } from "../../ui/table.js";
import { Time } from "../../ui/values.js";

interface Props {
  list: (paging: { limit: number }) => List<ApiKey>;
  create?: [OperationId, (body: ApiKeyCreate) => Promise<IssuedApiKey>];
  revoke?: [OperationId, (id: string) => Promise<unknown>];
  /** What to do when there are none. */
  advice: string;
}

const stateOf = ({ revoked_at, expires_at }: ApiKey): string =>
  revoked_at ? "revoked" : expires_at && Date.parse(expires_at) < Date.now() ? "expired" : "active";

export function Keys({ list, create, revoke, advice }: Props) {
  const issue = create && (
    <DialogAction
      needs={create[0]}
      label="New key"
      confirm="Create"
      look="primary"
      fields={{
        display_name: NAME,
        expires_in_seconds: lifetime("Lasts", [1, 7, 30, 90, 365], { hint: "If it is not set, until it is revoked." }),
      }}
      run={create[1]}
      done={({ token }) => showSecret("key", token)}
    />
  );
  return (
    <Section title="API keys" actions={issue}>
      <PagedTable
        label="API keys"
        list={list}
        columns={{
          Name: ({ display_name }) => display_name,
          Key: ({ prefix }) => <code>{prefix}…</code>,
          State: (key) => <Status of={stateOf(key)} />,
          Created: ({ created_at }) => <Time at={created_at} />,
          Expires: ({ expires_at }) => <Time at={expires_at} />,
        }}
        actions={(key) =>
          revoke &&
          stateOf(key) === "active" && (
            <DialogAction
              needs={revoke[0]}
              label="Revoke"
              title={`Revoke ${key.display_name}?`}
              look="danger"
              run={() => revoke[1](key.id)}
            >
              Whatever uses this key stops working at once. This cannot be undone.
            </DialogAction>
          )
        }
        empty={<Empty title="No keys">{advice}</Empty>}
      />
    </Section>
  );
}
