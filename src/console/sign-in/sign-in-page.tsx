import type { ComponentChildren } from "preact";
import type { SignInOptions } from "appyard/sdk";
import { text } from "../form/fields.js";
import { Form } from "../form/form.js";
import { useAction } from "../state/action.js";
import { href, useAddress } from "../state/address.js";
import { useQuery } from "../state/query.js";
import { words } from "../ui/format.js";
import { Logo } from "../ui/icon.js";
import { Page } from "../ui/page.js";
import { Loading, Notice, Problem } from "../ui/notice.js";
import { anonymous } from "./client.js";
import { type Credentials, saveCredentials } from "./credentials.js";
import { beginSignIn, finishSignIn, type Provider } from "./oidc.js";

const SUGGESTED = "project_admin";

/** The frame of a page that has no navigation. */
export const Doorstep = ({ title, children }: { title: string; children: ComponentChildren }) => (
  <main class="doorstep">
    <Logo />
    <Page title={title}>{children}</Page>
  </main>
);

/** Asks the server first, so that a token which it refuses is explained here. */
async function enter(credentials: Credentials, beforeSaving?: () => void): Promise<void> {
  await anonymous.withToken(credentials.token).me();
  beforeSaving?.();
  saveCredentials(credentials);
}

function DemoUsers({ users }: { users: SignInOptions["demo_users"] }) {
  const choose = (token: string) => () => saveCredentials({ kind: "demo", token });
  const suggested = users.find(({ name }) => name === SUGGESTED);
  return (
    <section class="stack" aria-label="Demo users">
      <p class="muted">This is a development server. A project admin can install apps and run them.</p>
      {suggested && (
        <button class="primary large" onClick={choose(suggested.token)}>
          Continue as project admin
        </button>
      )}
      <p class="divider">or try another role</p>
      <div class="roles">
        {users.map(({ name, token }) => name !== SUGGESTED && <button onClick={choose(token)}>{words(name)}</button>)}
      </div>
    </section>
  );
}

export function SignInPage({ options: { oidc, demo_users }, ended }: { options: SignInOptions; ended?: boolean }) {
  const { path } = useAddress();
  const { run, error } = useAction();
  const keyForm = (
    <Form
      fields={{
        key: text("API key", { required: true, secret: true, hint: "appyard bootstrap prints the first one." }),
      }}
      label="Sign in with the key"
      submit={({ key }: { key: string }) => enter({ kind: "key", token: key.trim() })}
    />
  );
  return (
    <Doorstep title="Sign in">
      {ended && <Notice tone="warn">Your sign-in has ended. Sign in again to go on where you were.</Notice>}
      {path === "/invitation" && <Notice>You have been invited. Sign in to see to what.</Notice>}
      <Problem error={error} />
      {oidc && (
        <button
          class="primary large"
          onClick={() => run(() => beginSignIn(oidc, path + location.search + location.hash))}
        >
          Sign in with single sign-on
        </button>
      )}
      {demo_users.length > 0 && <DemoUsers users={demo_users} />}
      {oidc || demo_users.length > 0 ? (
        <details>
          <summary>Use an API key</summary>
          {keyForm}
        </details>
      ) : (
        keyForm
      )}
    </Doorstep>
  );
}

export function CallbackPage({ provider }: { provider: Provider }) {
  const { go } = useAddress();
  const finish = async () => {
    const { credentials, returnTo } = await finishSignIn(provider);
    await enter(credentials, () => go(returnTo, { replace: true }));
  };
  const { error } = useQuery(finish, [], []);
  return (
    <Doorstep title={error ? "You are not signed in" : "Signing in"}>
      {error ? <Problem error={error} /> : <Loading />}
      {error !== undefined && <a href={href("/")}>Start again</a>}
    </Doorstep>
  );
}
