tags:
  - name: Sign-up
    description: With `APPYARD_SIGN_UP`, a person sees what is sold, and makes an org of their own.
paths:
  /api/v1/public/apps:
    get:
      operationId: listPublicApps
      x-sdk: signUp.listPublicApps
      summary: List what a new org could buy, and its prices, with no token
      description: 404 unless the sign-in options say that `sign_up` is `open`.
      security: []
      parameters:
        - $ref: "#/components/parameters/Limit"
        - $ref: "#/components/parameters/Cursor"
      responses:
        "200":
          description: By slug.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/PublicAppPage" }
  /api/v1/sign-up/apps:
    get:
      operationId: listSignUpApps
      x-sdk: signUp.listApps
      summary: List what a new org of the caller's could buy, and its prices
      description: The public list, which with a list of domains only their people can read. Others get 403 `sign_up_closed`.
      x-action: tenancy.sign_up
      parameters:
        - $ref: "#/components/parameters/Limit"
        - $ref: "#/components/parameters/Cursor"
      responses:
        "200":
          description: By slug.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/PublicAppPage" }
  /api/v1/sign-up:
    get:
      operationId: getSignUpEligibility
      x-sdk: signUp.check
      summary: Tell whether the caller could make an org now, and with what limit
      x-action: tenancy.sign_up
      responses:
        "200":
          description: The answer, also when it is no.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/SignUpEligibility" }
  /api/v1/admin/sign-up:
    get:
      operationId: getSignUpStatus
      x-sdk: signUp.status
      summary: Show who may sign up, what a new org gets, and what is missing
      x-action: apps.policy.read
      responses:
        "200":
          description: The setting, and the terms with their defaults filled in.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/SignUpStatus" }
  /api/v1/admin/sign-up/terms:
    get:
      operationId: getSignUpTerms
      x-sdk: signUp.getTerms
      summary: Get the terms of sign-up, as they were set
      x-action: apps.policy.read
      responses:
        "200":
          description: The terms.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/SignUpTerms" }
    put:
      operationId: putSignUpTerms
      x-sdk: signUp.putTerms
      x-if-match: SignUpTerms
      summary: Replace the terms of sign-up, for orgs from now on
      x-action: apps.policy.write
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/SignUpTermsPut" }
      responses:
        "200":
          description: The terms.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/SignUpTerms" }

