import { ownServer } from "../../../support/own-server.js";
import { clientFor } from "../../../support/server.js";
import { googleCode, standInFor } from "../../../support/stand-in-provider.js";

const idp = await standInFor("Google");
let started;
const holdingSecret = () => (started ??= ownServer(idp.settings));

const unaudited = "It changes nothing here.";

const byRefreshToken = {
  guardedBy: "a refresh token that the server sealed",
  unaudited,
  async prepare() {
    const server = await holdingSecret();
    const { refresh_token } = await clientFor(server).signIn.redeem(googleCode(idp));
    const refusals = { "another token": { status: 401, body: { refresh_token: "another" } } };
    return { server, body: { refresh_token }, refusals };
  },
};

export const cases = {
  redeemSignInCode: {
    guardedBy: "the provider's code, and its verifier",
    unaudited,
    async prepare() {
      const refusals = {
        "another verifier": { status: 401, body: { ...googleCode(idp), code_verifier: "a".repeat(43) } },
      };
      return { server: await holdingSecret(), body: googleCode(idp), refusals };
    },
  },
  renewSignIn: byRefreshToken,
  revokeSignIn: byRefreshToken,
};
