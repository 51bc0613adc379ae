tags:
  - name: Installations
    description: >-
      Whether a project has bought an app. Central, the billing service, agrees to each action first, and may send
      the browser through its checkout. These routes keep their protocol's own shapes: a success is
      `{success, data}`, and an error also has its code in `error`.
paths:
  /api/projects/{project_id}/apps:
    get:
      operationId: listInstallations
      x-sdk: { method: installations.list, returns: data.apps }
      summary: List a project's installations
      x-action: apps.installation.read
      responses:
        "200":
          description: All of them, by app.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/InstallationListReply" }
  /api/projects/{project_id}/apps/{app_slug}:
    parameters:
      - $ref: "#/components/parameters/ProjectId"
      - $ref: "#/components/parameters/InstalledAppSlug"
    get:
      operationId: getInstallation
      x-sdk: { method: installations.get, returns: data }
      summary: Get an installation
      x-action: apps.installation.read
      responses:
        "200":
          description: The installation.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/InstallationReply" }
    post:
      operationId: installApp
      x-sdk: by-hand
      summary: Install an app
      description: It must be active, and neither denied nor disabled here. A project with no entitlement gets one.
      x-action: apps.installation.write
      x-mutation-flag: true
      responses:
        "200":
          description: Central wants the browser first. Nothing has changed yet.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/RedirectReply" }
        "201":
          description: Installed.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/InstallationReply" }
    patch:
      operationId: updateInstallation
      x-sdk: { method: installations.update, returns: data }
      x-if-match: Installation
      summary: Replace an installation's settings
      x-action: apps.installation.write
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/InstallationUpdate" }
      responses:
        "200":
          description: The installation.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/InstallationReply" }
    delete:
      operationId: uninstallApp
      x-sdk: by-hand
      x-unconditional: Central decides it, outside any transaction and perhaps after a checkout.
      summary: Uninstall an app
      description: Every instance of it in the project must be deleted first.
      x-action: apps.installation.write
      x-mutation-flag: true
      x-repeatable: false
      responses:
        "200":
          description: Uninstalled, or central wants the browser first.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/ActionReply" }
  /api/projects/{project_id}/apps/{app_slug}/activate:
    parameters:
      - $ref: "#/components/parameters/ProjectId"
      - $ref: "#/components/parameters/InstalledAppSlug"
    post:
      operationId: activateApp
      x-sdk: by-hand
      summary: Activate an installed app, which starts its billing
      description: >-
        Central is not asked again about an app that is activated, and never about one with plans, whose activation begins a
        subscription. If Appyard collects with Stripe and the plan is paid, an org with no payment method first saves one at
        Stripe's Checkout. An API key is then refused with `payment_method_required`.
      x-action: apps.installation.write
      x-mutation-flag: true
      requestBody:
        content:
          application/json:
            schema: { $ref: "#/components/schemas/PlanChoice" }
      responses:
        "200":
          description: Activated, or central or Stripe wants the browser first.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/ActionReply" }
  /api/projects/{project_id}/apps/{app_slug}/callback:
    parameters:
      - $ref: "#/components/parameters/ProjectId"
      - $ref: "#/components/parameters/InstalledAppSlug"
    get:
      operationId: returnFromCheckout
      x-sdk: none
      summary: Where central or Stripe sends the browser back to
      description: >-
        The single-use `state` stands in for a token. A parameter may be repeated with the same value, and unknown
        ones are ignored.
      security: []
      x-page: true
      parameters:
        - { name: action, in: query, schema: &repeated { type: array, items: { type: string } } }
        - { name: status, in: query, schema: *repeated }
        - { name: state, in: query, schema: *repeated }
        - { name: proof, in: query, schema: *repeated }
      responses:
        "302":
          description: To the project's page after an uninstall, the app's setup after an activation, else the app's page.
          headers:
            Location: { schema: { type: string } }
    post:
      operationId: completeCheckout
      x-sdk: { method: installations.completeCheckout, returns: data }
      summary: Pass on a callback that landed in a front end of your own
      x-action: apps.installation.write
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/CheckoutCallback" }
      responses:
        "200":
          description: The action is completed or cancelled.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/CheckoutResultReply" }

