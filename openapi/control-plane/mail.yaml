tags:
  - name: Mail
    description: The mail that the server sends over SMTP, once `APPYARD_SMTP_URL` is set.
paths:
  /api/v1/admin/mail:
    get:
      operationId: getMailStatus
      x-sdk: mail.getStatus
      summary: See whether mail is on, and whether it gets through
      x-action: mail.platform.read
      responses:
        "200":
          description: The settings of the server that answers, and the outbox that all share.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/MailStatus" }
  /api/v1/admin/mail/messages:
    get:
      operationId: listMail
      x-sdk: mail.list
      summary: List the outbox
      description: It has one message for each recipient, and neither subjects nor texts.
      x-action: mail.platform.read
      parameters:
        - $ref: "#/components/parameters/Limit"
        - $ref: "#/components/parameters/Cursor"
        - { name: state, in: query, schema: { $ref: "#/components/schemas/MailState" } }
        - { name: kind, in: query, schema: { $ref: "#/components/schemas/MailKind" } }
        - { name: org_id, in: query, schema: { $ref: "#/components/schemas/Id" } }
        - { name: to, in: query, description: An address in any letter case., schema: { type: string, maxLength: 320 } }
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/MailPage" }
  /api/v1/admin/mail/retry:
    post:
      operationId: retryMail
      x-sdk: mail.retry
      summary: Try failed and waiting mail again now
      description: Mail that was sent or skipped is left as it is. One call takes up to 10,000 messages.
      x-action: mail.platform.write
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/MailRetry" }
      responses:
        "202":
          description: How many were queued.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/MailRetried" }
  /api/v1/admin/mail/test:
    post:
      operationId: sendTestMail
      x-sdk: mail.sendTest
      summary: Send a test mail now
      description: It is tried once, for up to 20 s, ahead of whatever is queued.
      x-action: mail.platform.write
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/MailTest" }
      responses:
        "200":
          description: The message, `sent` or `failed`.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Mail" }

components:
  schemas:
    MailAddress: { type: string, format: email, maxLength: 254 }
    MailKind:
      type: string
      enum:
        [
          invitation,
          invoice,
          payment_received,
          payment_failed,
          payment_refunded,
          refund_failed,
          payment_disputed,
          dispute_ended,
          budget_alert,
          hold_placed,
          hold_lifted,
          org_suspended,
          org_resumed,
          instances_failed,
          off_boarding_blocked,
          off_boarding_completed,
          off_boarding_cancelled,
          nobody_told,
          test,
        ]
    MailState:
      description: >-
        `sent` says that the mail server took it, and not that it arrived. `failed` was refused for good, or was
        tried for 3 days. `skipped` was not sent on purpose.
      type: string
      enum: [queued, sending, sent, failed, skipped]
    Mail:
      type: object
      required: [id, kind, state, to, user_id, org_id, org_name, attempts, reason, next_attempt_at, sent_at, created_at]
      properties:
        id: { $ref: "#/components/schemas/Id", description: It is also the first part of the Message-ID. }
        kind: { $ref: "#/components/schemas/MailKind" }
        state: { $ref: "#/components/schemas/MailState" }
        to: { type: [string, "null"], description: Null if nobody who should have got it has an address. }
        user_id: { $ref: "#/components/schemas/NullableId", description: "Null for an invitee, or a billing address." }
        org_id: { $ref: "#/components/schemas/NullableId" }
        org_name: { type: [string, "null"] }
        attempts: { type: integer }
        reason: { type: [string, "null"], description: "Why its last attempt failed, or why it was skipped." }
        next_attempt_at: { $ref: "#/components/schemas/NullableTimestamp" }
        sent_at: { $ref: "#/components/schemas/NullableTimestamp" }
        created_at: { $ref: "#/components/schemas/Timestamp" }
    MailStatus:
      type: object
      required: [enabled, server, from, queued, failed, last_sent_at, trouble]
      properties:
        enabled: { type: boolean }
        server: { type: [string, "null"], description: "`APPYARD_SMTP_URL`, without its user name and password." }
        from: { type: [string, "null"] }
        queued: { type: integer, description: Messages that wait or are being sent. }
        failed: { type: integer }
        last_sent_at: { $ref: "#/components/schemas/NullableTimestamp" }
        trouble: { type: [string, "null"], description: "Why the latest attempt failed, if it did." }
    MailRetry:
      description: Give one of the two.
      type: object
      additionalProperties: false
      properties:
        mail_id: { $ref: "#/components/schemas/Id" }
        since: { $ref: "#/components/schemas/Timestamp", description: All that were made from then on. }
    MailRetried:
      type: object
      required: [queued, has_more]
      properties:
        queued: { type: integer }
        has_more: { type: boolean }
    MailTest:
      type: object
      additionalProperties: false
      required: [to]
      properties:
        to: { $ref: "#/components/schemas/MailAddress" }
