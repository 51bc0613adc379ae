// Links that give their holder a role in a place.
import type { SignInOptions } from "appyard/sdk";
import { lifetime, text } from "../../form/fields.js";
import { SERVER_URL } from "../../state/address.js";
import { useSession } from "../../state/place.js";
import { DialogAction } from "../../ui/action.js";
import { showSecret } from "../../ui/dialog.js";
import { orUnnamed, words } from "../../ui/format.js";
import { Empty } from "../../ui/notice.js";
import { Section } from "../../ui/page.js";
import { Status } from "../../ui/status.js";
import { PagedTable } from "../../ui/table.js";
import { Time, TwoLines } from "../../ui/values.js";
import { usePeople, type WithRole } from "./roles.js";

/** How someone who has never signed in here gets past the sign-in that the link leads to. */
function wayIn({ oidc, invitation_sign_up }: SignInOptions, mayMakeUsers: boolean): string {
  if (oidc) return "They accept it with single sign-on.";
  if (invitation_sign_up) return "If they are new here, it also makes their user and their first API key.";
  const remedy = mayMakeUsers
    ? "make them a user and a key under Platform, Users and keys"
    : "ask a platform superadmin to make them a user and a key";
  return `This server has no single sign-on, so they need an API key to accept. If they have none, ${remedy}.`;
}

export function Invite() {
  const { client, level, roleField } = usePeople();
  const { can, signInOptions } = useSession();
  const mails = signInOptions.invitation_mail;
  const advice = wayIn(signInOptions, can("createUserKey"));
  return (
    <DialogAction
      needs={`create${level}Invitation`}
      label="Invite someone"
      confirm={mails ? "Invite" : "Make the link"}
      look="primary"
      fields={{
        display_name: text("For", { required: true, hint: "A note for this list. Whoever has the link can use it." }),
        email: mails && text("Mail it to", { hint: "If blank, you send them the link yourself." }),
        role: roleField,
        expires_in_seconds: lifetime("Lasts", [1, 7, 30], { required: true, initial: 7 * 86_400 }),
      }}
      run={(body: WithRole<{ display_name: string; email?: string; expires_in_seconds: number }>) =>
        client.invitations.create(body)
      }
      done={({ token, mail }) =>
        showSecret(
          "link",
          `${SERVER_URL}/invitation#${token}`,
          `${mail ? `It is also being mailed to ${mail.to}. ` : ""}It works for one person. ${advice}`,
        )
      }
    >
      You get a link to send them. {advice}
    </DialogAction>
  );
}

export function Invitations() {
  const { client, level, isWithinReach } = usePeople();
  async function revoke(id: string): Promise<void> {
    if ((await client.invitations.revoke(id)).state === "accepted")
      throw new Error("It has been accepted, so it cannot be revoked. To take the role away, remove the member.");
  }
  return (
    <Section title="Invitations">
      <PagedTable
        label="Invitations"
        list={client.invitations.list}
        parameter="invitations"
        columns={{
          For: ({ display_name, mail }) => (
            <TwoLines under={mail && `Mail to ${mail.to}: ${mail.state}`}>{orUnnamed(display_name)}</TwoLines>
          ),
          Role: ({ role }) => words(role),
          State: ({ state }) => <Status of={state} />,
          Expires: ({ state, expires_at }) => state === "pending" && <Time at={expires_at} />,
        }}
        actions={({ id, state, role, display_name }) =>
          state === "pending" &&
          isWithinReach(role) && (
            <DialogAction
              needs={`revoke${level}Invitation`}
              label="Revoke"
              title={`Revoke the invitation for ${orUnnamed(display_name)}?`}
              look="danger"
              run={() => revoke(id)}
            >
              Its link stops working.
            </DialogAction>
          )
        }
        empty={<Empty title="No invitations">Invite someone, and send them the link.</Empty>}
      />
    </Section>
  );
}
