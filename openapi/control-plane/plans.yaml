tags:
  - name: Plans
    description: What an app costs, and which plan each project is on. An app with plans is billed by Appyard, and not by central.
paths:
  /api/v1/apps/plans:
    get:
      operationId: listAllPlans
      x-sdk: plans.listAll
      summary: List the plans of every app
      x-action: apps.catalog.read
      parameters:
        - $ref: "#/components/parameters/Limit"
        - $ref: "#/components/parameters/Cursor"
        - $ref: "#/components/parameters/PlanStatusFilter"
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/PlanPage" }
  /api/v1/apps/catalog/{app_slug}/plans:
    get:
      operationId: listPlans
      x-sdk: plans.list
      summary: List an app's plans
      x-action: apps.catalog.read
      parameters:
        - $ref: "#/components/parameters/Limit"
        - $ref: "#/components/parameters/Cursor"
        - $ref: "#/components/parameters/PlanStatusFilter"
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/PlanPage" }
  /api/v1/apps/catalog/{app_slug}/plans/{plan_key}:
    get:
      operationId: getPlan
      x-sdk: plans.get
      summary: Get a plan
      x-action: apps.catalog.read
      responses:
        "200":
          description: The plan.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Plan" }
  /api/v1/admin/apps/catalog/{app_slug}/plans/{plan_key}:
    put:
      operationId: putPlan
      x-sdk: plans.put
      x-if-match: Plan
      summary: Create or replace a plan
      description: >-
        From its first plan on, an app gets new instances only under a subscription. Once a plan has had a subscriber, its
        `currency`, `monthly_fee` and `prices` never change: retire it, and add another.
      x-action: apps.catalog.write
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/PlanPut" }
      responses:
        "200":
          description: The plan.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/SavedPlan" }
    delete:
      operationId: deletePlan
      x-sdk: plans.delete
      x-if-match: Plan
      summary: Delete a plan that has never had a subscriber
      x-action: apps.catalog.write
      responses:
        "204": { description: Deleted. }
  /api/v1/admin/apps/catalog/{app_slug}/plans/{plan_key}/retire:
    post:
      operationId: retirePlan
      x-sdk: plans.retire
      x-if-match: Plan
      summary: Close a plan to new subscribers
      description: Those who are on it stay.
      x-action: apps.catalog.write
      x-repeatable: true
      responses:
        "200":
          description: The plan.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Plan" }
  /api/v1/projects/{project_id}/plan-offers/{app_slug}:
    get:
      operationId: getPlanOffers
      x-sdk: planSubscriptions.getOffers
      summary: See which of an app's plans a project could take now, and with what trial
      x-action: apps.installation.read
      responses:
        "200":
          description: The active plans, and the project's own even if it is retired.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/PlanOffers" }
  /api/v1/<level>/plan-subscriptions:
    get:
      operationId: list<Level>PlanSubscriptions
      x-sdk: planSubscriptions.list
      summary: List <a level>'s subscriptions to plans
      x-action: usage.<level>.read
      parameters:
        - $ref: "#/components/parameters/Limit"
        - $ref: "#/components/parameters/Cursor"
        - $ref: "#/components/parameters/AppFilter"
        - { name: plan, in: query, schema: { $ref: "#/components/schemas/Slug" } }
        - {
            name: include_ended,
            in: query,
            description: Those that an uninstall has ended too.,
            schema: { type: boolean, default: false },
          }
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/PlanSubscriptionPage" }
  /api/v1/projects/{project_id}/plan-subscriptions/{app_slug}:
    get:
      operationId: getPlanSubscription
      x-sdk: planSubscriptions.get
      summary: Get a project's subscription to an app
      x-action: usage.project.read
      responses:
        "200":
          description: The subscription.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/PlanSubscription" }
    put:
      operationId: putPlanSubscription
      x-sdk: planSubscriptions.put
      x-if-match: PlanSubscription
      summary: Change to another plan, at once
      description: The project's instances must fit the new plan's limits. Activating the app is what begins a subscription.
      x-action: apps.installation.write
      x-mutation-flag: true
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/PlanSubscriptionPut" }
      responses:
        "200":
          description: The subscription.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/PlanSubscription" }
  /api/v1/<level>/subscription-charges:
    get:
      operationId: list<Level>SubscriptionCharges
      x-sdk: usage.listSubscriptionCharges
      summary: List the plans' fees that <a level> has been charged
      x-action: ledger.<level>.read
      parameters:
        - $ref: "#/components/parameters/Limit"
        - $ref: "#/components/parameters/Cursor"
        - $ref: "#/components/parameters/PeriodFilter"
        - $ref: "#/components/parameters/AppFilter"
      responses:
        "200":
          description: Oldest first.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/SubscriptionChargePage" }

