# The host agent's contract. Its routes are mounted from this, each under the guard that its `security` names.
openapi: 3.1.0
info:
  title: Appyard host agent
  version: 0.1.0
  description: >-
    `/agent` and `/fort` are two dialects of the protocol between hosts. `/local` is served only on a loopback port,
    which the agent writes into its state folder with the tokens. A body is at most 4 MiB.
servers:
  - url: /
security:
  - host: []
paths:
  /agent/capabilities/{type}:
    post:
      operationId: requestCapability
      summary: Ask for a need to be met, or call an rpc capability
      parameters:
        - $ref: "#/components/parameters/Type"
        - $ref: "#/components/parameters/Origin"
        - $ref: "#/components/parameters/Timestamp"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              { anyOf: [{ $ref: "#/components/schemas/NeedRequest" }, { $ref: "#/components/schemas/JsonObject" }] }
      responses:
        "200":
          description: What an rpc handler printed.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/JsonObject" }
        "202":
          description: Stored. The answer comes by callback, perhaps before this.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Accepted" }
        default: { $ref: "#/components/responses/Error" }
  /agent/needs/{type}/{id}:
    post:
      operationId: deliverNeed
      summary: Deliver or revoke a need's payload
      parameters:
        - $ref: "#/components/parameters/Type"
        - $ref: "#/components/parameters/NeedId"
        - $ref: "#/components/parameters/Origin"
        - $ref: "#/components/parameters/Timestamp"
      requestBody:
        description: The payload, as the handler gets it. Nothing, `null` or `{}` revokes.
        content:
          "*/*": {}
      responses:
        "200":
          description: The payload was offered to the handler.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/CallbackResult" }
        default: { $ref: "#/components/responses/Error" }
  /agent/needs:
    post:
      operationId: enumerateNeeds
      summary: List this host's needs
      parameters:
        - $ref: "#/components/parameters/Origin"
        - $ref: "#/components/parameters/Timestamp"
      responses:
        "200":
          description: The needs that this host has.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Enumeration" }
        default: { $ref: "#/components/responses/Error" }
  /fort/needs/{type}/{id}:
    post:
      operationId: fortDeliverNeed
      summary: Deliver or revoke a need's payload, in the fort dialect
      parameters:
        - $ref: "#/components/parameters/Type"
        - $ref: "#/components/parameters/NeedId"
        - $ref: "#/components/parameters/Origin"
        - $ref: "#/components/parameters/Timestamp"
      requestBody:
        description: The payload, as the handler gets it. Nothing, `null` or `{}` revokes.
        content:
          "*/*": {}
      responses:
        "200":
          description: The payload was offered to the handler.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/CallbackResult" }
        default: { $ref: "#/components/responses/Error" }
  /fort/needs:
    post:
      operationId: fortEnumerateNeeds
      summary: List this host's needs, in the fort dialect
      parameters:
        - $ref: "#/components/parameters/Origin"
        - $ref: "#/components/parameters/Timestamp"
      responses:
        "200":
          description: The needs that this host has.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Enumeration" }
        default: { $ref: "#/components/responses/Error" }
  /fort/{type}:
    post:
      operationId: fortRequestCapability
      summary: Ask with the request's own fields and `_fort_need_id` of `<type>-<id>`
      parameters:
        - $ref: "#/components/parameters/Type"
        - $ref: "#/components/parameters/Origin"
        - $ref: "#/components/parameters/Timestamp"
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/JsonObject" }
      responses:
        "200":
          description: What an rpc handler printed.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/JsonObject" }
        "202":
          description: Stored. The answer comes by callback, perhaps before this.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Accepted" }
        default: { $ref: "#/components/responses/Error" }
  /local/trigger/{type}:
    post:
      operationId: triggerCapability
      summary: Run a capability's handler now
      security: [{ control: [] }]
      parameters:
        - $ref: "#/components/parameters/Type"
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/Trigger" }
      responses:
        "200":
          description: It has run, and its callbacks have been tried.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/RunResult" }
        default: { $ref: "#/components/responses/Error" }
  /local/gc:
    post:
      operationId: sweep
      summary: Sweep now
      security: [{ control: [] }]
      responses:
        "200":
          description: Swept.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/SweepResult" }
        default: { $ref: "#/components/responses/Error" }
  /local/nag:
    post:
      operationId: nag
      summary: Ask now for every need that is unmet
      security: [{ control: [] }]
      responses:
        "200":
          description: Asked.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/NagResult" }
        default: { $ref: "#/components/responses/Error" }
  /local/runtime-needs:
    post:
      operationId: syncRuntimeNeeds
      summary: Replace an operator's run-time needs, and read what they hold
      security: [{ operator: [] }]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/RuntimeSync" }
      responses:
        "200":
          description: Stored.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/RuntimeStatus" }
        default: { $ref: "#/components/responses/Error" }
