tags:
  - name: Identity
    description: Users, service accounts and their API keys.
paths:
  /api/v1/me:
    get:
      operationId: getMe
      x-sdk: me
      summary: Describe the caller
      x-action: identity.self.read
      responses:
        "200":
          description: Who the token belongs to, and the roles that it carries.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Me" }
  /api/v1/me/keys:
    get:
      operationId: listMyKeys
      x-sdk: myKeys.list
      summary: List the caller's API keys
      x-action: identity.own_key.manage
      parameters:
        - $ref: "#/components/parameters/Limit"
        - $ref: "#/components/parameters/Cursor"
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/ApiKeyPage" }
  /api/v1/me/keys/{key_id}:
    delete:
      operationId: revokeMyKey
      x-sdk: myKeys.revoke
      x-unconditional: It can be made and ended, and never changed.
      summary: Revoke one of the caller's API keys
      x-action: identity.own_key.manage
      responses:
        "200":
          description: Revoked, from the next request on.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/ApiKey" }

  /api/v1/admin/users:
    get:
      operationId: listUsers
      x-sdk: users.list
      summary: List users
      description: A user of an identity provider is known from their first request on.
      x-action: identity.user.read
      parameters:
        - $ref: "#/components/parameters/Limit"
        - $ref: "#/components/parameters/Cursor"
        - $ref: "#/components/parameters/Search"
        - { name: subject, in: query, schema: { type: string, maxLength: 255 } }
        - { name: email, in: query, description: In any letter case., schema: { type: string, maxLength: 320 } }
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/UserPage" }
    post:
      operationId: createUser
      x-sdk: users.create
      summary: Create a user
      description: >-
        With `issuer` and `subject`, a user of an identity provider ahead of their first request. Without them, a
        local user, who signs in with API keys.
      x-action: identity.user.create
      x-idempotent: true
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/UserCreate" }
      responses:
        "201":
          description: The user.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/User" }
  /api/v1/admin/users/{user_id}:
    get:
      operationId: getUser
      x-sdk: users.get
      summary: Get a user
      x-action: identity.user.read
      responses:
        "200":
          description: The user.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/User" }
  /api/v1/admin/users/{user_id}/keys:
    get:
      operationId: listUserKeys
      x-sdk: users.listKeys
      summary: List a user's API keys
      x-action: identity.user.read
      parameters:
        - $ref: "#/components/parameters/Limit"
        - $ref: "#/components/parameters/Cursor"
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/ApiKeyPage" }
    post:
      operationId: createUserKey
      x-sdk: users.createKey
      summary: Issue an API key to a local user
      description: A user of an identity provider gets none (409 `invalid_state`), as it would outlive their account there.
      x-action: identity.user_key.create
      x-idempotent: true
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/ApiKeyCreate" }
      responses:
        "201":
          description: The key, with its token. Only a repeat with the same idempotency key shows it again.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/IssuedApiKey" }
  /api/v1/admin/users/{user_id}/keys/{key_id}:
    delete:
      operationId: revokeUserKey
      x-sdk: users.revokeKey
      x-unconditional: It can be made and ended, and never changed.
      summary: Revoke a user's API key
      x-action: identity.user_key.revoke
      responses:
        "200":
          description: Revoked, from the next request on.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/ApiKey" }

  /api/v1/projects/{project_id}/service-accounts:
    get:
      operationId: listServiceAccounts
      x-sdk: serviceAccounts.list
      summary: List service accounts
      x-action: identity.service_account.read
      parameters:
        - $ref: "#/components/parameters/Limit"
        - $ref: "#/components/parameters/Cursor"
        - $ref: "#/components/parameters/Search"
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/ServiceAccountPage" }
    post:
      operationId: createServiceAccount
      x-sdk: serviceAccounts.create
      summary: Create a service account
      description: Only a platform role makes, revokes or manages the keys of an account with the `operator` scope.
      x-action: identity.service_account.write
      x-idempotent: true
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/ServiceAccountCreate" }
      responses:
        "201":
          description: The account. It has no key yet.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/ServiceAccount" }
  /api/v1/projects/{project_id}/service-accounts/{service_account_id}:
    get:
      operationId: getServiceAccount
      x-sdk: serviceAccounts.get
      summary: Get a service account
      x-action: identity.service_account.read
      responses:
        "200":
          description: The account.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/ServiceAccount" }
    delete:
      operationId: revokeServiceAccount
      x-sdk: serviceAccounts.revoke
      x-unconditional: It can be made and ended, and never changed.
      summary: Revoke a service account and its keys
      description: This is final. The instances of a revoked operator can only be force-deleted.
      x-action: identity.service_account.write
      responses:
        "200":
          description: Revoked.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/ServiceAccount" }
  /api/v1/projects/{project_id}/service-accounts/{service_account_id}/keys:
    get:
      operationId: listServiceAccountKeys
      x-sdk: serviceAccounts.listKeys
      summary: List a service account's API keys
      x-action: identity.service_account.read
      parameters:
        - $ref: "#/components/parameters/Limit"
        - $ref: "#/components/parameters/Cursor"
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/ApiKeyPage" }
    post:
      operationId: createServiceAccountKey
      x-sdk: serviceAccounts.createKey
      summary: Issue an API key to a service account
      x-action: identity.service_account.write
      x-idempotent: true
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/ApiKeyCreate" }
      responses:
        "201":
          description: The key, with its token. Only a repeat with the same idempotency key shows it again.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/IssuedApiKey" }
  /api/v1/projects/{project_id}/service-accounts/{service_account_id}/keys/{key_id}:
    delete:
      operationId: revokeServiceAccountKey
      x-sdk: serviceAccounts.revokeKey
      x-unconditional: It can be made and ended, and never changed.
      summary: Revoke a service account's API key
      x-action: identity.service_account.write
      responses:
        "200":
          description: Revoked, from the next request on.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/ApiKey" }

