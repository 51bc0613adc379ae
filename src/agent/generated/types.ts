// Generated from openapi/ by `npm run generate`. Do not edit.

export interface paths {
    "/agent/capabilities/{type}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Ask for a need to be met, or call an rpc capability */
        post: operations["requestCapability"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/agent/needs/{type}/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Deliver or revoke a need's payload */
        post: operations["deliverNeed"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/agent/needs": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** List this host's needs */
        post: operations["enumerateNeeds"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/fort/needs/{type}/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Deliver or revoke a need's payload, in the fort dialect */
        post: operations["fortDeliverNeed"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/fort/needs": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** List this host's needs, in the fort dialect */
        post: operations["fortEnumerateNeeds"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/fort/{type}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Ask with the request's own fields and `_fort_need_id` of `<type>-<id>` */
        post: operations["fortRequestCapability"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/local/trigger/{type}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Run a capability's handler now */
        post: operations["triggerCapability"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/local/gc": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Sweep now */
        post: operations["sweep"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/local/nag": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Ask now for every need that is unmet */
        post: operations["nag"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/local/runtime-needs": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Replace an operator's run-time needs, and read what they hold */
        post: operations["syncRuntimeNeeds"];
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
        JsonObject: {
            [key: string]: unknown;
        };
        Error: {
            code: string;
            message: string;
        };
        NeedRequest: {
            /** @description `<type>/<id>` */
            need: string;
            request?: components["schemas"]["JsonObject"];
        };
        Accepted: {
            /** @description Why the last try at this need gave nothing. */
            last_error?: string;
        };
        CallbackResult: {
            satisfied: boolean;
        };
        Enumeration: {
            needs: string[];
            /** @description Those that are the caller's to provide. Other implementations may leave it out. */
            held?: {
                [key: string]: {
                    request: components["schemas"]["JsonObject"];
                    /** @description The hex SHA-256 of the payload that satisfied it. */
                    digest: string | null;
                };
            };
        };
        Trigger: {
            /** @description Whether a unit asks. The handler is told. */
            systemd?: boolean;
            /** @description Keep cached responses from the handler, for all entries or for these `<host>:<type>/<id>`. */
            rotate?: boolean | string[];
        };
        RunResult: {
            entries: number;
            delivered: number;
            problems: string[];
        };
        SweepResult: {
            removed: string[];
            recovered: string[];
            delivered: number;
            problems: string[];
        };
        NagResult: {
            asked: string[];
        };
        RuntimeSync: {
            /** @description The operator's whole set, by `<type>/<id>`, each with its request. Left out, it stays as it is. */
            needs?: {
                [key: string]: components["schemas"]["JsonObject"];
            };
            /** @description The `revision` that the operator has. */
            known?: string;
        };
        RuntimeStatus: {
            /** @description Whether the agent has this operator's set. */
            declared: boolean;
            revision: string;
            /** @description Left out when the revision is the known one. */
            needs?: {
                [key: string]: {
                    satisfied: boolean;
                    /** @description In base64. */
                    payload?: string;
                    reason?: string;
                    /** @description This host may not ask for its type. */
                    refused?: boolean;
                };
            };
        };
    };
    responses: {
        /** @description 401 for a bad or stale signature, 403 for a host that is not permitted, 409 for a callback older than one already taken, 502 for a handler that failed, and 503 from enumeration until the operators have given their needs. */
        Error: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/json": components["schemas"]["Error"];
            };
        };
    };
    parameters: {
        Type: string;
        NeedId: string;
        Origin: string;
        /** @description Unix seconds, within 300 of now. */
        Timestamp: number;
    };
    requestBodies: never;
    headers: never;
    pathItems: never;
}
export type $defs = Record<string, never>;
export interface operations {
    requestCapability: {
        parameters: {
            query?: never;
            header: {
                "X-Fort-Origin": components["parameters"]["Origin"];
                /** @description Unix seconds, within 300 of now. */
                "X-Fort-Timestamp": components["parameters"]["Timestamp"];
            };
            path: {
                type: components["parameters"]["Type"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["NeedRequest"] | components["schemas"]["JsonObject"];
            };
        };
        responses: {
            /** @description What an rpc handler printed. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["JsonObject"];
                };
            };
            /** @description Stored. The answer comes by callback, perhaps before this. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Accepted"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    deliverNeed: {
        parameters: {
            query?: never;
            header: {
                "X-Fort-Origin": components["parameters"]["Origin"];
                /** @description Unix seconds, within 300 of now. */
                "X-Fort-Timestamp": components["parameters"]["Timestamp"];
            };
            path: {
                type: components["parameters"]["Type"];
                id: components["parameters"]["NeedId"];
            };
            cookie?: never;
        };
        /** @description The payload, as the handler gets it. Nothing, `null` or `{}` revokes. */
        requestBody?: {
            content: {
                "*/*": unknown;
            };
        };
        responses: {
            /** @description The payload was offered to the handler. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CallbackResult"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    enumerateNeeds: {
        parameters: {
            query?: never;
            header: {
                "X-Fort-Origin": components["parameters"]["Origin"];
                /** @description Unix seconds, within 300 of now. */
                "X-Fort-Timestamp": components["parameters"]["Timestamp"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The needs that this host has. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Enumeration"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    fortDeliverNeed: {
        parameters: {
            query?: never;
            header: {
                "X-Fort-Origin": components["parameters"]["Origin"];
                /** @description Unix seconds, within 300 of now. */
                "X-Fort-Timestamp": components["parameters"]["Timestamp"];
            };
            path: {
                type: components["parameters"]["Type"];
                id: components["parameters"]["NeedId"];
            };
            cookie?: never;
        };
        /** @description The payload, as the handler gets it. Nothing, `null` or `{}` revokes. */
        requestBody?: {
            content: {
                "*/*": unknown;
            };
        };
        responses: {
            /** @description The payload was offered to the handler. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CallbackResult"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    fortEnumerateNeeds: {
        parameters: {
            query?: never;
            header: {
                "X-Fort-Origin": components["parameters"]["Origin"];
                /** @description Unix seconds, within 300 of now. */
                "X-Fort-Timestamp": components["parameters"]["Timestamp"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The needs that this host has. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Enumeration"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    fortRequestCapability: {
        parameters: {
            query?: never;
            header: {
                "X-Fort-Origin": components["parameters"]["Origin"];
                /** @description Unix seconds, within 300 of now. */
                "X-Fort-Timestamp": components["parameters"]["Timestamp"];
            };
            path: {
                type: components["parameters"]["Type"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["JsonObject"];
            };
        };
        responses: {
            /** @description What an rpc handler printed. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["JsonObject"];
                };
            };
            /** @description Stored. The answer comes by callback, perhaps before this. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Accepted"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    triggerCapability: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                type: components["parameters"]["Type"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Trigger"];
            };
        };
        responses: {
            /** @description It has run, and its callbacks have been tried. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RunResult"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    sweep: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Swept. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SweepResult"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    nag: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Asked. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["NagResult"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    syncRuntimeNeeds: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["RuntimeSync"];
            };
        };
        responses: {
            /** @description Stored. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RuntimeStatus"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
}
