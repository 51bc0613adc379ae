# The contract of central, the billing service. The server's client and mock central are both typed from it.
openapi: 3.1.0
info:
  title: Central
  version: 0.1.0
  description: >-
    What a billing service implements for Appyard. Only the one route is required. Sequences, proofs and
    notifications are extensions that keep the two in step when a browser lies or never comes back.
servers:
  - url: /
security:
  - user: []
paths:
  /api/v1/projects/{project_id}/apps/{app_slug}/{action}:
    post:
      operationId: requestAction
      summary: Install, activate or uninstall an app
      description: Asking for what is already so must succeed, and must not bill again.
      parameters:
        - { name: project_id, in: path, required: true, schema: { type: string, format: uuid } }
        - { name: app_slug, in: path, required: true, schema: { type: string } }
        - { name: action, in: path, required: true, schema: { $ref: "#/components/schemas/Action" } }
        - { name: X-Correlation-ID, in: header, schema: { type: string } }
        - { name: traceparent, in: header, schema: { type: string } }
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/ActionRequest" }
      responses:
        "200":
          description: Done, or waiting for the user. Any other success or redirect counts as a failure.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/ActionResponse" }
        "401":
          description: The token is not valid. Appyard answers 502.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Refusal" }
        "402":
          description: Refused for want of payment. Appyard passes it on.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Refusal" }
        "403":
          description: Refused. Appyard passes it on.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Refusal" }
components:
  securitySchemes:
    user: { type: http, scheme: bearer, bearerFormat: JWT, description: "The user's own token, forwarded." }
  schemas:
    Action: { type: string, enum: [install, activate, uninstall] }
    Sequence:
      description: >-
        Rises with each change to one app in one project, and never starts again. A central that sends notifications
        must also put it in its answers and proofs, so that Appyard can tell which is the latest.
      type: integer
      minimum: 0
      maximum: 9007199254740991
    ActionRequest:
      type: object
      required: [callbackUrl]
      properties:
        callbackUrl:
          description: >-
            Has `action` and `state` in its query. After a checkout, redirect the browser to it with `status` of
            `success` or `cancelled` added, and `proof`.
          type: string
    ActionResponse:
      type: object
      required: [status]
      properties:
        status:
          type: string
          enum: [installed, activated, uninstalled, pending_install, pending_activation, pending_uninstall]
        redirectUrl: { type: string, description: An http(s) URL. A pending status must have one. }
        sequence: { $ref: "#/components/schemas/Sequence" }
    Refusal:
      type: object
      properties:
        error: { type: string, description: A code. }
        message: { type: string, description: Shown to the user. }
    ProofClaims:
      description: Of a JWT with `typ` `appyard-proof+jwt`, beside `iss`, `aud` and `exp`.
      type: object
      required: [nonce, action, status]
      properties:
        nonce: { type: string, description: The callback's `state`. }
        action: { $ref: "#/components/schemas/Action" }
        status: { type: string, enum: [success, cancelled] }
        sequence: { $ref: "#/components/schemas/Sequence" }
    BillingStatus:
      description: "`suspended` is activated and unpaid. To resume, send `activated`."
      type: string
      enum: [uninstalled, installed, activated, suspended]
    NotificationClaims:
      description: >-
        Of a JWT with `typ` `appyard-notification+jwt`, beside `iss`, `aud` and `exp`, that central posts to
        Appyard's `/api/v1/central/notifications`.
      type: object
      required: [project_id, app_id, status, sequence]
      properties:
        project_id: { type: string, format: uuid }
        app_id: { type: string, description: The app's slug. }
        status: { $ref: "#/components/schemas/BillingStatus" }
        sequence: { $ref: "#/components/schemas/Sequence" }
        nonce: { type: string, description: "The `state` of the request that this completes, if it completes one." }