components:
  schemas:
    SignUpMode:
      description: Who may make an org. With `domains`, those whose verified address is at one of the server's list.
      type: string
      enum: ["off", open, domains]
    SignUpRequest:
      type: object
      additionalProperties: false
      required: [slug, display_name]
      properties:
        slug: { $ref: "#/components/schemas/Slug" }
        display_name: { $ref: "#/components/schemas/DisplayName" }
        currency:
          $ref: "#/components/schemas/Currency"
          description: That of one of the starter limits, by default the first. The org can buy only what is priced in it.
        project: { $ref: "#/components/schemas/ProjectCreate", description: Its first project. By default `main`. }
    SignedUpOrg:
      allOf:
        - { $ref: "#/components/schemas/Org" }
        - type: object
          required: [project]
          properties:
            project: { $ref: "#/components/schemas/Project" }
    StarterLimit:
      type: object
      additionalProperties: false
      required: [currency, amount]
      properties:
        currency: { $ref: "#/components/schemas/Currency" }
        amount: { $ref: "#/components/schemas/Sum", description: The most that the org may spend in a month. }
    SignUpEligibility:
      type: object
      required: [refusal, spending_limits]
      properties:
        refusal:
          description: What making an org would be refused with. Null if the caller may make one.
          type: [object, "null"]
          required: [code, message]
          properties:
            code: { $ref: "#/components/schemas/ErrorCode" }
            message: { type: string }
        spending_limits:
          description: A new org gets the one in its `currency`. Empty if it gets none, and with a refusal.
          type: array
          items: { $ref: "#/components/schemas/StarterLimit" }
    SignUpTermsPut:
      type: object
      additionalProperties: false
      properties:
        policy: &policy
          $ref: "#/components/schemas/Policy"
          description: >-
            A new org's tenant layer. Each key replaces that of the built-in starter policy. Without `allowed_apps`, the
            org may use only apps that have plans.
        spending_limits: &limits
          description: >-
            One for each currency that a new org may choose. Empty for no limit. With null, each currency of an active
            plan has twice its highest fee, and at least 10,000 of its smallest unit.
          type: [array, "null"]
          maxItems: 50
          items: { $ref: "#/components/schemas/StarterLimit" }
        max_orgs_per_person: &most
          description: By default 3. An archived org counts until the end of the following month. With 0, nobody signs up.
          type: integer
          minimum: 0
          maximum: 1000
    SignUpTerms:
      type: object
      required: [policy, spending_limits, max_orgs_per_person]
      properties:
        policy: *policy
        spending_limits: *limits
        max_orgs_per_person: *most
    SignUpStatus:
      type: object
      required: [mode, domains, policy, spending_limits, max_orgs_per_person, warnings]
      properties:
        mode: { $ref: "#/components/schemas/SignUpMode" }
        domains: { type: array, items: { type: string } }
        policy: { $ref: "#/components/schemas/Policy", description: The tenant layer that an org would get now. }
        spending_limits: { type: array, items: { $ref: "#/components/schemas/StarterLimit" } }
        max_orgs_per_person: { type: integer }
        warnings:
          description: What would keep a stranger from signing in, buying, running an app or being billed, and what they could abuse.
          type: array
          items: { type: string }
    PublicApp:
      type: object
      required: [slug, display_name, category, publisher, description, icon, links, plans, rates]
      properties:
        slug: { $ref: "#/components/schemas/Slug" }
        display_name: { $ref: "#/components/schemas/DisplayName" }
        category: { type: string }
        publisher: { type: string }
        description: { type: [string, "null"], description: "Markdown, as it was given. Render it without raw HTML." }
        icon: { $ref: "#/components/schemas/AppIcon" }
        links: { type: array, items: { $ref: "#/components/schemas/AppLink" } }
        plans:
          description: The lowest fee first. Empty for an app with no plans that the starter policy names.
          type: array
          items: { $ref: "#/components/schemas/PublicPlan" }
        rates:
          description: Those in force, which price the units that the org's plan does not.
          type: array
          items: { $ref: "#/components/schemas/PublicRate" }
    PublicPlan:
      type: object
      required: [key, display_name, description, currency, monthly_fee, trial_days, prices, limits]
      properties:
        key: { $ref: "#/components/schemas/Slug" }
        display_name: { $ref: "#/components/schemas/DisplayName" }
        description: { type: [string, "null"] }
        currency: { $ref: "#/components/schemas/Currency" }
        monthly_fee: { $ref: "#/components/schemas/Decimal" }
        trial_days: { type: integer }
        prices: { type: array, items: { $ref: "#/components/schemas/PlanPrice" } }
        limits: { $ref: "#/components/schemas/PolicyOverrides" }
    PublicRate:
      type: object
      required: [unit, price, per, currency, sku, operating_mode]
      properties:
        unit: { $ref: "#/components/schemas/Unit" }
        price: { $ref: "#/components/schemas/Price" }
        per: { type: integer }
        currency: { $ref: "#/components/schemas/Currency" }
        sku: { type: [string, "null"], description: Null for any that has no rate of its own. }
        operating_mode: { type: [string, "null"], description: Null for any that has no rate of its own. }

    SignUpEventType: { type: string, enum: [apps.org.signed_up] }
    SignUpEvent:
      allOf:
        - { $ref: "#/components/schemas/EventEnvelope" }
        - type: object
          required: [event_type, payload]
          properties:
            event_type: { $ref: "#/components/schemas/SignUpEventType" }
            payload:
              type: object
              required: [org_id, project_id, first_project_id, user_id]
              properties:
                org_id: { $ref: "#/components/schemas/Id" }
                project_id: { $ref: "#/components/schemas/Id", description: All zeros. }
                first_project_id: { $ref: "#/components/schemas/Id" }
                user_id: { $ref: "#/components/schemas/Id" }
