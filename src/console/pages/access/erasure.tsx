// Disabling a user, and erasing their name and address.
import type { User, UserErase } from "appyard/sdk";
import { flag, text } from "../../form/fields.js";
import { signOut } from "../../sign-in/credentials.js";
import { useAddress } from "../../state/address.js";
import { usePlace, useSession } from "../../state/place.js";
import { DialogAction } from "../../ui/action.js";
import { nameOfUser } from "../../ui/format.js";

const WORD = "erase";
const CONFIRMATION = text(`Type ${WORD} to confirm`, { required: true });

function confirm(typed: string): void {
  if (typed.toLowerCase() !== WORD) throw new Error(`That is not “${WORD}”, so nothing was erased.`);
}

export function UserButtons({ of: user }: { of: User }) {
  const { users } = usePlace("Platform").client;
  const name = nameOfUser(user);
  if (user.erased_at) {
    return user.issuer ? (
      <DialogAction
        needs="eraseUser"
        label="Let them return"
        run={() => users.erase(user.id, { allow_return: true })}
        done="They can sign in as a new user."
      >
        Their next sign-in makes a new user, with no roles and with new trials. This one stays erased.
      </DialogAction>
    ) : null;
  }
  return (
    <>
      {user.disabled_at ? (
        <DialogAction
          needs="enableUser"
          label="Enable"
          title={`Enable ${name}?`}
          run={() => users.enable(user.id)}
          done={`${name} can sign in again.`}
        >
          They have their roles as before. Keys and invitations that were revoked stay so.
        </DialogAction>
      ) : (
        <DialogAction
          needs="disableUser"
          label="Disable"
          title={`Disable ${name}?`}
          look="danger"
          run={() => users.disable(user.id)}
          done={`${name} is disabled.`}
        >
          They cannot sign in, and their API keys and open invitations are revoked. Their roles stay.
        </DialogAction>
      )}
      <DialogAction<UserErase & { word: string }, User>
        needs="eraseUser"
        label="Erase"
        title={`Erase ${name}?`}
        look="danger"
        fields={{
          allow_return:
            Boolean(user.issuer) &&
            flag("Let them come back as a new user", { hint: "With new trials. Otherwise their sign-in is refused." }),
          word: CONFIRMATION,
        }}
        run={async ({ word, ...body }) => (confirm(word), users.erase(user.id, body))}
        done="The user is erased."
      >
        Their name, address, roles and keys are removed, and that cannot be undone. The audit log keeps their id.
      </DialogAction>
    </>
  );
}

export function EraseMe() {
  const { appyard } = useSession();
  const { go } = useAddress();
  async function erase({ word }: { word: string }): Promise<void> {
    confirm(word);
    await appyard.eraseMe();
    go("/");
    signOut();
  }
  return (
    <DialogAction needs="eraseMe" label="Erase my account" look="danger" fields={{ word: CONFIRMATION }} run={erase}>
      Your name, address, roles and keys are removed, and you cannot sign in again. That cannot be undone. First
      off-board each org of which you are the only owner, or give it another.
    </DialogAction>
  );
}