components:
  securitySchemes:
    host:
      type: apiKey
      in: header
      name: X-Fort-Signature
      description: >-
        An SSHSIG by the origin's ed25519 host key, in the namespace `fort-agent`, without its armour or line breaks.
        It signs the method, the path, the timestamp and the hex SHA-256 of the body, joined by LF.
    control: { type: http, scheme: bearer, description: The token in `control.json`. }
    operator: { type: http, scheme: bearer, description: The token in `operator-<name>.json`. }
  parameters:
    Type: { name: type, in: path, required: true, schema: { type: string } }
    NeedId: { name: id, in: path, required: true, schema: { type: string } }
    Origin: { name: X-Fort-Origin, in: header, required: true, schema: { type: string } }
    Timestamp:
      name: X-Fort-Timestamp
      in: header
      required: true
      description: Unix seconds, within 300 of now.
      schema: { type: integer }
  responses:
    Error:
      description: >-
        401 for a bad or stale signature, 403 for a host that is not permitted, 409 for a callback older than one already
        taken, 502 for a handler that failed, and 503 from enumeration until the operators have given their needs.
      content:
        application/json:
          schema: { $ref: "#/components/schemas/Error" }
  schemas:
    JsonObject: { type: object, additionalProperties: true }
    Error:
      type: object
      required: [code, message]
      properties:
        code: { type: string }
        message: { type: string }
    NeedRequest:
      type: object
      required: [need]
      properties:
        need: { type: string, description: "`<type>/<id>`" }
        request: { $ref: "#/components/schemas/JsonObject" }
    Accepted:
      type: object
      properties:
        last_error: { type: string, description: Why the last try at this need gave nothing. }
    CallbackResult:
      type: object
      required: [satisfied]
      properties:
        satisfied: { type: boolean }
    Enumeration:
      type: object
      required: [needs]
      properties:
        needs: { type: array, items: { type: string } }
        held:
          description: Those that are the caller's to provide. Other implementations may leave it out.
          type: object
          additionalProperties:
            type: object
            required: [request, digest]
            properties:
              request: { $ref: "#/components/schemas/JsonObject" }
              digest: { type: [string, "null"], description: The hex SHA-256 of the payload that satisfied it. }
    Trigger:
      type: object
      properties:
        systemd: { type: boolean, description: Whether a unit asks. The handler is told. }
        rotate:
          description: Keep cached responses from the handler, for all entries or for these `<host>:<type>/<id>`.
          anyOf: [{ type: boolean }, { type: array, items: { type: string } }]
    RunResult:
      type: object
      required: [entries, delivered, problems]
      properties:
        entries: { type: integer }
        delivered: { type: integer }
        problems: { type: array, items: { type: string } }
    SweepResult:
      type: object
      required: [removed, recovered, delivered, problems]
      properties:
        removed: { type: array, items: { type: string } }
        recovered: { type: array, items: { type: string } }
        delivered: { type: integer }
        problems: { type: array, items: { type: string } }
    NagResult:
      type: object
      required: [asked]
      properties:
        asked: { type: array, items: { type: string } }
    RuntimeSync:
      type: object
      properties:
        needs:
          description: The operator's whole set, by `<type>/<id>`, each with its request. Left out, it stays as it is.
          type: object
          additionalProperties: { $ref: "#/components/schemas/JsonObject" }
        known: { type: string, description: The `revision` that the operator has. }
    RuntimeStatus:
      type: object
      required: [declared, revision]
      properties:
        declared: { type: boolean, description: Whether the agent has this operator's set. }
        revision: { type: string }
        needs:
          description: Left out when the revision is the known one.
          type: object
          additionalProperties:
            type: object
            required: [satisfied]
            properties:
              satisfied: { type: boolean }
              payload: { type: string, description: In base64. }
              reason: { type: string }
              refused: { type: boolean, description: This host may not ask for its type. }
