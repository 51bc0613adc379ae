tags:
  - name: Installations for the platform
    description: Changing installations without central, hearing from central directly, and finding drift.
paths:
  /api/v1/admin/installations:
    get:
      operationId: listAllInstallations
      x-sdk: installations.list
      summary: List the installations of every project
      x-action: apps.fleet.read
      parameters:
        - $ref: "#/components/parameters/Limit"
        - $ref: "#/components/parameters/Cursor"
        - $ref: "#/components/parameters/OrgFilter"
        - $ref: "#/components/parameters/AppFilter"
        - name: state
          in: query
          description: "`installed` is neither activated nor suspended, and `activated` is not suspended."
          schema: { type: string, enum: [installed, activated, suspended] }
        - name: search
          in: query
          description: Words that must all be in the names or slugs of the app, the project and the org, in any case.
          schema: { type: string, maxLength: 200 }
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/InstallationSummaryPage" }
  /api/v1/admin/installation-drift:
    get:
      operationId: listInstallationDrift
      x-sdk: installations.listDrift
      summary: List what runs unpaid, and what is paid for and does not run
      x-action: apps.fleet.read
      parameters:
        - $ref: "#/components/parameters/Limit"
        - $ref: "#/components/parameters/Cursor"
        - $ref: "#/components/parameters/OrgFilter"
      responses:
        "200":
          description: By project and app.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/InstallationDriftPage" }
  /api/v1/admin/projects/{project_id}/installations/{app_slug}/install:
    post:
      operationId: forceInstallApp
      x-sdk: installations.install
      summary: Install an app without asking central
      description: The catalog, the policy and the entitlement are checked as for a tenant.
      x-action: apps.installation.override
      x-mutation-flag: true
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/InstallationOverride" }
      responses:
        "201":
          description: Installed.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/InstallationSummary" }
  /api/v1/admin/projects/{project_id}/installations/{app_slug}/activate:
    post:
      operationId: forceActivateApp
      x-sdk: installations.activate
      summary: Activate an app without asking central
      description: For a customer who is invoiced.
      x-action: apps.installation.override
      x-mutation-flag: true
      x-repeatable: true
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/ActivationOverride" }
      responses:
        "200":
          description: The installation.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/InstallationSummary" }
  /api/v1/admin/projects/{project_id}/installations/{app_slug}/suspend:
    post:
      operationId: suspendApp
      x-sdk: installations.suspend
      summary: Suspend an installation
      description: Its instances are stopped, and none is created or started until it is resumed.
      x-action: apps.installation.override
      x-mutation-flag: true
      x-repeatable: true
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/InstallationOverride" }
      responses:
        "200":
          description: The installation.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/InstallationSummary" }
  /api/v1/admin/projects/{project_id}/installations/{app_slug}/resume:
    post:
      operationId: resumeApp
      x-sdk: installations.resume
      summary: Lift a suspension
      description: Once none is left, the instances that were stopped by it are started.
      x-action: apps.installation.override
      x-mutation-flag: true
      x-repeatable: true
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/InstallationResume" }
      responses:
        "200":
          description: The installation.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/InstallationSummary" }
  /api/v1/admin/projects/{project_id}/installations/{app_slug}/uninstall:
    post:
      operationId: forceUninstallApp
      x-sdk: installations.uninstall
      summary: Uninstall an app without asking central
      description: Every instance of it in the project must be deleted first.
      x-action: apps.installation.override
      x-mutation-flag: true
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/InstallationOverride" }
      responses:
        "204": { description: Uninstalled. }
  /api/v1/central/notifications:
    post:
      operationId: receiveCentralNotification
      x-sdk: none
      summary: Take central's word on an installation
      description: The signature stands in for a token. Central's contract has the claims.
      security: []
      x-repeatable: true
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/CentralNotification" }
      responses:
        "200":
          description: Received. Central need not send it again.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/CentralNotificationResult" }

components:
  schemas:
    InstallationOverride:
      type: object
      additionalProperties: false
      required: [reason]
      properties:
        reason: { $ref: "#/components/schemas/Reason" }
    ActivationOverride:
      type: object
      additionalProperties: false
      required: [reason]
      properties:
        reason: { $ref: "#/components/schemas/Reason" }
        plan: { $ref: "#/components/schemas/Slug", description: For an app with more than one active plan. }
    InstallationResume:
      type: object
      additionalProperties: false
      required: [reason]
      properties:
        reason: { $ref: "#/components/schemas/Reason" }
        override_central: { type: boolean, default: false, description: "Lift central's too, though it is unpaid." }
    InstallationDrift:
      type: object
      required: [kind, org_id, project_id, app_slug, app_instance_id]
      properties:
        kind:
          description: >-
            `running_unpaid`: an instance runs, though its app is suspended, or needs an activation that it lacks.
            `paid_not_running`: an app that needs activation has it, and no instance runs.
          type: string
          enum: [running_unpaid, paid_not_running]
        org_id: { $ref: "#/components/schemas/Id" }
        project_id: { $ref: "#/components/schemas/Id" }
        app_slug: { $ref: "#/components/schemas/Slug" }
        app_instance_id: { $ref: "#/components/schemas/NullableId" }
    CentralNotification:
      type: object
      additionalProperties: false
      required: [notification]
      properties:
        notification: { type: string, maxLength: 8192, description: A JWT of the type `appyard-notification+jwt`. }
    CentralNotificationResult:
      type: object
      required: [accepted]
      properties:
        accepted: { type: boolean, description: False for a duplicate or a stale one. }
