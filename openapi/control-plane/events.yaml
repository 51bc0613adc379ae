tags:
  - name: Events
    description: What happened in a project, an org or everywhere, in order. An event commits with its change.
paths:
  /api/v1/<level>/events:
    get:
      operationId: list<Level>Events
      x-sdk: by-hand
      summary: Read <a level>'s event feed, waiting for events if need be
      description: A reader that passes each `next_cursor` back misses no event and sees none twice.
      x-action: apps.event.<level>.read
      x-at:
        project: { operationId: listEvents, x-action: apps.event.read }
      parameters:
        - $ref: "#/components/parameters/Limit"
        - $ref: "#/components/parameters/Cursor"
        - $ref: "#/components/parameters/Wait"
        - $ref: "#/components/parameters/EventsFrom"
        - $ref: "#/components/parameters/EventTypeFilter"
        - $ref: "#/components/parameters/InstanceFilter"
        - $ref: "#/components/parameters/CorrelationFilter"
      responses:
        "200":
          description: Oldest first.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/EventPage" }
  /api/v1/<level>/events/stream:
    get:
      operationId: stream<Level>Events
      x-sdk: none
      summary: Follow <a level>'s event feed as server-sent events
      x-action: apps.event.<level>.read
      x-at:
        project: { operationId: streamEvents, x-action: apps.event.read }
      parameters:
        - $ref: "#/components/parameters/Cursor"
        - { name: Last-Event-ID, in: header, description: It wins over `cursor`., schema: { type: string } }
        - name: seconds
          in: query
          description: End the stream once this long has passed and it has caught up.
          schema: { type: integer, minimum: 0, maximum: 86400, default: 86400 }
        - $ref: "#/components/parameters/EventsFrom"
        - $ref: "#/components/parameters/EventTypeFilter"
        - $ref: "#/components/parameters/InstanceFilter"
        - $ref: "#/components/parameters/CorrelationFilter"
      responses:
        "200":
          description: Each event has its cursor as `id`, its type as `event`, and its JSON as `data`.
          content:
            text/event-stream:
              schema: { type: string }

