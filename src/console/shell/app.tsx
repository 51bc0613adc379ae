// Signs the user in, and learns who they are.
import { useErrorBoundary, useMemo } from "preact/hooks";
import type { Appyard, SignInOptions } from "appyard/sdk";
import { PublicPricesPage } from "../pages/sign-up/prices.js";
import { anonymous, signedInClient } from "../sign-in/client.js";
import { signIn } from "../sign-in/credentials.js";
import { CALLBACK_PATH } from "../sign-in/oidc.js";
import { CallbackPage, Doorstep, SignInPage } from "../sign-in/sign-in-page.js";
import { useAddress } from "../state/address.js";
import { canOf, type Session, SessionContext } from "../state/place.js";
import { type Query, useQuery } from "../state/query.js";
import { useStore } from "../state/store.js";
import { Loaded, Loading, Problem } from "../ui/notice.js";
import { Places } from "./places.js";

async function readSession(appyard: Appyard, signInOptions: SignInOptions): Promise<Session> {
  const [me, permissions, orgs, projects] = await Promise.all([
    appyard.me(),
    appyard.permissions(),
    appyard.orgs.list({ limit: 100 }).toArray(),
    appyard.projects.list({ limit: 100 }).toArray(),
  ]);
  return { appyard, me, can: canOf(permissions), orgs, projects, signInOptions };
}

function Unready({ query }: { query: Query<unknown> }) {
  if (query.error === undefined) return <Loading />;
  return (
    <Doorstep title="Appyard cannot be reached">
      <Loaded query={query}>{() => null}</Loaded>
    </Doorstep>
  );
}

function SignedIn({ options }: { options: SignInOptions }) {
  const appyard = useMemo(() => signedInClient(options.oidc), []);
  const session = useQuery(() => readSession(appyard, options), [], ["action"]);
  if (!session.data) return <Unready query={session} />;
  return (
    <SessionContext.Provider value={session.data}>
      <Places />
    </SessionContext.Provider>
  );
}

export function App() {
  const [crash] = useErrorBoundary((error) => console.error(error)) as [unknown, unknown];
  const { path } = useAddress();
  const { active, ended } = useStore(signIn);
  const options = useQuery(() => anonymous.signInOptions(), [], ["action"]);
  if (crash) {
    return (
      <Doorstep title="The console has failed">
        <Problem error={crash} />
        <button onClick={() => location.reload()}>Reload</button>
      </Doorstep>
    );
  }
  if (!options.data) return <Unready query={options} />;
  const { oidc, sign_up } = options.data;
  if (oidc && path === CALLBACK_PATH) return <CallbackPage provider={oidc} />;
  if (!active && sign_up === "open" && path === "/prices") return <PublicPricesPage />;
  return active ? <SignedIn options={options.data} /> : <SignInPage options={options.data} ended={ended} />;
}
