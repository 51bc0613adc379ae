tags:
  - name: Budgets
    description: What an org or a project may spend, and the holds that stop its instances.
paths:
  /api/v1/<level>/budget:
    x-levels: [project, org]
    get:
      operationId: get<Level>Budget
      x-sdk: budget.get
      summary: Get <a level>'s budget
      x-action: ledger.<level>.read
      responses:
        "200":
          description: The budget.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Budget" }
    put:
      operationId: put<Level>Budget
      x-sdk: budget.put
      x-if-match: Budget
      summary: Set <a level>'s budget for each month
      x-action: billing.<level>.write
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/BudgetPut" }
      responses:
        "200":
          description: The budget.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Budget" }
    delete:
      operationId: delete<Level>Budget
      x-sdk: budget.delete
      x-if-match: Budget
      summary: Remove <a level>'s budget
      x-action: billing.<level>.write
      responses:
        "204": { description: Removed. }
  /api/v1/<level>/spending:
    x-levels: [project, org]
    get:
      operationId: get<Level>Spending
      x-sdk: budget.getSpending
      summary: See what <a level> has spent this month, posted or not, against its limits
      x-action: ledger.<level>.read
      responses:
        "200":
          description: Up to now.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Spending" }
  /api/v1/admin/orgs/{org_id}/spending:
    get:
      operationId: getCustomerSpending
      x-sdk: billing.getSpending
      summary: See what any org has spent this month, with no membership there
      x-action: ledger.platform.read
      responses:
        "200":
          description: Up to now.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Spending" }
  /api/v1/<level>/billing-holds:
    get:
      operationId: list<Level>BillingHolds
      x-sdk: billingHolds.list
      summary: List what keeps <a level>'s instances from running
      description: A project's list has its org's holds too.
      x-action: usage.<level>.read
      parameters:
        - $ref: "#/components/parameters/Limit"
        - $ref: "#/components/parameters/Cursor"
      responses:
        "200":
          description: Those in force, newest first.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/BillingHoldPage" }
  /api/v1/admin/orgs/{org_id}/suspend:
    post:
      operationId: suspendOrg
      x-sdk: orgs.suspend
      summary: Stop every instance of an org, and refuse new ones
      description: Data is kept, plans' fees pause, and bills can still be read and paid.
      x-action: billing.org.suspend
      x-repeatable: true
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/OrgSuspend" }
      responses:
        "200":
          description: The org.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Org" }
  /api/v1/admin/orgs/{org_id}/resume:
    post:
      operationId: resumeOrg
      x-sdk: { method: orgs.resume, optionalBody: true }
      summary: Lift an org's suspension
      description: >-
        What it stopped is started, unless something else holds that too. It also lifts a suspension for not paying, and
        the grace period begins anew.
      x-action: billing.org.suspend
      x-repeatable: true
      requestBody:
        content:
          application/json:
            schema: { $ref: "#/components/schemas/OrgResume" }
      responses:
        "200":
          description: The org.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Org" }

