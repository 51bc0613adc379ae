// Whether Stripe answers and calls, and every org's payments.
import type { StripeStatus } from "appyard/sdk";
import { counted } from "../../../formats/counted.js";
import { usePlace } from "../../state/place.js";
import { useQuery } from "../../state/query.js";
import { Empty, Loaded, Notice } from "../../ui/notice.js";
import { Page, Section } from "../../ui/page.js";
import { Status } from "../../ui/status.js";
import { useFilter } from "../../ui/use-filter.js";
import { Copyable, Facts, Tags, Time, TwoLines } from "../../ui/values.js";
import { InvoicingNotices, useInvoicing } from "../invoices/readiness.js";
import { AttemptTable } from "./attempts.js";

function Troubles({ of }: { of: StripeStatus }) {
  const { is_troubled, last_trouble, last_webhook_at, last_webhook_refusal: refusal } = of;
  const isRefusing = refusal && (!last_webhook_at || Date.parse(refusal.at) > Date.parse(last_webhook_at));
  return (
    <>
      {is_troubled && last_trouble && (
        <Notice tone="bad">
          <strong>
            The last call to Stripe failed <Time at={last_trouble.at} />.
          </strong>
          <p class="verbatim">{last_trouble.message}</p>
          <p>Payments wait until it answers, and nobody is suspended meanwhile.</p>
        </Notice>
      )}
      {isRefusing && (
        <Notice tone="warn">
          <strong>
            A call to the webhook was refused <Time at={refusal.at} />.
          </strong>
          <p class="verbatim">{refusal.message}</p>
        </Notice>
      )}
    </>
  );
}

function Stripe({ of }: { of: StripeStatus }) {
  const { last_trouble, is_troubled, retry_days } = of;
  const past = last_trouble && !is_troubled && (
    <TwoLines under={last_trouble.message}>
      <Time at={last_trouble.at} />
    </TwoLines>
  );
  return (
    <div class="halves">
      <Section title="Stripe">
        <div class="panel">
          <Facts
            of={{
              Answered: <Time at={of.last_answer_at} />,
              "Last trouble": past,
              "API version": of.api_version,
              Retries: retry_days.length > 0 ? `${retry_days.join(", ")} days after the first decline` : "None",
              Grace: `${counted(of.grace_days, "day")}, and then the org is suspended`,
            }}
          />
        </div>
      </Section>
      <Section title="Its webhook">
        <div class="panel stack">
          <Facts
            of={{
              Called: <Time at={of.last_webhook_at} />,
              Address: <Copyable value={of.webhook_url} what="webhook's address" />,
            }}
          />
          <details open={!of.last_webhook_at}>
            <summary>The events to have Stripe send</summary>
            <Tags values={of.webhook_events} />
          </details>
        </div>
      </Section>
    </div>
  );
}

export function PaymentsPage() {
  const { collection } = usePlace("Platform").client;
  const query = useQuery(() => collection.getStatus());
  const invoicing = useInvoicing();
  const [status, filter] = useFilter("Outcome", ["succeeded", "failed", "processing", "pending", "canceled"]);
  const mode = query.data?.mode;
  return (
    <Page
      title="Payments"
      about="What Stripe has collected, or has failed to."
      badge={mode && mode !== "off" && <Status of={mode === "test" ? "test_mode" : mode} />}
    >
      <Loaded query={query}>
        {(stripe) =>
          stripe.mode === "off" ? (
            <Empty title="Stripe is not set up">
              Start the server with APPYARD_STRIPE_SECRET_KEY and APPYARD_STRIPE_WEBHOOK_SECRET to take payments. Until
              then, record each on its invoice.
            </Empty>
          ) : (
            <>
              <Troubles of={stripe} />
              <InvoicingNotices of={invoicing} />
              <Stripe of={stripe} />
            </>
          )
        }
      </Loaded>
      <Section title="Payments through Stripe" about="Newest first." actions={filter}>
        <AttemptTable query={{ status }} />
      </Section>
    </Page>
  );
}
