// Whether the server's mail gets through, and its outbox.
import type { Mail, MailStatus, MailTest } from "appyard/sdk";
import { counted } from "../../../formats/counted.js";
import { choice, text } from "../../form/fields.js";
import { usePolling } from "../../state/live.js";
import { usePlace, useSession } from "../../state/place.js";
import { useQuery } from "../../state/query.js";
import { Action, DialogAction } from "../../ui/action.js";
import { announce } from "../../ui/dialog.js";
import { decimal, words } from "../../ui/format.js";
import { Empty, Loaded, Notice } from "../../ui/notice.js";
import { Page, Section } from "../../ui/page.js";
import { Status } from "../../ui/status.js";
import { PagedTable } from "../../ui/table.js";
import { useFilter } from "../../ui/use-filter.js";
import { Facts, Link, None, Stat, Time, TwoLines } from "../../ui/values.js";
import { abridged } from "../records/links.js";

const DAY_MS = 86_400_000;
const SPANS = [1, 7, 30].map((days) => ({ value: days, label: `The last ${counted(days, "day")}` }));

function Buttons({ of: { queued, failed } }: { of: MailStatus }) {
  const { mail } = usePlace("Platform").client;
  const { user } = useSession().me;
  async function sendTest(body: MailTest): Promise<void> {
    const { state, reason } = await mail.sendTest(body);
    if (state !== "sent") throw new Error(`It was not sent. ${reason ?? ""}`);
  }
  return (
    <>
      {queued + failed > 0 && (
        <DialogAction
          needs="retryMail"
          label="Try all again"
          fields={{ days: choice("Mail of", SPANS, { required: true, initial: 1 }) }}
          run={({ days }: { days: number }) =>
            mail.retry({ since: new Date(Date.now() - days * DAY_MS).toISOString() })
          }
          done={(result) =>
            announce(`Queued ${counted(result.queued, "message")}.${result.has_more ? " Ask again for the rest." : ""}`)
          }
        >
          Mail that has failed or is waiting is tried now. Nothing that was sent is sent again.
        </DialogAction>
      )}
      <DialogAction
        needs="sendTestMail"
        label="Send a test mail"
        confirm="Send"
        look="primary"
        fields={{ to: text("To", { required: true, initial: user?.email ?? undefined }) }}
        run={sendTest}
        done="The mail server has taken it."
      />
    </>
  );
}

function Figures({ of: { trouble, queued, failed, last_sent_at, server, from } }: { of: MailStatus }) {
  return (
    <>
      {trouble && (
        <Notice tone="warn">
          <strong>The latest attempt to send failed.</strong>
          <p class="verbatim">{trouble}</p>
        </Notice>
      )}
      <div class="stats">
        <Stat label="Queued" to="/admin/mail?show=queued">
          {decimal(queued)}
        </Stat>
        <Stat label="Failed" to="/admin/mail?show=failed" isTrouble={failed > 0}>
          {decimal(failed)}
        </Stat>
      </div>
      <div class="panel">
        <Facts of={{ Server: <code>{server}</code>, From: from, "Last sent": <Time at={last_sent_at} /> }} />
      </div>
    </>
  );
}

function Outbox({ isOn }: { isOn: boolean }) {
  const { mail } = usePlace("Platform").client;
  const [state, filter] = useFilter("State", ["queued", "failed", "skipped", "sent"]);
  return (
    <Section title="Outbox" about="Sent means that the mail server took it, and not that it arrived." actions={filter}>
      <PagedTable<Mail>
        label="Outbox"
        list={(paging) => mail.list({ ...paging, state })}
        filters={[state]}
        columns={{
          What: ({ kind, created_at }) => <TwoLines under={<Time at={created_at} />}>{words(kind)}</TwoLines>,
          To: ({ to, org_id, org_name }) => (
            <TwoLines under={org_id && <Link to={`/admin/orgs/${org_id}`}>{abridged(org_name ?? org_id)}</Link>}>
              {to ?? <None>No address</None>}
            </TwoLines>
          ),
          State: ({ state, reason }) => <Status of={state} why={state === "sent" ? null : reason} />,
          "Next try": ({ next_attempt_at }) => next_attempt_at && <Time at={next_attempt_at} />,
        }}
        actions={({ id, state, attempts, kind }) =>
          isOn &&
          kind !== "test" &&
          (state === "failed" || (state === "queued" && attempts > 0)) && (
            <Action needs="retryMail" label="Try again" run={() => mail.retry({ mail_id: id })} done="It is queued." />
          )
        }
        empty={<Empty title={state ? "No mail fits this filter" : "No mail yet"} />}
      />
    </Section>
  );
}

export function MailPage() {
  const { mail } = usePlace("Platform").client;
  const query = useQuery(() => mail.getStatus());
  usePolling();
  const status = query.data;
  return (
    <Page
      title="Mail"
      about="What the server tells people of invitations, invoices, payments, budgets and failures."
      actions={status?.enabled && <Buttons of={status} />}
    >
      <Loaded query={query}>
        {(status) =>
          status.enabled ? (
            <Figures of={status} />
          ) : (
            <Empty title="Mail is off">Start the server with APPYARD_SMTP_URL and APPYARD_MAIL_FROM to send it.</Empty>
          )
        }
      </Loaded>
      <Outbox isOn={status?.enabled ?? false} />
    </Page>
  );
}
