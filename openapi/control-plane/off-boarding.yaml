tags:
  - name: Off-boarding
    description: Closing an org with all that is in it, and taking its records away.
paths:
  /api/v1/orgs/{org_id}/off-boarding/preview:
    get:
      operationId: previewOffBoarding
      x-sdk: offBoarding.preview
      summary: See what off-boarding the org would remove, cost and wait for
      x-action: off_boarding.org.read
      responses:
        "200":
          description: As things are now.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/OffBoardingPreview" }
  /api/v1/orgs/{org_id}/off-boarding:
    get:
      operationId: getOffBoarding
      x-sdk: offBoarding.get
      summary: Get the latest off-boarding of the org
      x-action: off_boarding.org.read
      description: 404 if none has been started. `wait` holds the request until it has ended, or needs somebody to act.
      parameters:
        - $ref: "#/components/parameters/Wait"
      responses:
        "200":
          description: The off-boarding.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/OffBoarding" }
    post:
      operationId: startOffBoarding
      x-sdk: offBoarding.start
      summary: Delete all that the org has, invoice it a last time, and archive it
      x-action: off_boarding.org.write
      description: >-
        It goes on by itself. Asking again while it runs adds the options given, and has it look at its obstacles at once.
        409 `deletion_protected` if an instance is protected, unless `delete_protected` is set.
      x-repeatable: true
      x-mutation-flag: true
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/OffBoardingStart" }
      responses:
        "202":
          description: It is under way.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/OffBoarding" }
  /api/v1/orgs/{org_id}/off-boarding/cancel:
    post:
      operationId: cancelOffBoarding
      x-sdk: offBoarding.cancel
      summary: Stop off-boarding the org
      x-action: off_boarding.org.write
      description: What has been deleted stays deleted. One that a platform role has asked for is that role's to cancel.
      x-repeatable: true
      responses:
        "200":
          description: Cancelled.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/OffBoarding" }
  /api/v1/admin/orgs/{org_id}/off-boarding/preview:
    get:
      operationId: previewAnyOffBoarding
      x-sdk: offBoardings.preview
      summary: See what off-boarding any org would remove, cost and wait for
      x-action: off_boarding.platform.read
      responses:
        "200":
          description: As things are now.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/OffBoardingPreview" }
  /api/v1/admin/orgs/{org_id}/off-boarding:
    get:
      operationId: getAnyOffBoarding
      x-sdk: offBoardings.get
      summary: Get the latest off-boarding of any org
      x-action: off_boarding.platform.read
      description: 404 if none has been started. `wait` holds the request until it has ended, or needs somebody to act.
      parameters:
        - $ref: "#/components/parameters/Wait"
      responses:
        "200":
          description: The off-boarding.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/OffBoarding" }
    post:
      operationId: startAnyOffBoarding
      x-sdk: offBoardings.start
      summary: Delete all that any org has, invoice it a last time, and archive it
      x-action: off_boarding.platform.write
      description: >-
        It goes on by itself. Asking again while it runs adds the options given, and has it look at its obstacles at once.
        409 `deletion_protected` if an instance is protected, unless `delete_protected` is set.
      x-repeatable: true
      x-mutation-flag: true
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/PlatformOffBoardingStart" }
      responses:
        "202":
          description: It is under way.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/OffBoarding" }
  /api/v1/admin/orgs/{org_id}/off-boarding/cancel:
    post:
      operationId: cancelAnyOffBoarding
      x-sdk: offBoardings.cancel
      summary: Stop off-boarding any org
      x-action: off_boarding.platform.write
      description: What has been deleted stays deleted.
      x-repeatable: true
      responses:
        "200":
          description: Cancelled.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/OffBoarding" }
  /api/v1/admin/off-boardings:
    get:
      operationId: listOffBoardings
      x-sdk: offBoardings.list
      summary: List every org's off-boardings
      x-action: off_boarding.platform.read
      parameters:
        - $ref: "#/components/parameters/Limit"
        - $ref: "#/components/parameters/Cursor"
        - { name: status, in: query, schema: { $ref: "#/components/schemas/OffBoardingStatus" } }
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/OffBoardingPage" }
  /api/v1/orgs/{org_id}/export:
    get:
      operationId: exportOrg
      x-sdk: export
      summary: Export the org's records
      description: It works for an archived org too, and leaves an audit entry.
      x-action: tenancy.org.export
      responses:
        "200":
          description: >-
            One JSON object on each line, `{type, data}`, with `project_id` for what is a project's. The last has the
            type `end`. An export that fails halfway is cut off.
          content:
            application/x-ndjson:
              schema: { type: string }

