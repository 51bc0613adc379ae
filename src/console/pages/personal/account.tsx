import type { Me } from "appyard/sdk";
import { useSession } from "../../state/place.js";
import { useQuery } from "../../state/query.js";
import { nameOfUser, words } from "../../ui/format.js";
import { Empty } from "../../ui/notice.js";
import { Page, Section } from "../../ui/page.js";
import { Table } from "../../ui/table.js";
import { Copyable, Facts, Link, Tags, Time } from "../../ui/values.js";
import { EraseMe } from "../access/erasure.js";
import { Keys } from "../access/keys.js";
import { pathOfPlace } from "../access/roles.js";

export function AccountPage() {
  const { appyard, me: atSignIn, can, orgs, projects } = useSession();
  // The session is not polled, and roles are for others to change.
  const me = useQuery(() => appyard.me()).data ?? atSignIn;
  const { user, service_account: account } = me;
  const nameOfPlace = ({ org_id, project_id }: Me["roles"][number]) => {
    const name = [...projects, ...orgs].find(({ id }) => id === (project_id ?? org_id))?.display_name;
    return <Link to={pathOfPlace({ org_id, project_id })}>{name ?? project_id ?? org_id ?? "Platform"}</Link>;
  };
  return (
    <Page title="Your account" actions={user && <EraseMe />}>
      <div class="panel">
        <Facts
          of={{
            Name: user ? nameOfUser(user) : account?.display_name,
            Email: user?.email,
            Issuer: user?.issuer,
            "User id": user && <Copyable value={user.id} what="user id" />,
            Scopes: account && <Tags values={account.scopes} />,
          }}
        />
      </div>
      {user && (
        <Section title="Roles">
          <Table
            label="Roles"
            rows={me.roles}
            columns={{
              Where: nameOfPlace,
              Role: ({ role }) => words(role),
              Ends: ({ expires_at }) => <Time at={expires_at} />,
            }}
            empty={<Empty title="You have no role yet">Ask an admin for an invitation.</Empty>}
          />
        </Section>
      )}
      {user && !user.issuer && can("listMyKeys") && (
        <Keys
          list={appyard.myKeys.list}
          create={["createUserKey", (body) => appyard.admin.users.createKey(user.id, body)]}
          revoke={["revokeMyKey", appyard.myKeys.revoke]}
          advice="A platform superadmin issues users' keys. For a script, a project's service account is the better fit."
        />
      )}
    </Page>
  );
}
