import type { DurablePromise, PromiseCreate, PromiseReject, PromiseSettlement } from "appyard/sdk";
import { count, json, NAME, text } from "../../form/fields.js";
import { usePlace, useSession } from "../../state/place.js";
import { DialogAction } from "../../ui/action.js";
import { announce, showMessage } from "../../ui/dialog.js";
import { Empty } from "../../ui/notice.js";
import { Page } from "../../ui/page.js";
import { Status } from "../../ui/status.js";
import { PagedTable } from "../../ui/table.js";
import { useFilter } from "../../ui/use-filter.js";
import { Copyable, Json, Link, None, Time } from "../../ui/values.js";

/** Undefined for a caller who cannot read the org, since promises go by its slug. */
function usePromises() {
  const { appyard } = useSession();
  const { org } = usePlace("Project");
  return org && appyard.promises(org.slug);
}

const report = ({ resolved, alreadyResolved, state }: PromiseSettlement) =>
  announce(`The promise ${alreadyResolved && !resolved ? "was already" : "is"} ${state.replace("_", " ")}.`);

/** A gate that an app's manifest sets is `enforced`, and only a platform role can settle it. */
export function SettleButtons({ id, name, enforced }: { id: string; name: string; enforced?: boolean }) {
  const promises = usePromises();
  const isPlatform = useSession().can("listAllAppInstances");
  if (!promises || (enforced && !isPlatform)) return null;
  return (
    <>
      <DialogAction
        needs="resolvePromise"
        label="Resolve"
        title={`Resolve ${name}?`}
        fields={{ value: json("Value") }}
        run={({ value = null }: { value?: unknown }) => promises.resolve(`id:${id}`, { value })}
        done={report}
      >
        Whatever waits for it goes ahead.
      </DialogAction>
      <DialogAction
        needs="rejectPromise"
        label="Reject"
        title={`Reject ${name}?`}
        look="danger"
        fields={{ error: text("Why", { required: true }) }}
        run={(body: PromiseReject) => promises.reject(`id:${id}`, body)}
        done={report}
      >
        An instance that waits for it fails.
      </DialogAction>
      <DialogAction
        needs="cancelPromise"
        label="Cancel"
        title={`Cancel ${name}?`}
        confirm="Cancel the promise"
        look="danger"
        run={() => promises.cancel(`id:${id}`)}
        done={report}
      >
        An instance that waits for it fails.
      </DialogAction>
    </>
  );
}

const isEnforced = ({ idempotencyKey, appInstanceId }: DurablePromise) => idempotencyKey?.endsWith(`:${appInstanceId}`);

export function PromisesPage() {
  const { client, root } = usePlace("Project");
  const promises = usePromises();
  const [state, filter] = useFilter("State", ["pending", "resolved", "rejected", "cancelled", "timed_out"]);
  const create = promises && (
    <DialogAction
      needs="createPromise"
      label="New promise"
      confirm="Create"
      look="primary"
      fields={{
        name: NAME,
        idempotencyKey: text("Key", { hint: "What a webhook or a gate knows it by." }),
        timeoutSeconds: count("Timeout in seconds"),
      }}
      run={(body: PromiseCreate) => promises.create({ ...body, projectId: client.id })}
    />
  );
  return (
    <Page title="Promises" about="Durable waits that someone outside settles." actions={[filter, create]}>
      {promises ? (
        <PagedTable
          label="Promises"
          list={(paging) => promises.list({ ...paging, projectId: client.id, state })}
          filters={[state]}
          columns={{
            Name: ({ name, appInstanceId }) =>
              appInstanceId ? <Link to={`${root}/instances/${appInstanceId}`}>An instance's gate</Link> : name,
            State: (promise) => <Status of={promise.state} why={promise.error} />,
            Key: ({ idempotencyKey: key }) => (key ? <Copyable value={key} what="key" /> : <None />),
            Created: ({ createdAt }) => <Time at={createdAt} />,
            "Times out": (promise) => promise.state === "pending" && <Time at={promise.timeoutAt} />,
          }}
          actions={(promise) =>
            promise.state === "pending" ? (
              <SettleButtons
                id={promise.promiseId}
                name={promise.idempotencyKey ?? promise.name}
                enforced={isEnforced(promise)}
              />
            ) : (
              promise.state === "resolved" && (
                <button onClick={() => showMessage("Its value", <Json value={promise.value} />)}>Value</button>
              )
            )
          }
          empty={<Empty title="No promises">One appears when an instance waits for a payment or an approval.</Empty>}
        />
      ) : (
        <Empty title="Promises go by their org, which you cannot read" />
      )}
    </Page>
  );
}