components:
  parameters:
    PlanKey: { name: plan_key, in: path, required: true, schema: { $ref: "#/components/schemas/Slug" } }
    PlanStatusFilter: { name: status, in: query, schema: { $ref: "#/components/schemas/PlanStatus" } }
  schemas:
    Sum:
      description: An amount that is not negative, as a decimal number in a string, with no more places than its currency has.
      type: string
      pattern: "^[0-9]{1,12}(\\.[0-9]{1,3})?$"
    PlanStatus:
      description: A `retired` plan keeps its subscribers, and gets no new ones.
      type: string
      enum: [active, retired]
    PlanTier:
      type: object
      additionalProperties: false
      required: [price]
      properties:
        up_to:
          $ref: "#/components/schemas/Quantity"
          description: In units a month, counted from zero. Every tier but the last has it.
        price: { $ref: "#/components/schemas/Price" }
    PlanPrice:
      type: object
      additionalProperties: false
      required: [unit, tiers]
      properties:
        unit: { $ref: "#/components/schemas/Unit" }
        per:
          type: integer
          minimum: 1
          maximum: 2000000000
          default: 1
          description: How many units each price is for, such as 3600.
        included: { $ref: "#/components/schemas/Quantity", description: The units a month that cost nothing. }
        tiers:
          description: Graduated, so each unit costs what its own tier says. A flat price is one tier.
          type: array
          minItems: 1
          maxItems: 20
          items: { $ref: "#/components/schemas/PlanTier" }
    PlanPut:
      type: object
      additionalProperties: false
      required: [display_name, currency]
      properties:
        display_name: { $ref: "#/components/schemas/DisplayName" }
        description: { type: [string, "null"], maxLength: 1000, description: Plain text. }
        status: { $ref: "#/components/schemas/PlanStatus", description: "By default as it is, or `active`." }
        currency: { $ref: "#/components/schemas/Currency" }
        monthly_fee: { $ref: "#/components/schemas/Sum", description: By default 0. }
        trial_days: { type: integer, minimum: 0, maximum: 365, default: 0, description: Days without the fee. }
        prices:
          description: One for each unit. Rates price the others.
          type: array
          maxItems: 50
          items: { $ref: "#/components/schemas/PlanPrice" }
        limits: { $ref: "#/components/schemas/PolicyOverrides", description: One more layer of policy. }
    Plan:
      type: object
      required:
        - app_slug
        - key
        - display_name
        - description
        - status
        - currency
        - monthly_fee
        - trial_days
        - prices
        - limits
        - has_had_subscribers
        - created_at
        - updated_at
      properties:
        app_slug: { $ref: "#/components/schemas/Slug" }
        key: { $ref: "#/components/schemas/Slug" }
        display_name: { $ref: "#/components/schemas/DisplayName" }
        description: { type: [string, "null"] }
        status: { $ref: "#/components/schemas/PlanStatus" }
        currency: { $ref: "#/components/schemas/Currency" }
        monthly_fee: { $ref: "#/components/schemas/Decimal", description: With as many places as the currency has. }
        trial_days: { type: integer }
        prices: { type: array, items: { $ref: "#/components/schemas/PlanPrice" } }
        limits: { $ref: "#/components/schemas/PolicyOverrides" }
        has_had_subscribers: { type: boolean, description: "If so, its prices are fixed, and it cannot be deleted." }
        created_at: { $ref: "#/components/schemas/Timestamp" }
        updated_at: { $ref: "#/components/schemas/Timestamp" }
    SavedPlan:
      allOf:
        - { $ref: "#/components/schemas/Plan" }
        - type: object
          required: [warnings]
          properties:
            warnings: { $ref: "#/components/schemas/PriceWarnings" }
    PriceWarnings:
      description: What may be a mistake, such as a unit that nothing has metered.
      type: array
      items: { type: string }
    PlanOffers:
      type: object
      required: [app_slug, items]
      properties:
        app_slug: { $ref: "#/components/schemas/Slug" }
        items:
          description: The lowest fee first.
          type: array
          items:
            type: object
            required: [plan, is_current, trial_days, refusal]
            properties:
              plan: { $ref: "#/components/schemas/Plan" }
              is_current: { type: boolean }
              trial_days:
                {
                  type: integer,
                  description: "0 if the org, or another that its maker made, has had its trial of the app.",
                }
              refusal: { type: [string, "null"], description: Why the project could not take it now. }
    PlanChoice:
      type: object
      properties:
        plan: { $ref: "#/components/schemas/Slug", description: It may be left out if the app has one active plan. }
    PlanSubscriptionPut:
      type: object
      additionalProperties: false
      required: [plan]
      properties:
        plan: { $ref: "#/components/schemas/Slug" }
    PlanSubscription:
      type: object
      required:
        - id
        - org_id
        - org_name
        - project_id
        - project_name
        - app_slug
        - plan
        - plan_name
        - currency
        - monthly_fee
        - started_at
        - plan_started_at
        - trial_started_at
        - trial_ends_at
        - ended_at
      properties:
        id: { $ref: "#/components/schemas/Id" }
        org_id: { $ref: "#/components/schemas/Id" }
        org_name: { type: [string, "null"] }
        project_id: { $ref: "#/components/schemas/Id" }
        project_name: { type: [string, "null"] }
        app_slug: { $ref: "#/components/schemas/Slug" }
        plan: { $ref: "#/components/schemas/Slug", description: The plan's key. }
        plan_name: { $ref: "#/components/schemas/DisplayName" }
        currency: { $ref: "#/components/schemas/Currency" }
        monthly_fee: { $ref: "#/components/schemas/Decimal" }
        started_at: { $ref: "#/components/schemas/Timestamp", description: When the app was activated. }
        plan_started_at: { $ref: "#/components/schemas/Timestamp", description: When it came to this plan. }
        trial_started_at: { $ref: "#/components/schemas/NullableTimestamp" }
        trial_ends_at: { $ref: "#/components/schemas/NullableTimestamp" }
        ended_at: { $ref: "#/components/schemas/NullableTimestamp" }
    SubscriptionCharge:
      description: A part of a month's fee. Those of one subscription, plan and period come to the fee for the time held.
      type: object
      required:
        [
          id,
          period,
          kind,
          org_id,
          org_name,
          project_id,
          project_name,
          app_slug,
          subscription_id,
          plan,
          currency,
          amount,
          invoice_id,
          created_at,
        ]
      properties:
        id: { $ref: "#/components/schemas/Id" }
        period: { $ref: "#/components/schemas/Period" }
        kind: { type: string, enum: [charge, correction] }
        org_id: { $ref: "#/components/schemas/Id" }
        org_name: { type: [string, "null"] }
        project_id: { $ref: "#/components/schemas/Id" }
        project_name: { type: [string, "null"] }
        app_slug: { $ref: "#/components/schemas/Slug" }
        subscription_id: { $ref: "#/components/schemas/Id" }
        plan: { $ref: "#/components/schemas/Slug" }
        currency: { $ref: "#/components/schemas/Currency" }
        amount: { $ref: "#/components/schemas/Decimal" }
        invoice_id: { $ref: "#/components/schemas/NullableId", description: "The invoice that has it, if one does." }
        created_at: { $ref: "#/components/schemas/Timestamp" }
    CostEstimate:
      description: What the instance would cost for its running time and its GPUs, before tax and credit.
      type: object
      required: [plan, hourly, monthly, metered_units]
      properties:
        plan: { type: [string, "null"], description: "The key of the project's plan, whose fee is not in this." }
        hourly:
          description: For an hour, at the first price beyond what a plan includes. Empty if it is free.
          type: array
          items: { $ref: "#/components/schemas/Money" }
        monthly:
          description: What it adds to a month of 730 hours, after the included units and tiers that those now running use.
          type: array
          items: { $ref: "#/components/schemas/Money" }
        metered_units:
          description: Other units that have a price, and cost as much as the instance uses.
          type: array
          items: { $ref: "#/components/schemas/Unit" }
    PlanEventType: { type: string, enum: [apps.plan.updated, apps.plan.deleted] }
    PlanEvent:
      allOf:
        - { $ref: "#/components/schemas/EventEnvelope" }
        - type: object
          required: [event_type, payload]
          properties:
            event_type: { $ref: "#/components/schemas/PlanEventType" }
            payload:
              type: object
              required: [org_id, project_id, app_slug, plan, status]
              properties:
                org_id: { $ref: "#/components/schemas/Id", description: All zeros. }
                project_id: { $ref: "#/components/schemas/Id", description: All zeros. }
                app_slug: { $ref: "#/components/schemas/Slug" }
                plan: { $ref: "#/components/schemas/Slug" }
                status: { $ref: "#/components/schemas/PlanStatus" }
    PlanSubscriptionEventType:
      type: string
      enum: [apps.plan_subscription.started, apps.plan_subscription.changed, apps.plan_subscription.ended]
    PlanSubscriptionEvent:
      allOf:
        - { $ref: "#/components/schemas/EventEnvelope" }
        - type: object
          required: [event_type, payload]
          properties:
            event_type: { $ref: "#/components/schemas/PlanSubscriptionEventType" }
            payload:
              type: object
              required: [org_id, project_id, app_slug, subscription_id, plan, at, trial_ends_at]
              properties:
                org_id: { $ref: "#/components/schemas/Id" }
                project_id: { $ref: "#/components/schemas/Id" }
                app_slug: { $ref: "#/components/schemas/Slug" }
                subscription_id: { $ref: "#/components/schemas/Id" }
                plan: { $ref: "#/components/schemas/Slug" }
                at: { $ref: "#/components/schemas/Timestamp", description: The moment from which it counts. }
                trial_ends_at: { $ref: "#/components/schemas/NullableTimestamp" }
