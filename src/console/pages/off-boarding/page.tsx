// Off-boarding one org, which its owner and the platform see alike.
import { useLayoutEffect } from "preact/hooks";
import type { OffBoarding, Org, PlatformOffBoardingStart } from "appyard/sdk";
import { flag, REASON, text } from "../../form/fields.js";
import { usePlace } from "../../state/place.js";
import { refresh, unlessMissing, useQuery } from "../../state/query.js";
import { DialogAction } from "../../ui/action.js";
import { orUnnamed } from "../../ui/format.js";
import { Notice } from "../../ui/notice.js";
import { LoadedPage, Page } from "../../ui/page.js";
import { Status } from "../../ui/status.js";
import { Time } from "../../ui/values.js";
import { Export } from "./export.js";
import { Preview } from "./preview.js";
import { Progress, stateOf } from "./progress.js";

function useOffBoarding(id: string) {
  const place = usePlace("Org", "Platform");
  if (place.level === "Org") return { ...place.client.offBoarding, getOrg: place.client.get, whose: "" as const };
  const { offBoardings, orgs } = place.client;
  return {
    preview: () => offBoardings.preview(id),
    get: () => offBoardings.get(id),
    start: (body: PlatformOffBoardingStart) => offBoardings.start(id, body),
    cancel: () => offBoardings.cancel(id),
    getOrg: () => orgs.get(id),
    whose: "Any" as const,
  };
}

/** Asking again while it runs adds options, which is how an obstacle is overcome. */
function Start({ org, running, isProtected }: { org: Org; running?: OffBoarding; isProtected: boolean }) {
  const { start, whose } = useOffBoarding(org.id);
  const isPlatform = whose === "Any";
  const name = orUnnamed(org.display_name);
  return (
    <DialogAction<PlatformOffBoardingStart, OffBoarding>
      needs={`start${whose}OffBoarding`}
      label={running ? "Press on" : "Off-board the org"}
      title={running ? `Press on with off-boarding ${name}?` : `Off-board ${name}?`}
      confirm={running ? "Press on" : "Delete it all"}
      look="danger"
      fields={{
        confirm: text("The org's slug", { required: true, hint: `Type ${org.slug}, to show that you mean this org.` }),
        reason: { ...REASON, required: isPlatform, ...(isPlatform && { hint: "The org sees it." }) },
        delete_protected: isProtected && flag("Delete protected instances too"),
        force:
          isPlatform &&
          !running?.force &&
          flag("Wait for neither operators nor central", {
            hint: "Workloads may be left on their hosts. It does not waive a bill.",
          }),
      }}
      initial={{ reason: running?.reason }}
      run={(body) => start(body)}
    >
      {running
        ? "It looks at what is in its way again now."
        : "Every instance and backup is deleted, and that cannot be undone. It goes on if you close this page."}
    </DialogAction>
  );
}

function Cancel({ of }: { of: OffBoarding }) {
  const { cancel, whose } = useOffBoarding(of.org_id);
  return of.by_platform && whose !== "Any" ? null : (
    <DialogAction
      needs={`cancel${whose}OffBoarding`}
      label="Cancel the off-boarding"
      title={`Keep ${orUnnamed(of.org_name)}?`}
      confirm="Keep the org"
      run={() => cancel()}
      done="The off-boarding is cancelled."
    >
      What has been deleted or uninstalled stays so.
    </DialogAction>
  );
}

export function OffBoardingPage({ id }: { id: string }) {
  const { level, root } = usePlace("Org", "Platform");
  const { get, getOrg, preview } = useOffBoarding(id);
  async function read() {
    const [org, latest] = await Promise.all([getOrg(), get().catch(unlessMissing)]);
    const isAhead = !org.archived_at && (!latest || latest.status === "cancelled");
    return { org, latest, ahead: isAhead ? await preview() : undefined };
  }
  const query = useQuery(read);
  const isArchived = Boolean(query.data?.org.archived_at);
  // The navigation follows the org's permissions, which are otherwise read only by the slow poll.
  useLayoutEffect(() => void (isArchived && refresh("time")), [isArchived]);
  return (
    <LoadedPage query={query}>
      {({ org, latest, ahead }) => {
        const begun = latest?.status === "cancelled" ? undefined : latest;
        const running = begun?.status === "running" ? begun : undefined;
        const isProtected = Boolean((ahead ?? running)?.obstacles.some(({ kind }) => kind === "protected_instance"));
        const mayForce = level === "Platform" && running && !running.force && stateOf(running) === "blocked";
        const mayStart = ahead ?? (isProtected || mayForce);
        return (
          <Page
            title="Off-boarding"
            parent={[level === "Org" ? root : `/admin/orgs/${id}`, org.display_name]}
            badge={begun && <Status of={stateOf(begun)} />}
            about="It deletes all that the org runs, invoices it a last time, and archives it."
            actions={
              <>
                {level === "Org" && <Export />}
                {running && <Cancel of={running} />}
                {mayStart && <Start org={org} running={running} isProtected={isProtected} />}
              </>
            }
          >
            {latest && !begun && (
              <Notice tone="plain">
                An earlier off-boarding was cancelled <Time at={latest.finished_at} />.
              </Notice>
            )}
            {!ahead && !begun && <p>The org is archived, so there is nothing to off-board.</p>}
            {ahead && <Preview of={ahead} />}
            {begun && <Progress of={begun} />}
          </Page>
        );
      }}
    </LoadedPage>
  );
}
