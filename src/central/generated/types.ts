// Generated from openapi/ by `npm run generate`. Do not edit.

export interface paths {
    "/api/v1/projects/{project_id}/apps/{app_slug}/{action}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Install, activate or uninstall an app
         * @description Asking for what is already so must succeed, and must not bill again.
         */
        post: operations["requestAction"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
}
export type webhooks = Record<string, never>;
export interface components {
    schemas: {
        /** @enum {string} */
        Action: "install" | "activate" | "uninstall";
        /** @description Rises with each change to one app in one project, and never starts again. A central that sends notifications must also put it in its answers and proofs, so that Appyard can tell which is the latest. */
        Sequence: number;
        ActionRequest: {
            /** @description Has `action` and `state` in its query. After a checkout, redirect the browser to it with `status` of `success` or `cancelled` added, and `proof`. */
            callbackUrl: string;
        };
        ActionResponse: {
            /** @enum {string} */
            status: "installed" | "activated" | "uninstalled" | "pending_install" | "pending_activation" | "pending_uninstall";
            /** @description An http(s) URL. A pending status must have one. */
            redirectUrl?: string;
            sequence?: components["schemas"]["Sequence"];
        };
        Refusal: {
            /** @description A code. */
            error?: string;
            /** @description Shown to the user. */
            message?: string;
        };
        /** @description Of a JWT with `typ` `appyard-proof+jwt`, beside `iss`, `aud` and `exp`. */
        ProofClaims: {
            /** @description The callback's `state`. */
            nonce: string;
            action: components["schemas"]["Action"];
            /** @enum {string} */
            status: "success" | "cancelled";
            sequence?: components["schemas"]["Sequence"];
        };
        /**
         * @description `suspended` is activated and unpaid. To resume, send `activated`.
         * @enum {string}
         */
        BillingStatus: "uninstalled" | "installed" | "activated" | "suspended";
        /** @description Of a JWT with `typ` `appyard-notification+jwt`, beside `iss`, `aud` and `exp`, that central posts to Appyard's `/api/v1/central/notifications`. */
        NotificationClaims: {
            /** Format: uuid */
            project_id: string;
            /** @description The app's slug. */
            app_id: string;
            status: components["schemas"]["BillingStatus"];
            sequence: components["schemas"]["Sequence"];
            /** @description The `state` of the request that this completes, if it completes one. */
            nonce?: string;
        };
    };
    responses: never;
    parameters: never;
    requestBodies: never;
    headers: never;
    pathItems: never;
}
export type $defs = Record<string, never>;
export interface operations {
    requestAction: {
        parameters: {
            query?: never;
            header?: {
                "X-Correlation-ID"?: string;
                traceparent?: string;
            };
            path: {
                project_id: string;
                app_slug: string;
                action: components["schemas"]["Action"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ActionRequest"];
            };
        };
        responses: {
            /** @description Done, or waiting for the user. Any other success or redirect counts as a failure. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ActionResponse"];
                };
            };
            /** @description The token is not valid. Appyard answers 502. */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Refusal"];
                };
            };
            /** @description Refused for want of payment. Appyard passes it on. */
            402: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Refusal"];
                };
            };
            /** @description Refused. Appyard passes it on. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Refusal"];
                };
            };
        };
    };
}
