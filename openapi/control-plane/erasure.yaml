tags:
  - name: Disabling and erasing users
    description: A disabled user cannot sign in. An erased one has also lost their name, address and roles, and keeps their id.
paths:
  /api/v1/admin/users/{user_id}/disable:
    post:
      operationId: disableUser
      x-sdk: users.disable
      summary: Disable a user
      description: >-
        Their tokens get 401 `user_disabled`. Their API keys and pending invitations are revoked, and their roles stay.
        409 `last_owner` for the last `platform_superadmin`.
      x-action: identity.user.disable
      x-repeatable: true
      responses: &user
        "200":
          description: The user.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/User" }
  /api/v1/admin/users/{user_id}/enable:
    post:
      operationId: enableUser
      x-sdk: users.enable
      summary: Let a disabled user sign in again
      description: What was revoked stays so. 409 `invalid_state` for an erased user.
      x-action: identity.user.disable
      x-repeatable: true
      responses: *user
  /api/v1/admin/users/{user_id}/erase:
    post:
      operationId: eraseUser
      x-sdk: { method: users.erase, optionalBody: true }
      summary: Erase a user's name and address
      description: >-
        This is final. It also disables them and removes their roles. 409 `last_owner` while they are the last owner of the
        platform, or of an org that is not archived.
      x-action: identity.user.erase
      x-repeatable: true
      requestBody:
        content:
          application/json:
            schema: { $ref: "#/components/schemas/UserErase" }
      responses: *user
  /api/v1/me/erase:
    post:
      operationId: eraseMe
      x-sdk: eraseMe
      summary: Erase the caller's own name and address
      description: >-
        As a superadmin's erasure, and the caller cannot sign in again. It is also refused while an org of theirs is in
        debt, with 409 `org_in_debt`, and to a token that is confined to a project.
      x-action: identity.self.erase
      responses: *user

components:
  schemas:
    UserErase:
      type: object
      additionalProperties: false
      properties:
        allow_return:
          description: >-
            Also forget the digest of their subject, so that a later sign-in makes a new user, with new trials, instead of
            being refused. It can be asked for after an erasure too.
          type: boolean
    UserEventType: { type: string, enum: [apps.user.disabled, apps.user.enabled, apps.user.erased] }
    UserEvent:
      allOf:
        - { $ref: "#/components/schemas/EventEnvelope" }
        - type: object
          required: [event_type, payload]
          properties:
            event_type: { $ref: "#/components/schemas/UserEventType" }
            payload:
              type: object
              required: [org_id, project_id, user_id]
              properties:
                org_id: { $ref: "#/components/schemas/Id", description: All zeros. }
                project_id: { $ref: "#/components/schemas/Id", description: All zeros. }
                user_id: { $ref: "#/components/schemas/Id" }
