import type { User, UserCreate } from "appyard/sdk";
import { NAME, text } from "../../form/fields.js";
import { useAddress } from "../../state/address.js";
import { usePlace } from "../../state/place.js";
import { useQuery } from "../../state/query.js";
import { DialogAction } from "../../ui/action.js";
import { nameOfUser } from "../../ui/format.js";
import { LoadedPage, Page } from "../../ui/page.js";
import { Status } from "../../ui/status.js";
import { PagedTable } from "../../ui/table.js";
import { Copyable, Facts, Link, None, Time, TwoLines } from "../../ui/values.js";
import { UserButtons } from "./erasure.js";
import { Keys } from "./keys.js";

const pathOf = ({ id }: User): string => `/admin/users/${id}`;

const Standing = ({ of: { erased_at, disabled_at } }: { of: User }) => (
  <Status of={erased_at ? "erased" : disabled_at ? "disabled" : "active"} />
);

export function UsersPage() {
  const { users } = usePlace("Platform").client;
  const { go } = useAddress();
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
    <Page title="Users and keys" about="Everyone who has signed in, or was added." actions={create}>
      <PagedTable
        label="Users"
        list={users.list}
        search="Search by name or email"
        columns={{
          Name: (user) => (
            <TwoLines under={user.email}>
              <Link to={pathOf(user)}>{nameOfUser(user)}</Link>
            </TwoLines>
          ),
          State: (user) => <Standing of={user} />,
          Issuer: ({ issuer }) => issuer ?? <None>API keys only</None>,
          Id: ({ id }) => <Copyable value={id} what="user's id" short={18} />,
          Since: ({ created_at }) => <Time at={created_at} />,
        }}
      />
    </Page>
  );
}

export function UserPage({ id }: { id: string }) {
  const { users } = usePlace("Platform").client;
  return (
    <LoadedPage query={useQuery(() => users.get(id))}>
      {(user) => (
        <Page
          title={nameOfUser(user)}
          parent={["/admin/users", "Users and keys"]}
          badge={<Standing of={user} />}
          actions={<UserButtons of={user} />}
        >
          <div class="panel">
            <Facts
              of={{
                Email: user.email,
                "Signs in with": user.issuer ?? (!user.erased_at && "An API key"),
                "User id": <Copyable value={id} what="user's id" />,
                Since: <Time at={user.created_at} exact />,
                Disabled: user.disabled_at && <Time at={user.disabled_at} exact />,
                Erased: user.erased_at && <Time at={user.erased_at} exact />,
              }}
            />
          </div>
          {!user.issuer && !user.disabled_at && (
            <Keys
              list={(paging) => users.listKeys(id, paging)}
              create={["createUserKey", (body) => users.createKey(id, body)]}
              revoke={["revokeUserKey", (keyId) => users.revokeKey(id, keyId)]}
              advice="A key lets its holder act as this user, with all their roles."
            />
          )}
        </Page>
      )}
    </LoadedPage>
  );
}