components:
  parameters:
    InstalledAppSlug: { name: app_slug, in: path, required: true, schema: { type: string, maxLength: 200 } }
  schemas:
    InstallationAction: { type: string, enum: [install, activate, uninstall] }
    CheckoutStatus: { type: string, enum: [success, cancelled] }
    SuspendedBy:
      description: Each suspends and resumes for itself, and the app runs only when neither has suspended it.
      type: string
      enum: [central, platform]
    InstallationSettings:
      description: At most 64 KiB, for the app's front end. The project's viewers can read it.
      type: object
      additionalProperties: true
    InstallationSummary:
      type: object
      required: [id, project_id, app_id, installed_at, installed_by]
      properties:
        id: { $ref: "#/components/schemas/Id" }
        project_id: { $ref: "#/components/schemas/Id" }
        app_id: { $ref: "#/components/schemas/Slug", description: "The app's slug." }
        installed_at: { $ref: "#/components/schemas/Timestamp" }
        installed_by:
          {
            $ref: "#/components/schemas/NullableId",
            description: "The user who asked. Null when only central's notification told of it.",
          }
        activated_at: { $ref: "#/components/schemas/Timestamp", description: "Absent until it is activated." }
        suspended_at: { $ref: "#/components/schemas/Timestamp", description: "Present while it is suspended." }
        suspended_by: { type: array, items: { $ref: "#/components/schemas/SuspendedBy" } }
        org_id: { $ref: "#/components/schemas/Id", description: "This and the names are only in the platform's list." }
        org_name: { type: string }
        project_name: { type: string }
        app_name: { type: string }
    Installation:
      allOf:
        - { $ref: "#/components/schemas/InstallationSummary" }
        - type: object
          required: [settings]
          properties:
            settings: { $ref: "#/components/schemas/InstallationSettings" }
    InstallationUpdate:
      type: object
      additionalProperties: false
      required: [settings]
      properties:
        settings: { $ref: "#/components/schemas/InstallationSettings" }
    CheckoutRedirect:
      type: object
      required: [redirectUrl]
      properties:
        redirectUrl: { type: string, description: An http(s) URL at central or at Stripe. Send the browser there. }
    CheckoutCallback:
      type: object
      additionalProperties: false
      required: [action, status, state]
      properties:
        action: { $ref: "#/components/schemas/InstallationAction" }
        status: { $ref: "#/components/schemas/CheckoutStatus" }
        state: { type: string, maxLength: 200 }
        proof: { type: string, maxLength: 8192, description: Central's signature over the other three. }
    CheckoutResult:
      type: object
      required: [action, status]
      properties:
        action: { $ref: "#/components/schemas/InstallationAction" }
        status: { $ref: "#/components/schemas/CheckoutStatus" }
    InstallationReply:
      type: object
      required: [success, data]
      properties:
        success: &success { type: boolean, const: true }
        data: { $ref: "#/components/schemas/Installation" }
    InstallationListReply:
      type: object
      required: [success, data]
      properties:
        success: *success
        data:
          type: object
          required: [apps]
          properties:
            apps: { type: array, items: { $ref: "#/components/schemas/Installation" } }
    RedirectReply:
      type: object
      required: [success, data]
      properties:
        success: *success
        data: { $ref: "#/components/schemas/CheckoutRedirect" }
    ActionReply:
      type: object
      required: [success, data]
      properties:
        success: *success
        data:
          oneOf:
            - { $ref: "#/components/schemas/CheckoutRedirect" }
            - type: object
              required: [status]
              properties:
                status: { type: string, enum: [activated, uninstalled] }
    CheckoutResultReply:
      type: object
      required: [success, data]
      properties:
        success: *success
        data: { $ref: "#/components/schemas/CheckoutResult" }

    InstallationEventType:
      type: string
      enum:
        - apps.installation.installed
        - apps.installation.activated
        - apps.installation.suspended
        - apps.installation.resumed
        - apps.installation.uninstalled
        - apps.installation.settings_updated
        - apps.installation.checkout_started
        - apps.installation.checkout_cancelled
    InstallationEvent:
      allOf:
        - { $ref: "#/components/schemas/EventEnvelope" }
        - type: object
          required: [event_type, payload]
          properties:
            event_type: { $ref: "#/components/schemas/InstallationEventType" }
            payload:
              type: object
              required: [org_id, project_id, app_slug]
              properties:
                org_id: { $ref: "#/components/schemas/Id" }
                project_id: { $ref: "#/components/schemas/Id" }
                app_slug: { $ref: "#/components/schemas/Slug" }
                action: { $ref: "#/components/schemas/InstallationAction", description: "What a checkout is for." }