components:
  schemas:
    OffBoardingStart:
      type: object
      additionalProperties: false
      required: [confirm]
      properties:
        confirm: { $ref: "#/components/schemas/Slug", description: "The org's slug, to show that this org is meant." }
        delete_protected: { type: boolean, description: Delete instances that have `deletion_protection` too. }
        reason: { $ref: "#/components/schemas/Reason" }
    PlatformOffBoardingStart:
      type: object
      additionalProperties: false
      required: [confirm, reason]
      properties:
        confirm: { $ref: "#/components/schemas/Slug", description: "The org's slug, to show that this org is meant." }
        delete_protected: { type: boolean, description: Delete instances that have `deletion_protection` too. }
        force:
          type: boolean
          description: Force-delete instances whose teardown is stuck, and uninstall without central. It does not waive a bill.
        reason: { $ref: "#/components/schemas/Reason", description: The org sees it. }
    OffBoardingStatus: { type: string, enum: [running, completed, cancelled] }
    OffBoardingStep: { type: string, enum: [instances, installations, backups, invoice, payment, archive] }
    OffBoarding:
      type: object
      required:
        [
          id,
          org_id,
          org_name,
          status,
          step,
          obstacles,
          delete_protected,
          force,
          by_platform,
          reason,
          requested_by,
          invoice_ids,
          correlation_id,
          created_at,
          finished_at,
        ]
      properties:
        id: { $ref: "#/components/schemas/Id" }
        org_id: { $ref: "#/components/schemas/Id" }
        org_name: { type: string }
        status: { $ref: "#/components/schemas/OffBoardingStatus" }
        step: { $ref: "#/components/schemas/OffBoardingStep", description: The first that is not done. }
        obstacles:
          description: What it was waiting for when it last looked.
          type: array
          items: { $ref: "#/components/schemas/OffBoardingObstacle" }
        delete_protected: { type: boolean }
        force: { type: boolean }
        by_platform: { type: boolean, description: Whether a platform role has asked for it. }
        reason: { type: [string, "null"] }
        requested_by: { $ref: "#/components/schemas/Id", description: The user who started it. }
        invoice_ids:
          description: The invoices that it has issued.
          type: array
          items: { $ref: "#/components/schemas/Id" }
        correlation_id: { type: string, description: Of every event and audit entry that comes of it. }
        created_at: { $ref: "#/components/schemas/Timestamp" }
        finished_at: { $ref: "#/components/schemas/NullableTimestamp" }
    OffBoardingObstacle:
      type: object
      required: [kind, needs_action, message, count, items]
      properties:
        kind:
          type: string
          enum:
            [
              protected_instance,
              silent_operator,
              teardown,
              failed_teardown,
              central_installation,
              backup_removal,
              unpaid_invoice,
              disputed_credit,
              payment_in_progress,
              fault,
            ]
        needs_action: { type: boolean, description: False if it should pass by itself. }
        message: { type: string, description: "What is in the way, and who can do what about it." }
        count: { type: integer }
        items:
          description: Up to 20 of them.
          type: array
          items:
            type: object
            required: [id, display_name, project_id]
            properties:
              id:
                {
                  type: string,
                  description: "An instance's, a backup's or an invoice's id, an app's slug, or a currency.",
                }
              display_name: { type: string }
              project_id: { $ref: "#/components/schemas/NullableId" }
    OffBoardingPreview:
      type: object
      required: [org_id, removes, obstacles, balances, issues_invoice, waits_for_payment]
      properties:
        org_id: { $ref: "#/components/schemas/Id" }
        removes:
          description: What would be deleted, uninstalled or detached.
          type: array
          items: { $ref: "#/components/schemas/ArchiveObstacle" }
        obstacles:
          description: What somebody would have to act on.
          type: array
          items: { $ref: "#/components/schemas/OffBoardingObstacle" }
        balances:
          description: One for each currency in which the org has debt, cost or credit. None while invoicing is off.
          type: array
          items:
            type: object
            required: [currency, unpaid, last_invoice, credit_left]
            properties:
              currency: { $ref: "#/components/schemas/Currency" }
              unpaid: { type: string, description: What is due on open invoices. }
              last_invoice:
                { type: string, description: "What would be due on an invoice issued now, after tax and credit." }
              credit_left: { type: string, description: "What credit would be left. It is not paid out by itself." }
        issues_invoice: { type: boolean, description: Whether invoicing is on. }
        waits_for_payment:
          { type: boolean, description: Whether the org is archived only once its invoices are settled. }
    OffBoardingEventType:
      type: string
      enum:
        [apps.off_boarding.started, apps.off_boarding.blocked, apps.off_boarding.completed, apps.off_boarding.cancelled]
    OffBoardingEvent:
      allOf:
        - { $ref: "#/components/schemas/EventEnvelope" }
        - type: object
          required: [event_type, payload]
          properties:
            event_type: { $ref: "#/components/schemas/OffBoardingEventType" }
            payload:
              type: object
              required: [org_id, project_id, off_boarding_id, step, reason]
              properties:
                org_id: { $ref: "#/components/schemas/Id" }
                project_id: { $ref: "#/components/schemas/Id", description: All zeros. }
                off_boarding_id: { $ref: "#/components/schemas/Id" }
                step: { $ref: "#/components/schemas/OffBoardingStep" }
                reason:
                  type: [string, "null"]
                  description: In `blocked`, what somebody has to do. Otherwise the reason that was given, if any.
