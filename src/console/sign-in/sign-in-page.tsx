import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { FirstApiKey, SignInOptions } from "appyard/sdk";
import { text } from "../form/fields.js";
import { Form } from "../form/form.js";
import { useAction } from "../state/action.js";
import { href, useAddress, useFragment } from "../state/address.js";
import { useQuery } from "../state/query.js";
import { words } from "../ui/format.js";
import { Logo } from "../ui/icon.js";
import { Page } from "../ui/page.js";
import { Loading, Notice, Problem } from "../ui/notice.js";
import { Link } from "../ui/values.js";
import { anonymous } from "./client.js";
import { type Credentials, saveCredentials } from "./credentials.js";
import { beginSignIn, finishSignIn, type Provider } from "./oidc.js";
import { FirstKey, SignUpForm } from "./sign-up.js";

const SUGGESTIONS = {
  project_admin: "A project admin can install apps and run them.",
  newcomer: "A newcomer has no org yet, and stands in for a stranger.",
};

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
  const role = useAddress().path === "/sign-up" ? "newcomer" : "project_admin";
  const suggested = users.find(({ name }) => name === role);
  return (
    <section class="stack" aria-label="Demo users">
      <p class="muted">This is a development server. {SUGGESTIONS[role]}</p>
      {suggested && (
        <button class="primary large" onClick={choose(suggested.token)}>
          Continue as {words(role).toLowerCase()}
        </button>
      )}
      <p class="divider">or try another role</p>
      <div class="roles">
        {users.map(({ name, token }) => name !== role && <button onClick={choose(token)}>{words(name)}</button>)}
      </div>
    </section>
  );
}

function adviceToInvited({ oidc, invitation_sign_up }: SignInOptions, token: string): string {
  if (!token) return "This invitation's link is cut short. Open it again, with the part after the #.";
  if (oidc) return "You have been invited. Sign in to see to what.";
  if (invitation_sign_up)
    return "You have been invited. If you are new here, give your name, and you get a user and an API key to sign in with. If you have a key already, use that.";
  return "You have been invited. This server has no single sign-on, so you need an API key of your own to accept. If you have none, ask whoever invited you: a platform superadmin can make you one. Then open this link again.";
}

export function SignInPage({ options, ended }: { options: SignInOptions; ended?: boolean }) {
  const { oidc, demo_users, invitation_sign_up, sign_up = "off" } = options;
  const { path } = useAddress();
  const token = useFragment();
  const [firstKey, setFirstKey] = useState<FirstApiKey>();
  const { run, error } = useAction();
  if (firstKey) {
    return (
      <Doorstep key="made" title="Copy your API key">
        <FirstKey of={firstKey} />
      </Doorstep>
    );
  }
  const isInvited = path === "/invitation";
  const maySignUp = isInvited && invitation_sign_up && token !== "";
  const hint = isInvited ? undefined : "appyard bootstrap prints the first one.";
  const keyForm = (
    <Form
      fields={{
        key: text("API key", { required: true, secret: true, password: true, hint }),
      }}
      label="Sign in with the key"
      submit={({ key }: { key: string }) => enter({ kind: "key", token: key })}
    />
  );
  return (
    <Doorstep title="Sign in">
      {ended && <Notice tone="warn">Your sign-in has ended. Sign in again to go on where you were.</Notice>}
      {isInvited && <Notice>{adviceToInvited(options, token)}</Notice>}
      {!isInvited && sign_up !== "off" && (
        <p class="muted">
          New here? Sign in{sign_up === "domains" && " with your work address"}, and then make an org of your own.{" "}
          {sign_up === "open" && <Link to="/prices">See the apps and prices</Link>}
        </p>
      )}
      <Problem error={error} />
      {maySignUp && <SignUpForm key={token} token={token} onMade={setFirstKey} />}
      {oidc && (
        <button
          class="primary large"
          onClick={() => run(() => beginSignIn(oidc, path + location.search + location.hash))}
        >
          Sign in with single sign-on
        </button>
      )}
      {demo_users.length > 0 && <DemoUsers users={demo_users} />}
      {oidc || maySignUp || demo_users.length > 0 ? (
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
