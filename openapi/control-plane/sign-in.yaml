tags:
  - name: Sign-in
    description: What a client needs to sign someone in, and to offer them only what they may do.
paths:
  /api/v1/sign-in-options:
    get:
      operationId: getSignInOptions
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
  /api/v1/me/permissions:
    get:
      operationId: getMyPermissions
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
    parameters:
      - $ref: "#/components/parameters/OrgId"
    get:
      operationId: getOrgPermissions
      summary: List the org's operations that the caller may call
      x-action: tenancy.org.read
      responses:
        "200":
          description: The operations.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Permissions" }
  /api/v1/projects/{project_id}/permissions:
    parameters:
      - $ref: "#/components/parameters/ProjectId"
    get:
      operationId: getProjectPermissions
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
          description: A public client of the identity provider, for the code flow with PKCE. Its access token is the bearer.
          type: [object, "null"]
          required: [issuer, client_id, scopes, resource]
          properties:
            issuer: { type: string }
            client_id: { type: string }
            scopes: { type: array, items: { type: string } }
            resource: { type: [string, "null"], description: The resource indicator (RFC 8707) to ask for. }
        demo_users:
          description: Empty other than under `appyard dev`.
          type: array
          items:
            type: object
            required: [name, token]
            properties:
              name: { type: string }
              token: { type: string }
    Permissions:
      type: object
      required: [operations]
      properties:
        operations:
          description: The `operationId` of each. Policy, or a resource's state, can still refuse a call.
          type: array
          items: { type: string }