components:
  schemas:
    OrgSuspend:
      type: object
      additionalProperties: false
      required: [reason]
      properties:
        reason: { $ref: "#/components/schemas/Reason", description: The org sees it. }
    OrgResume:
      type: object
      additionalProperties: false
      properties:
        reason: { $ref: "#/components/schemas/Reason" }
    BudgetPut:
      type: object
      additionalProperties: false
      required: [amount, currency]
      properties:
        amount: { $ref: "#/components/schemas/Sum", description: "For each month, before tax and credit." }
        currency: { $ref: "#/components/schemas/Currency" }
        alert_at:
          description: Percentages of `amount`. Crossing each is one event a month. By default 80 and 100.
          type: array
          maxItems: 10
          uniqueItems: true
          items: { type: integer, minimum: 1, maximum: 1000 }
        enforce: { type: boolean, default: false, description: Whether reaching `amount` stops what runs. }
    Budget:
      type: object
      required: [org_id, project_id, amount, currency, alert_at, enforce]
      properties:
        org_id: { $ref: "#/components/schemas/Id" }
        project_id: { $ref: "#/components/schemas/NullableId" }
        amount: { $ref: "#/components/schemas/Decimal" }
        currency: { $ref: "#/components/schemas/Currency" }
        alert_at: { type: array, items: { type: integer } }
        enforce: { type: boolean }
    Spending:
      type: object
      required: [period, as_of, spent, budget, spending_limit, balance]
      properties:
        period: { $ref: "#/components/schemas/Period" }
        as_of: { $ref: "#/components/schemas/Timestamp" }
        spent:
          description: Usage and fees, before tax and credit.
          type: array
          items: { $ref: "#/components/schemas/Money" }
        budget: { oneOf: [{ $ref: "#/components/schemas/Budget" }, { type: "null" }] }
        spending_limit:
          description: The org's. Null for a project.
          oneOf: [{ $ref: "#/components/schemas/Money" }, { type: "null" }]
        balance:
          description: >-
            An org's credit, less what its open invoices and an invoice issued now would take. In each currency in which it
            has credit or is `prepaid_only`. Empty for a project.
          type: array
          items: { $ref: "#/components/schemas/Money" }
    BillingHoldCause:
      description: "`suspension` is a platform role's, and `unpaid` is a suspension for not paying."
      type: string
      enum: [suspension, unpaid, budget, spending_limit, prepaid_balance, off_boarding]
    BillingHold:
      type: object
      required: [id, org_id, org_name, project_id, project_name, cause, reason, created_at]
      properties:
        id: { $ref: "#/components/schemas/Id" }
        org_id: { $ref: "#/components/schemas/Id" }
        org_name: { type: [string, "null"] }
        project_id: { $ref: "#/components/schemas/NullableId", description: Null if it holds the whole org. }
        project_name: { type: [string, "null"] }
        cause: { $ref: "#/components/schemas/BillingHoldCause" }
        reason: { type: string }
        created_at: { $ref: "#/components/schemas/Timestamp" }
    BudgetEventType:
      type: string
      enum: [apps.budget.updated, apps.budget.deleted, apps.budget.threshold_crossed]
    BudgetEvent:
      allOf:
        - { $ref: "#/components/schemas/EventEnvelope" }
        - type: object
          required: [event_type, payload]
          properties:
            event_type: { $ref: "#/components/schemas/BudgetEventType" }
            payload:
              type: object
              required: [org_id, project_id, amount, currency, enforce]
              properties:
                org_id: { $ref: "#/components/schemas/Id" }
                project_id: { $ref: "#/components/schemas/Id", description: All zeros for an org's. }
                amount: { $ref: "#/components/schemas/Decimal" }
                currency: { $ref: "#/components/schemas/Currency" }
                enforce: { type: boolean }
                period: { $ref: "#/components/schemas/Period" }
                threshold: { type: integer, description: The percentage that was crossed. }
    BillingHoldEventType:
      description: A suspension of either cause has the first two, and any other hold the last two.
      type: string
      enum: [apps.org.suspended, apps.org.resumed, apps.billing_hold.placed, apps.billing_hold.lifted]
    BillingHoldEvent:
      allOf:
        - { $ref: "#/components/schemas/EventEnvelope" }
        - type: object
          required: [event_type, payload]
          properties:
            event_type: { $ref: "#/components/schemas/BillingHoldEventType" }
            payload:
              type: object
              required: [org_id, project_id, hold_id, cause, reason, at]
              properties:
                org_id: { $ref: "#/components/schemas/Id" }
                project_id: { $ref: "#/components/schemas/Id", description: All zeros if it is of the whole org. }
                hold_id: { $ref: "#/components/schemas/Id" }
                cause: { $ref: "#/components/schemas/BillingHoldCause" }
                reason: { type: string }
                at: { $ref: "#/components/schemas/Timestamp", description: The moment from which it counts. }
