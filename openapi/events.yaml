# `npm run generate` copies in the schemas that this document names from the control plane's contract, and
# fails unless there is one message here for each event type there.
asyncapi: 3.0.0
info:
  title: Appyard events
  version: 0.1.0
  description: >-
    Every event commits with the change that it tells of. Later releases add types and fields, and readers must
    bear them.
defaultContentType: application/json
channels:
  projectFeed:
    address: /api/v1/projects/{project_id}/events
    description: A project's feed, read over HTTP with a cursor, oldest first.
    parameters:
      project_id: { description: The project's id. }
    messages:
      apps.entitlement.updated:
        summary: An entitlement was set.
        payload:
          allOf:
            - $ref: "#/components/schemas/EntitlementEvent"
            - { type: object, properties: { event_type: { const: apps.entitlement.updated } } }
      apps.instance.requested:
        summary: An instance was requested, retried, or handed back by its first operator.
        payload:
          allOf:
            - $ref: "#/components/schemas/InstanceEvent"
            - { type: object, properties: { event_type: { const: apps.instance.requested } } }
      apps.instance.deploying:
        summary: An operator claimed the deploy.
        payload:
          allOf:
            - $ref: "#/components/schemas/InstanceEvent"
            - { type: object, properties: { event_type: { const: apps.instance.deploying } } }
      apps.instance.running:
        summary: The operator reported success.
        payload:
          allOf:
            - $ref: "#/components/schemas/InstanceEvent"
            - { type: object, properties: { event_type: { const: apps.instance.running } } }
      apps.instance.failed:
        summary: The deploy failed or ran out of time or attempts, or the workload died.
        payload:
          allOf:
            - $ref: "#/components/schemas/InstanceEvent"
            - { type: object, properties: { event_type: { const: apps.instance.failed } } }
      apps.instance.deleting:
        summary: Deletion was requested.
        payload:
          allOf:
            - $ref: "#/components/schemas/InstanceEvent"
            - { type: object, properties: { event_type: { const: apps.instance.deleting } } }
      apps.instance.deleted:
        summary: The instance is gone.
        payload:
          allOf:
            - $ref: "#/components/schemas/InstanceEvent"
            - { type: object, properties: { event_type: { const: apps.instance.deleted } } }
      apps.instance.operation_updated:
        summary: An attempt began, failed or was declined, or a teardown is held up. The status is as before.
        payload:
          allOf:
            - $ref: "#/components/schemas/InstanceEvent"
            - { type: object, properties: { event_type: { const: apps.instance.operation_updated } } }
      apps.instance.health_changed:
        summary: A running instance's health changed.
        payload:
          allOf:
            - $ref: "#/components/schemas/InstanceEvent"
            - { type: object, properties: { event_type: { const: apps.instance.health_changed } } }
      apps.instance.runtime_state_changed:
        summary: The operator reported a new runtime state between operations.
        payload:
          allOf:
            - $ref: "#/components/schemas/InstanceEvent"
            - { type: object, properties: { event_type: { const: apps.instance.runtime_state_changed } } }
operations:
  sendProjectEvent:
    action: send
    channel: { $ref: "#/channels/projectFeed" }