components:
  parameters:
    EventsFrom:
      name: from
      in: query
      description: Where to begin when there is no `cursor`.
      schema: { type: string, enum: [start, now], default: start }
    EventTypeFilter:
      name: event_type
      in: query
      description: Repeat it for several.
      schema: { type: array, maxItems: 50, items: { $ref: "#/components/schemas/EventType" } }
    InstanceFilter: { name: app_instance_id, in: query, schema: { $ref: "#/components/schemas/Id" } }
  schemas:
    EventPage:
      type: object
      required: [items, next_cursor, has_more]
      properties:
        items: { type: array, items: { $ref: "#/components/schemas/Event" } }
        next_cursor: { type: string, description: Where to resume. It is never null. }
        has_more: { type: boolean, description: Whether more events are ready now. }
    EventType:
      oneOf:
        - { $ref: "#/components/schemas/ArtifactEventType" }
        - { $ref: "#/components/schemas/BackupEventType" }
        - { $ref: "#/components/schemas/EntitlementEventType" }
        - { $ref: "#/components/schemas/InstallationEventType" }
        - { $ref: "#/components/schemas/InstanceEventType" }
        - { $ref: "#/components/schemas/OperatorEventType" }
        - { $ref: "#/components/schemas/PromiseEventType" }
        - { $ref: "#/components/schemas/SharedRuntimeEventType" }
        - { $ref: "#/components/schemas/SubscriptionEventType" }
        - { $ref: "#/components/schemas/MemberOperationEventType" }
        - { $ref: "#/components/schemas/MemberEventType" }
        - { $ref: "#/components/schemas/UsageEventType" }
        - { $ref: "#/components/schemas/FleetUpgradeEventType" }
        - { $ref: "#/components/schemas/MaintenanceWindowEventType" }
        - { $ref: "#/components/schemas/ScheduledUpgradeEventType" }
        - { $ref: "#/components/schemas/SignUpEventType" }
        - { $ref: "#/components/schemas/UserEventType" }
        - { $ref: "#/components/schemas/PlanEventType" }
        - { $ref: "#/components/schemas/PlanSubscriptionEventType" }
        - { $ref: "#/components/schemas/BillingAccountEventType" }
        - { $ref: "#/components/schemas/CreditEventType" }
        - { $ref: "#/components/schemas/InvoiceEventType" }
        - { $ref: "#/components/schemas/PaymentEventType" }
        - { $ref: "#/components/schemas/PaymentMethodEventType" }
        - { $ref: "#/components/schemas/OffBoardingEventType" }
        - { $ref: "#/components/schemas/BudgetEventType" }
        - { $ref: "#/components/schemas/BillingHoldEventType" }
    Event:
      oneOf:
        - { $ref: "#/components/schemas/ArtifactEvent" }
        - { $ref: "#/components/schemas/BackupEvent" }
        - { $ref: "#/components/schemas/EntitlementEvent" }
        - { $ref: "#/components/schemas/InstallationEvent" }
        - { $ref: "#/components/schemas/InstanceEvent" }
        - { $ref: "#/components/schemas/OperatorEvent" }
        - { $ref: "#/components/schemas/PromiseEvent" }
        - { $ref: "#/components/schemas/SharedRuntimeEvent" }
        - { $ref: "#/components/schemas/SubscriptionEvent" }
        - { $ref: "#/components/schemas/MemberOperationEvent" }
        - { $ref: "#/components/schemas/MemberEvent" }
        - { $ref: "#/components/schemas/UsageEvent" }
        - { $ref: "#/components/schemas/FleetUpgradeEvent" }
        - { $ref: "#/components/schemas/MaintenanceWindowEvent" }
        - { $ref: "#/components/schemas/ScheduledUpgradeEvent" }
        - { $ref: "#/components/schemas/SignUpEvent" }
        - { $ref: "#/components/schemas/UserEvent" }
        - { $ref: "#/components/schemas/PlanEvent" }
        - { $ref: "#/components/schemas/PlanSubscriptionEvent" }
        - { $ref: "#/components/schemas/BillingAccountEvent" }
        - { $ref: "#/components/schemas/CreditEvent" }
        - { $ref: "#/components/schemas/InvoiceEvent" }
        - { $ref: "#/components/schemas/PaymentEvent" }
        - { $ref: "#/components/schemas/PaymentMethodEvent" }
        - { $ref: "#/components/schemas/OffBoardingEvent" }
        - { $ref: "#/components/schemas/BudgetEvent" }
        - { $ref: "#/components/schemas/BillingHoldEvent" }
    EventEnvelope:
      type: object
      required: [event_id, occurred_at, version, correlation_id, traceparent]
      properties:
        event_id: { $ref: "#/components/schemas/Id" }
        occurred_at: { $ref: "#/components/schemas/Timestamp" }
        version: { type: integer, description: Of the payload's shape. }
        correlation_id: { type: string }
        traceparent: { type: [string, "null"] }

    EntitlementEventType: { type: string, enum: [apps.entitlement.updated] }
    EntitlementEvent:
      allOf:
        - { $ref: "#/components/schemas/EventEnvelope" }
        - type: object
          required: [event_type, payload]
          properties:
            event_type: { $ref: "#/components/schemas/EntitlementEventType" }
            payload:
              type: object
              required: [org_id, project_id, app_slug, enabled]
              properties:
                org_id: { $ref: "#/components/schemas/Id" }
                project_id: { $ref: "#/components/schemas/Id" }
                app_slug: { $ref: "#/components/schemas/Slug" }
                enabled: { type: boolean }

    InstanceEventType:
      type: string
      enum:
        - apps.instance.requested
        - apps.instance.deploying
        - apps.instance.running
        - apps.instance.failed
        - apps.instance.stopped
        - apps.instance.deleting
        - apps.instance.deleted
        - apps.instance.updated
        - apps.instance.upgrading
        - apps.instance.upgraded
        - apps.instance.upgrade_failed
        - apps.instance.restarted
        - apps.instance.links_changed
        - apps.instance.relinked
        - apps.instance.credentials_rotated
        - apps.instance.action_succeeded
        - apps.instance.action_failed
        - apps.instance.backup_restored
        - apps.instance.backup_restore_failed
        - apps.instance.queued
        - apps.instance.placed
        - apps.instance.moving
        - apps.instance.moved
        - apps.instance.move_failed
        - apps.instance.operation_updated
        - apps.instance.health_changed
        - apps.instance.runtime_state_changed
    InstanceEvent:
      allOf:
        - { $ref: "#/components/schemas/EventEnvelope" }
        - type: object
          required: [event_type, payload]
          properties:
            event_type: { $ref: "#/components/schemas/InstanceEventType" }
            payload:
              type: object
              required:
                [
                  org_id,
                  project_id,
                  app_slug,
                  app_version,
                  artifact_digest,
                  app_instance_id,
                  revision,
                  status,
                  health,
                  reason,
                ]
              properties:
                org_id: { $ref: "#/components/schemas/Id" }
                project_id: { $ref: "#/components/schemas/Id" }
                app_slug: { $ref: "#/components/schemas/Slug" }
                app_version: { $ref: "#/components/schemas/Semver" }
                artifact_digest: { type: [string, "null"] }
                app_instance_id: { $ref: "#/components/schemas/Id" }
                revision: { type: integer, description: The instance's after this change. Each revision has one event. }
                status: { $ref: "#/components/schemas/AppInstanceStatus" }
                health: { $ref: "#/components/schemas/HealthStatus" }
                reason: { type: [string, "null"], description: "Why it failed, is unhealthy, or is waiting." }
                action: { type: string, description: "Its name, in `action_succeeded` and `action_failed`." }
                operation_id: { $ref: "#/components/schemas/Id", description: With `action`. }
                from_version:
                  {
                    $ref: "#/components/schemas/Semver",
                    description: "In `upgrading`, `upgraded` and `upgrade_failed`.",
                  }
                to_version:
                  {
                    $ref: "#/components/schemas/Semver",
                    description: "The same as `from_version` if only the config or the artifact changes.",
                  }
