tags:
  - name: Sign-in
    description: What a client needs to sign someone in, and to offer them only what they may do.
paths:
  /api/v1/sign-in-options:
    get:
      operationId: getSignInOptions
      x-sdk: signInOptions
      summary: Tell how people sign in, other than by API key
      security: []
      parameters:
        - {
            name: Host,
            in: header,
            description: Demo users are given only for a loopback name.,
            schema: { type: string },
          }
      responses:
        "200":
          description: The ways to sign in.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/SignInOptions" }
  /api/v1/sign-in/redeem:
    post:
      operationId: redeemSignInCode
      x-sdk: signIn.redeem
      summary: Redeem the identity provider's code, with the client secret that the server holds
      description: >-
        404 unless the sign-in options say `through_server`. The provider's refusal is 401 `token_invalid`.
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/SignInCode" }
      responses:
        "200":
          description: The tokens.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/SignInTokens" }
  /api/v1/sign-in/renew:
    post:
      operationId: renewSignIn
      x-sdk: signIn.renew
      summary: Get a new token for a sign-in that went through the server
      description: >-
        401 `token_invalid` means that the sign-in has ended.
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/SignInRefreshToken" }
      responses:
        "200":
          description: The tokens.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/SignInTokens" }
  /api/v1/sign-in/revoke:
    post:
      operationId: revokeSignIn
      x-sdk: signIn.revoke
      summary: End a sign-in that went through the server
      description: >-
        The provider is asked to revoke the refresh token, if it has an endpoint for that.
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/SignInRefreshToken" }
      responses:
        "204":
          description: Done.
  /api/v1/me/permissions:
    get:
      operationId: getMyPermissions
      x-sdk: permissions
      summary: List the operations that the caller may call outside any org or project
      description: The admin routes are among them.
      x-action: identity.self.read
      responses:
        "200":
          description: The operations.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Permissions" }
  /api/v1/orgs/{org_id}/permissions:
    get:
      operationId: getOrgPermissions
      x-sdk: permissions
      summary: List the org's operations that the caller may call
      x-action: tenancy.org.read
      responses:
        "200":
          description: The operations.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Permissions" }
  /api/v1/projects/{project_id}/permissions:
    get:
      operationId: getProjectPermissions
      x-sdk: permissions
      summary: List the project's operations that the caller may call
      description: Those on its promises are among them.
      x-action: tenancy.project.read
      responses:
        "200":
          description: The operations.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Permissions" }

components:
  schemas:
    SignInOptions:
      type: object
      required: [oidc, demo_users]
      properties:
        oidc:
          description: A client of the identity provider, for the code flow with PKCE.
          type: [object, "null"]
          required: [issuer, client_id, scopes, resource]
          properties:
            issuer: { type: string }
            client_id: { type: string }
            scopes: { type: array, items: { type: string } }
            resource: { type: [string, "null"], description: The resource indicator (RFC 8707) to ask for. }
            parameters:
              description: More parameters for the authorization request.
              type: object
              additionalProperties: { type: string }
            bearer:
              description: Which of the provider's tokens to send to this API. If absent, the access token.
              type: string
              enum: [access_token, id_token]
            refresh_scope: { type: [string, "null"], description: The `scope` to send with a refresh token. }
            callback_port:
              { type: [integer, "null"], description: The port of the loopback redirect that the provider knows. }
            through_server:
              description: The client has a secret, so codes and refresh tokens go to this server and not to the provider.
              type: boolean
        invitation_sign_up:
          description: Whether an invitation's holder can make their own user and first API key.
          type: boolean
        sign_up: { $ref: "#/components/schemas/SignUpMode" }
        invitation_mail:
          description: Whether the server sends mail, so that an invitation may have an `email`.
          type: boolean
        demo_users:
          description: Empty other than under `appyard dev`.
          type: array
          items:
            type: object
            required: [name, token]
            properties:
              name: { type: string }
              token: { type: string }
    SignInCode:
      type: object
      additionalProperties: false
      required: [code, code_verifier, redirect_uri]
      properties:
        code: { type: string, minLength: 1, maxLength: 8192 }
        code_verifier: { type: string, pattern: "^[A-Za-z0-9._~-]{43,128}$" }
        redirect_uri:
          description: "The console's, or `http://127.0.0.1:<port>/callback`."
          type: string
          maxLength: 2048
    SignInRefreshToken:
      type: object
      additionalProperties: false
      required: [refresh_token]
      properties:
        refresh_token: { type: string, minLength: 1, maxLength: 16384 }
    SignInTokens:
      type: object
      required: [token, refresh_token, expires_in]
      properties:
        token: { type: string, description: The bearer token for this API. }
        refresh_token:
          description: Sealed, so that it works only here. After a renewal, null means that the earlier one stands.
          type: [string, "null"]
        expires_in: { type: [number, "null"], description: The token's life in seconds. }
    Permissions:
      type: object
      required: [operations, own_operations]
      properties:
        operations:
          description: The `operationId` of each. Policy, or a resource's state, can still refuse a call.
          type: array
          items: { type: string }
        own_operations:
          description: Those that the caller may also call, but only on an instance that they requested.
          type: array
          items: { type: string }
