tags:
  - name: Invitations
    description: >-
      A role for whoever holds the token, once. An invitation ends when it is accepted, expires or is revoked, or
      when its maker is removed or demoted.
paths:
  /api/v1/<level>/invitations:
    get:
      operationId: list<Level>Invitations
      x-sdk: invitations.list
      summary: List the <level>'s invitations
      x-action: membership.<level>.invite
      parameters:
        - $ref: "#/components/parameters/Limit"
        - $ref: "#/components/parameters/Cursor"
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/InvitationPage" }
    post:
      operationId: create<Level>Invitation
      x-sdk: invitations.create
      summary: Invite someone to the <level>
      x-action: membership.<level>.invite
      x-idempotent: true
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/<Level>InvitationCreate" }
      responses:
        "201":
          description: The invitation, with its token.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/IssuedInvitation" }
  /api/v1/<level>/invitations/{invitation_id}:
    delete:
      operationId: revoke<Level>Invitation
      x-sdk: invitations.revoke
      x-unconditional: It can be made and ended, and never changed.
      summary: Revoke an invitation to the <level>
      x-action: membership.<level>.invite
      responses:
        "200":
          description: The invitation. One that has ended is left as it is, so if its `state` is `accepted` the role stands.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Invitation" }
  /api/v1/invitations/preview:
    post:
      operationId: previewInvitation
      x-sdk: invitations.preview
      summary: See what an invitation offers
      description: It changes nothing. The token is in a body so that it stays out of logs.
      x-action: membership.invitation.accept
      x-repeatable: true
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/InvitationToken" }
      responses:
        "200":
          description: The offer, which may have ended.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/InvitationPreview" }
  /api/v1/invitations/accept:
    post:
      operationId: acceptInvitation
      x-sdk: invitations.accept
      summary: Accept an invitation
      description: >-
        A higher role that the caller has there is kept. An invitation that has ended is 409 `invalid_state`, other
        than for the user who accepted it, while they are a member.
      x-action: membership.invitation.accept
      x-repeatable: true
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/InvitationToken" }
      responses:
        "200":
          description: The caller's membership.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Membership" }
  /api/v1/invitations/sign-up:
    post:
      operationId: signUpByInvitation
      x-sdk: invitations.signUp
      summary: Accept an invitation as a new user, and get a first API key
      description: >-
        404 unless the sign-in options say `invitation_sign_up`. It always makes a new local user, and works once:
        an invitation that has ended is 409 `invalid_state`, for whoever used it too.
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/InvitationSignUp" }
      responses:
        "200":
          description: The new user's key, with its token, and their membership.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/FirstApiKey" }

components:
  parameters:
    InvitationId: { name: invitation_id, in: path, required: true, schema: { $ref: "#/components/schemas/Id" } }
  schemas:
    InviteeName:
      { type: string, minLength: 1, maxLength: 200, description: Whom it is for. It is a note and binds nobody. }
    InvitationState: { type: string, enum: [pending, accepted, revoked, expired] }
    Invitation:
      type: object
      required:
        [
          id,
          display_name,
          role,
          org_id,
          project_id,
          state,
          invited_by_user_id,
          accepted_by_user_id,
          mail,
          expires_at,
          created_at,
        ]
      properties:
        id: { $ref: "#/components/schemas/Id" }
        display_name: { $ref: "#/components/schemas/InviteeName" }
        role: { $ref: "#/components/schemas/Role" }
        org_id: { $ref: "#/components/schemas/NullableId" }
        project_id: { $ref: "#/components/schemas/NullableId" }
        state: { $ref: "#/components/schemas/InvitationState" }
        invited_by_user_id: { $ref: "#/components/schemas/Id" }
        accepted_by_user_id: { $ref: "#/components/schemas/NullableId" }
        mail:
          description: Null if it was not mailed, or the outbox no longer has the message.
          type: [object, "null"]
          required: [to, state]
          properties:
            to: { type: string }
            state: { $ref: "#/components/schemas/MailState" }
        expires_at: { $ref: "#/components/schemas/Timestamp" }
        created_at: { $ref: "#/components/schemas/Timestamp" }
    IssuedInvitation:
      allOf:
        - $ref: "#/components/schemas/Invitation"
        - type: object
          required: [token]
          properties:
            token: { type: string, description: "Shown only now. The console takes it at `/invitation#<token>`." }
    InvitationToken:
      type: object
      additionalProperties: false
      required: [token]
      properties:
        token: { type: string, minLength: 1, maxLength: 200 }
    InvitationSignUp:
      type: object
      additionalProperties: false
      required: [token, display_name]
      properties:
        token: { type: string, minLength: 1, maxLength: 200 }
        display_name: { type: string, pattern: "\\S", maxLength: 200, description: The new user's name. Not blank. }
    FirstApiKey:
      allOf:
        - $ref: "#/components/schemas/ApiKey"
        - type: object
          required: [token, membership]
          properties:
            token: { type: string, description: The new user's bearer token. Appyard keeps only its hash. }
            membership: { $ref: "#/components/schemas/Membership" }
    InvitationPreview:
      type: object
      required: [role, state, org_id, org_name, project_id, project_name, invited_by_name, expires_at]
      properties:
        role: { $ref: "#/components/schemas/Role" }
        state: { $ref: "#/components/schemas/InvitationState" }
        org_id: { $ref: "#/components/schemas/NullableId" }
        org_name: { type: [string, "null"] }
        project_id: { $ref: "#/components/schemas/NullableId" }
        project_name: { type: [string, "null"] }
        invited_by_name: { type: [string, "null"] }
        expires_at: { $ref: "#/components/schemas/Timestamp" }
    <Level>InvitationCreate:
      type: object
      additionalProperties: false
      required: [role, display_name]
      properties:
        role: { $ref: "#/components/schemas/<Level>Role" }
        display_name: { $ref: "#/components/schemas/InviteeName" }
        email:
          $ref: "#/components/schemas/MailAddress"
          description: >-
            Where to mail its link, if the sign-in options say `invitation_mail`. Anyone with the link can still
            accept. Past a day's limit on such mail it is 409 `limit_reached`, and no invitation is made.
        expires_in_seconds: { type: integer, minimum: 1, maximum: 2592000, default: 604800 }
