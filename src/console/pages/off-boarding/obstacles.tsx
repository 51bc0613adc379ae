// What an off-boarding waits for, or would.
import type { OffBoardingObstacle } from "appyard/sdk";
import { Notice } from "../../ui/notice.js";
import { ThingLink } from "../records/links.js";

const THINGS: Partial<Record<OffBoardingObstacle["kind"], string>> = {
  protected_instance: "app_instance",
  silent_operator: "app_instance",
  teardown: "app_instance",
  failed_teardown: "app_instance",
  central_installation: "installation",
  unpaid_invoice: "invoice",
};

/** The server's message names the request's fields. */
const PROTECTED = "Protected instances are deleted only if you ask for that, or if their protection is turned off.";

export const Obstacles = ({ of, orgId }: { of: OffBoardingObstacle[]; orgId: string }) => (
  <>
    {of.map(({ kind, needs_action, message, count, items }) => (
      <Notice tone={needs_action ? "warn" : "busy"}>
        <strong>{kind === "protected_instance" ? PROTECTED : message}</strong>
        {items.length > 0 && (
          <ul>
            {items.map(({ id, display_name, project_id }) => (
              <li>
                <p>
                  <ThingLink of={{ type: THINGS[kind] ?? kind, id, org_id: orgId, project_id }}>
                    {display_name}
                  </ThingLink>
                </p>
              </li>
            ))}
            {count > items.length && <li>And {count - items.length} more.</li>}
          </ul>
        )}
      </Notice>
    ))}
  </>
);
