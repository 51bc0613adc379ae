// A stand-in for central, the billing service and identity provider, for development and tests.
export { centralHandlers, JWKS_PATH } from "./handlers.js";
export { createIssuer, type Issuer, MOCK_ISSUER, newSigningKey } from "./issuer.js";
export { serveHandlers } from "./serve.js";
