import type { User, UserCreate } from "appyard/sdk";
import { NAME, text } from "../../form/fields.js";
import { useAddress, useParameter } from "../../state/address.js";
import { usePlace } from "../../state/place.js";
import { DialogAction } from "../../ui/action.js";
import { Search } from "../../ui/filter.js";
import { nameOfUser } from "../../ui/format.js";
import { Empty } from "../../ui/notice.js";
import { Page } from "../../ui/page.js";
import { PagedTable } from "../../ui/table.js";
import { Copyable, Link, None, Time, TwoLines } from "../../ui/values.js";
import { Keys } from "./keys.js";

const pathOf = ({ id }: User): string => `/admin/users/${id}`;

export function UsersPage() {
  const { users } = usePlace("Platform").client;
  const { go } = useAddress();
  const [email, setEmail] = useParameter("email");
  const create = (
    <DialogAction
      needs="createUser"
      label="New user"
      confirm="Create"
      look="primary"
      fields={{ display_name: NAME, email: text("Email") }}
      run={(body: UserCreate) => users.create(body)}
      done={(user) => go(pathOf(user))}
    >
      This is for someone who signs in with an API key. With single sign-on, the first sign-in makes the user.
    </DialogAction>
  );
  return (
    <Page
      title="Users and keys"
      about="Everyone who has signed in, or was added."
      actions={[<Search label="Email" value={email} onChange={setEmail} />, create]}
    >
      <PagedTable
        label="Users"
        list={(paging) => users.list({ ...paging, email })}
        filters={[email]}
        columns={{
          Name: (user) => (
            <TwoLines under={user.email}>
              <Link to={pathOf(user)}>{nameOfUser(user)}</Link>
            </TwoLines>
          ),
          Issuer: ({ issuer }) => issuer ?? <None>API keys only</None>,
          Id: ({ id }) => <Copyable value={id} what="user's id" short={18} />,
          Since: ({ created_at }) => <Time at={created_at} />,
        }}
        empty={<Empty title="No user has this email" />}
      />
    </Page>
  );
}

export function UserPage({ id }: { id: string }) {
  const { users } = usePlace("Platform").client;
  return (
    <Page
      title="A user's keys"
      parent={["/admin/users", "Users and keys"]}
      about={<Copyable value={id} what="user's id" />}
    >
      <Keys
        list={(paging) => users.listKeys(id, paging)}
        create={["createUserKey", (body) => users.createKey(id, body)]}
        revoke={["revokeUserKey", (keyId) => users.revokeKey(id, keyId)]}
        advice="A key lets its holder act as this user, with all their roles."
      />
    </Page>
  );
}