components:
  parameters:
    KeyId: { name: key_id, in: path, required: true, schema: { $ref: "#/components/schemas/Id" } }
    ServiceAccountId:
      { name: service_account_id, in: path, required: true, schema: { $ref: "#/components/schemas/Id" } }
  schemas:
    Me:
      description: Exactly one of `user` and `service_account` is set.
      type: object
      required: [user, service_account, confined_project_id, roles]
      properties:
        user:
          oneOf: [{ $ref: "#/components/schemas/User" }, { type: "null" }]
        service_account:
          oneOf: [{ $ref: "#/components/schemas/ServiceAccount" }, { type: "null" }]
        confined_project_id:
          description: The only project that the token works in, if it is a service account's or has a `pid` claim.
          type: [string, "null"]
          format: uuid
        roles:
          description: The roles that the token carries, from memberships and from its own claims.
          type: array
          items:
            type: object
            required: [role, org_id, project_id, expires_at]
            properties:
              role: { $ref: "#/components/schemas/Role" }
              org_id: { $ref: "#/components/schemas/NullableId" }
              project_id: { $ref: "#/components/schemas/NullableId" }
              expires_at: { $ref: "#/components/schemas/NullableTimestamp" }
        warnings:
          description: Why the caller may hold less than they expect, such as a token that had no room for their groups.
          type: array
          items: { type: string }
    User:
      type: object
      required: [id, issuer, subject, display_name, email, created_at]
      properties:
        id: { $ref: "#/components/schemas/Id" }
        issuer: { type: [string, "null"], description: Null for a local user. }
        subject: { type: [string, "null"] }
        subject_claim:
          description: The claim that `subject` came from. Null until a user whom an admin added signs in.
          type: [string, "null"]
        display_name: { type: [string, "null"] }
        email: { type: [string, "null"], description: For people to read. It grants nothing. }
        created_at: { $ref: "#/components/schemas/Timestamp" }
        disabled_at: { $ref: "#/components/schemas/NullableTimestamp", description: Set while they cannot sign in. }
        erased_at:
          {
            $ref: "#/components/schemas/NullableTimestamp",
            description: "If it is set, the subject, name and address are null.",
          }
    UserCreate:
      type: object
      additionalProperties: false
      required: [display_name]
      properties:
        display_name: { $ref: "#/components/schemas/DisplayName" }
        email: { type: string, minLength: 3, maxLength: 320 }
        issuer: { type: string, minLength: 1, maxLength: 255 }
        subject: { type: string, minLength: 1, maxLength: 255 }

    ServiceAccountScope:
      description: >-
        What a service account may do in its project. `operator` claims work, reports on it and reads instances.
      type: string
      enum:
        [
          "instances:read",
          "instances:create",
          "instances:stop",
          "instances:upgrade",
          "instances:reveal",
          "instances:rotate",
          "instances:act",
          "instances:logs",
          "backups:create",
          "members:operate",
          "artifacts:read",
          "artifacts:publish",
          "artifacts:manage",
          "events:read",
          "usage:read",
          "promises:read",
          "promises:create",
          "promises:settle",
          operator,
        ]
    ServiceAccount:
      type: object
      required: [id, org_id, project_id, display_name, scopes, fleet_operator_id, created_at, revoked_at]
      properties:
        id: { $ref: "#/components/schemas/Id" }
        org_id: { $ref: "#/components/schemas/Id" }
        project_id: { $ref: "#/components/schemas/Id" }
        display_name: { $ref: "#/components/schemas/DisplayName" }
        scopes: { type: array, items: { $ref: "#/components/schemas/ServiceAccountScope" } }
        fleet_operator_id:
          { $ref: "#/components/schemas/NullableId", description: "Set on the account that a fleet operator acts as." }
        created_at: { $ref: "#/components/schemas/Timestamp" }
        revoked_at: { $ref: "#/components/schemas/NullableTimestamp" }
    ServiceAccountCreate:
      type: object
      additionalProperties: false
      required: [display_name, scopes]
      properties:
        display_name: { $ref: "#/components/schemas/DisplayName" }
        scopes: { type: array, minItems: 1, maxItems: 32, items: { $ref: "#/components/schemas/ServiceAccountScope" } }

    ApiKey:
      type: object
      required: [id, display_name, prefix, created_at, expires_at, revoked_at]
      properties:
        id: { $ref: "#/components/schemas/Id" }
        display_name: { $ref: "#/components/schemas/DisplayName" }
        prefix: { type: string, description: "The token's first characters, to tell keys apart." }
        created_at: { $ref: "#/components/schemas/Timestamp" }
        expires_at: { $ref: "#/components/schemas/NullableTimestamp" }
        revoked_at: { $ref: "#/components/schemas/NullableTimestamp" }
        locks_out:
          description: >-
            Whom revoking it would lock out. In a user's list it is on a key that is their only way to sign in:
            `platform` if no other `platform_superadmin` can sign in, and otherwise `user`.
          type: string
          enum: [user, platform]
    IssuedApiKey:
      allOf:
        - { $ref: "#/components/schemas/ApiKey" }
        - type: object
          required: [token]
          properties:
            token: { type: string, description: The bearer token. Appyard keeps only its hash. }
    ApiKeyCreate:
      type: object
      additionalProperties: false
      required: [display_name]
      properties:
        display_name: { $ref: "#/components/schemas/DisplayName" }
        expires_in_seconds:
          description: Left out, the key lasts until it is revoked.
          type: integer
          minimum: 1
          maximum: 315360000
