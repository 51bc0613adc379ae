tags:
  - name: Billing accounts
    description: Who sells, who pays, and the credit that an org has.
paths:
  /api/v1/admin/seller:
    get:
      operationId: getSeller
      x-sdk: billing.getSeller
      summary: Get the seller's details, as invoices show them
      x-action: ledger.platform.read
      responses:
        "200":
          description: The details. `name` is null until they are set.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Seller" }
    put:
      operationId: putSeller
      x-sdk: billing.putSeller
      x-if-match: Seller
      summary: Replace the seller's details, for invoices from now on
      x-action: ledger.platform.write
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/SellerPut" }
      responses:
        "200":
          description: The details.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Seller" }
  /api/v1/orgs/{org_id}/billing-account:
    get:
      operationId: getBillingAccount
      x-sdk: billingAccount.get
      summary: Get an org's billing account
      x-action: ledger.org.read
      responses:
        "200":
          description: The account. Every org has one.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/BillingAccount" }
    put:
      operationId: putBillingAccount
      x-sdk: billingAccount.put
      x-if-match: BillingAccount
      summary: Replace the details that an org's invoices are made out to
      x-action: billing.org.write
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/BillingAccountPut" }
      responses:
        "200":
          description: The account.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/BillingAccount" }
  /api/v1/admin/orgs/{org_id}/billing-account:
    get:
      operationId: getBillingTerms
      x-sdk: billing.getTerms
      summary: Get any org's billing account, with no membership there
      x-action: ledger.platform.read
      responses:
        "200":
          description: The account.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/BillingAccount" }
    patch:
      operationId: updateBillingTerms
      x-sdk: billing.updateTerms
      x-if-match: BillingAccount
      summary: Set an org's tax and its limits
      x-action: ledger.platform.write
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/BillingTermsPatch" }
      responses:
        "200":
          description: The account.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/BillingAccount" }
  /api/v1/orgs/{org_id}/credits:
    get:
      operationId: listCredits
      x-sdk: credits.list
      summary: List an org's credits, with what is left of each
      x-action: ledger.org.read
      parameters:
        - $ref: "#/components/parameters/Limit"
        - $ref: "#/components/parameters/Cursor"
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/CreditPage" }
  /api/v1/admin/orgs/{org_id}/credits:
    get:
      operationId: listGrantedCredits
      x-sdk: credits.list
      summary: List any org's credits, with no membership there
      x-action: ledger.platform.read
      parameters:
        - $ref: "#/components/parameters/Limit"
        - $ref: "#/components/parameters/Cursor"
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/CreditPage" }
    post:
      operationId: grantCredit
      x-sdk: credits.grant
      summary: Give an org credit, which its next invoices use
      x-action: ledger.platform.write
      x-idempotent: true
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/CreditGrant" }
      responses:
        "201":
          description: Given.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Credit" }
  /api/v1/admin/orgs/{org_id}/credits/{credit_id}/revoke:
    post:
      operationId: revokeCredit
      x-sdk: credits.revoke
      summary: Take back what is left of a credit
      x-action: ledger.platform.write
      x-idempotent: true
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/BillingReason" }
      responses:
        "200":
          description: The credit.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Credit" }

components:
  parameters:
    CreditId: { name: credit_id, in: path, required: true, schema: { $ref: "#/components/schemas/Id" } }
  schemas:
    BillingReason:
      type: object
      additionalProperties: false
      required: [reason]
      properties:
        reason: { $ref: "#/components/schemas/Reason" }
    PartyName: { type: [string, "null"], pattern: "\\S", maxLength: 200 }
    PostalAddress: { type: [string, "null"], maxLength: 500, description: "As on an envelope, with line breaks." }
    TaxId: { type: [string, "null"], maxLength: 100 }
    BillingEmail: { type: [string, "null"], format: email, maxLength: 254 }
    TaxPercent:
      description: From 0 to 100, as a decimal number in a string.
      type: string
      pattern: "^(100(\\.0{1,4})?|[0-9]{1,2}(\\.[0-9]{1,4})?)$"
    SellerPut:
      type: object
      additionalProperties: false
      required: [name]
      properties:
        name: { type: string, pattern: "\\S", maxLength: 200 }
        address: { $ref: "#/components/schemas/PostalAddress" }
        tax_id: { $ref: "#/components/schemas/TaxId" }
        email: { $ref: "#/components/schemas/BillingEmail" }
        payment_instructions:
          { type: [string, "null"], maxLength: 1000, description: "How to pay, such as a bank account." }
        payment_terms_days:
          { type: integer, minimum: 0, maximum: 365, default: 14, description: The days until an invoice is due. }
        number_prefix:
          type: string
          pattern: "^[A-Za-z0-9._-]{0,20}$"
          default: INV-
          description: What an invoice's `reference` has in front of its number.
    Seller:
      type: object
      required: [name, address, tax_id, email, payment_instructions, payment_terms_days, number_prefix]
      properties:
        name: { type: [string, "null"] }
        address: { type: [string, "null"] }
        tax_id: { type: [string, "null"] }
        email: { type: [string, "null"] }
        payment_instructions: { type: [string, "null"] }
        payment_terms_days: { type: integer }
        number_prefix: { type: string }
    BillingAccountPut:
      type: object
      additionalProperties: false
      properties:
        name: { $ref: "#/components/schemas/PartyName", description: "The legal name. Without it, the org's." }
        address: { $ref: "#/components/schemas/PostalAddress" }
        tax_id: { $ref: "#/components/schemas/TaxId" }
        email: { $ref: "#/components/schemas/BillingEmail" }
        currency:
          $ref: "#/components/schemas/Currency"
          description: Left out, it stays. While the platform has set a limit, only the platform can change it.
    BillingTermsPatch:
      type: object
      additionalProperties: false
      properties:
        currency: { $ref: "#/components/schemas/Currency", description: That of the two limits. }
        tax_percent: { $ref: "#/components/schemas/TaxPercent" }
        spending_limit:
          description: The most that the org may spend in a month, before tax and credit. Null lifts it.
          type: [string, "null"]
          pattern: "^[0-9]{1,12}(\\.[0-9]{1,3})?$"
        prepaid_only: { type: boolean, description: Whether the org runs only while it has credit left. }
        collection: { $ref: "#/components/schemas/CollectionMethod" }
    BillingAccount:
      type: object
      required: [org_id, name, address, tax_id, email, currency, tax_percent, spending_limit, prepaid_only, collection]
      properties:
        org_id: { $ref: "#/components/schemas/Id" }
        name: { type: [string, "null"] }
        address: { type: [string, "null"] }
        tax_id: { type: [string, "null"] }
        email: { type: [string, "null"] }
        currency: { type: [string, "null"], description: That of its limits. Invoices are in each charge's own. }
        tax_percent: { $ref: "#/components/schemas/Decimal" }
        spending_limit: { type: [string, "null"] }
        prepaid_only: { type: boolean }
        collection: { $ref: "#/components/schemas/CollectionMethod" }
    CreditKind:
      description: "`promotional` counts before tax, and `prepaid` after."
      type: string
      enum: [promotional, prepaid]
    CreditGrant:
      type: object
      additionalProperties: false
      required: [kind, amount, currency]
      properties:
        kind: { $ref: "#/components/schemas/CreditKind" }
        amount: { $ref: "#/components/schemas/Sum" }
        currency: { $ref: "#/components/schemas/Currency" }
        expires_at: { $ref: "#/components/schemas/Timestamp" }
        description: { type: string, maxLength: 200, description: The org sees it. }
    Credit:
      type: object
      required:
        [id, org_id, kind, status, currency, amount, remaining, description, credit_note_id, expires_at, created_at]
      properties:
        id: { $ref: "#/components/schemas/Id" }
        org_id: { $ref: "#/components/schemas/Id" }
        kind: { $ref: "#/components/schemas/CreditKind" }
        status: { type: string, enum: [available, spent, expired, revoked] }
        currency: { $ref: "#/components/schemas/Currency" }
        amount: { $ref: "#/components/schemas/Decimal" }
        remaining: { $ref: "#/components/schemas/Decimal", description: What no invoice has used. }
        description: { type: [string, "null"] }
        credit_note_id: { $ref: "#/components/schemas/NullableId", description: The credit note that gave it. }
        expires_at: { $ref: "#/components/schemas/NullableTimestamp" }
        created_at: { $ref: "#/components/schemas/Timestamp" }
    BillingAccountEventType: { type: string, enum: [apps.billing_account.updated] }
    BillingAccountEvent:
      allOf:
        - { $ref: "#/components/schemas/EventEnvelope" }
        - type: object
          required: [event_type, payload]
          properties:
            event_type: { $ref: "#/components/schemas/BillingAccountEventType" }
            payload:
              type: object
              required: [org_id, project_id]
              properties:
                org_id: { $ref: "#/components/schemas/Id" }
                project_id: { $ref: "#/components/schemas/Id", description: All zeros. }
    CreditEventType: { type: string, enum: [apps.credit.granted, apps.credit.revoked] }
    CreditEvent:
      allOf:
        - { $ref: "#/components/schemas/EventEnvelope" }
        - type: object
          required: [event_type, payload]
          properties:
            event_type: { $ref: "#/components/schemas/CreditEventType" }
            payload:
              type: object
              required: [org_id, project_id, credit_id, kind, currency, amount]
              properties:
                org_id: { $ref: "#/components/schemas/Id" }
                project_id: { $ref: "#/components/schemas/Id", description: All zeros. }
                credit_id: { $ref: "#/components/schemas/Id" }
                kind: { $ref: "#/components/schemas/CreditKind" }
                currency: { $ref: "#/components/schemas/Currency" }
                amount: { $ref: "#/components/schemas/Decimal" }
