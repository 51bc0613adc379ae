tags:
  - name: Collection
    description: Taking money with Stripe. Payment methods, checkouts, attempts to pay, and refunds.
paths:
  /api/v1/orgs/{org_id}/collection:
    get:
      operationId: getCollection
      x-sdk: collection.get
      summary: See how an org pays, and what it has not paid
      x-action: ledger.org.read
      responses:
        "200":
          description: It asks nothing of Stripe.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Collection" }
  /api/v1/admin/orgs/{org_id}/collection:
    get:
      operationId: getCustomerCollection
      x-sdk: collection.get
      summary: See how any org pays, with no membership there
      x-action: ledger.platform.read
      responses:
        "200":
          description: It asks nothing of Stripe.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Collection" }
  /api/v1/orgs/{org_id}/payment-method:
    delete:
      operationId: removePaymentMethod
      x-sdk: collection.removePaymentMethod
      summary: Forget an org's payment method
      x-action: billing.org.pay
      x-unconditional: A payment method is replaced only at Stripe's Checkout, and removing it is always safe.
      responses:
        "204":
          description: It is not charged again, and is detached at Stripe.
  /api/v1/orgs/{org_id}/checkouts:
    post:
      operationId: createCheckout
      x-sdk: checkouts.create
      summary: Begin to save a payment method, top up, or pay an invoice by hand
      x-action: billing.org.pay
      x-idempotent: true
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/CheckoutCreate" }
      responses:
        "201":
          description: Send the browser to its `url`.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Checkout" }
  /api/v1/orgs/{org_id}/checkouts/{checkout_id}:
    get:
      operationId: getCheckout
      x-sdk: checkouts.get
      summary: See how a checkout has ended
      description: Until it has ended, each call asks Stripe, so a browser that returns need not wait for the webhook.
      x-action: ledger.org.read
      responses:
        "200":
          description: The checkout.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Checkout" }
  /api/v1/<level>/payment-attempts:
    x-levels: [org, platform]
    get:
      operationId: list<Level>PaymentAttempts
      x-sdk: paymentAttempts.list
      summary: List <a level>'s payments through Stripe, and those that failed
      x-action: ledger.<level>.read
      parameters:
        - $ref: "#/components/parameters/Limit"
        - $ref: "#/components/parameters/Cursor"
        - $ref: "#/components/parameters/OrgFilter"
        - { name: invoice_id, in: query, schema: { $ref: "#/components/schemas/Id" } }
        - { name: status, in: query, schema: { $ref: "#/components/schemas/PaymentAttemptStatus" } }
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/PaymentAttemptPage" }
  /api/v1/<level>/payment-attempts/{attempt_id}:
    x-levels: [org, platform]
    get:
      operationId: get<Level>PaymentAttempt
      x-sdk: paymentAttempts.get
      summary: Get an attempt to pay, with its refunds
      x-action: ledger.<level>.read
      responses:
        "200":
          description: The attempt.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/PaymentAttempt" }
  /api/v1/<level>/invoices/{invoice_id}/charge:
    x-levels: [org, platform]
    post:
      operationId: charge<Level>Invoice
      x-sdk: invoices.charge
      summary: Charge an invoice to the saved payment method now
      x-action: billing.org.write
      x-at:
        platform: { x-action: ledger.platform.write }
      x-idempotent: true
      responses:
        "201":
          description: The attempt as it was stored, `pending`. Get it again for its outcome.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/PaymentAttempt" }
  /api/v1/admin/payment-attempts/{attempt_id}/refunds:
    post:
      operationId: createRefund
      x-sdk: paymentAttempts.refund
      summary: Pay back all or part of a payment
      description: It lowers the credit that the payment gave first, and reopens no invoice.
      x-action: ledger.platform.write
      x-idempotent: true
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/RefundCreate" }
      responses:
        "201":
          description: The refund as it was stored, `pending`. Get the attempt for its outcome.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Refund" }
  /api/v1/admin/stripe:
    get:
      operationId: getStripeStatus
      x-sdk: collection.getStatus
      summary: See whether Stripe answers and calls, and what to set up there
      x-action: ledger.platform.read
      responses:
        "200":
          description: The status.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/StripeStatus" }
  /api/v1/stripe/webhook:
    post:
      operationId: receiveStripeEvent
      x-sdk: none
      summary: Where Stripe delivers its events
      description: Stripe's signature over the raw body stands in for a token.
      security: []
      x-raw-body: true
      x-repeatable: true
      parameters:
        - { name: Stripe-Signature, in: header, schema: { type: string } }
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/JsonObject" }
      responses:
        "200":
          description: Noted. What it tells of is read again from Stripe.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/StripeReceipt" }

components:
  parameters:
    CheckoutId: { name: checkout_id, in: path, required: true, schema: { $ref: "#/components/schemas/Id" } }
    AttemptId: { name: attempt_id, in: path, required: true, schema: { $ref: "#/components/schemas/Id" } }
  schemas:
    CollectionMethod:
      description: "A `manual` org is never charged, reminded or suspended for an invoice. It may still pay by hand."
      type: string
      enum: [automatic, manual]
    StripeMode:
      description: "`off` without a secret key, and otherwise that key's mode."
      type: string
      enum: ["off", test, live]
    PaymentMethod:
      type: object
      required: [type, brand, last4, exp_month, exp_year]
      properties:
        type: { type: string, description: "Stripe's, such as `card` or `sepa_debit`." }
        brand: { type: [string, "null"], description: "A card's, such as `visa`." }
        last4: { type: [string, "null"] }
        exp_month: { type: [integer, "null"] }
        exp_year: { type: [integer, "null"] }
    PaymentFailure:
      type: object
      required: [code, message]
      properties:
        code: { type: string, description: "Stripe's decline or error code, `no_payment_method`, or `disputed`." }
        message: { type: string, description: "Why, in words for the customer." }
    UnpaidInvoice:
      type: object
      required:
        [
          invoice_id,
          reference,
          status,
          currency,
          amount_remaining,
          due_at,
          attempt_id,
          being_paid,
          below_minimum,
          failure,
          next_attempt_at,
          suspends_at,
        ]
      properties:
        invoice_id: { $ref: "#/components/schemas/Id" }
        reference: { type: string }
        status: { $ref: "#/components/schemas/InvoiceStatus" }
        currency: { $ref: "#/components/schemas/Currency" }
        amount_remaining: { $ref: "#/components/schemas/Decimal" }
        due_at: { $ref: "#/components/schemas/Timestamp" }
        attempt_id:
          {
            $ref: "#/components/schemas/NullableId",
            description: "The attempt that is under way, which may be an open checkout.",
          }
        being_paid:
          type: boolean
          description: That attempt waits for Stripe or a bank, and no other can begin until it ends. An open checkout does not count, since another attempt ends it.
        below_minimum:
          { type: boolean, description: "Stripe takes no amount so small, so it waits for the next invoice." }
        failure:
          { oneOf: [{ $ref: "#/components/schemas/PaymentFailure" }, { type: "null" }], description: "The latest." }
        next_attempt_at: { $ref: "#/components/schemas/NullableTimestamp" }
        suspends_at: { $ref: "#/components/schemas/NullableTimestamp" }
    Collection:
      type: object
      required:
        [
          org_id,
          mode,
          collection,
          payment_method,
          needs_payment_method,
          unpaid,
          shortfall,
          next_attempt_at,
          suspends_at,
          suspended,
        ]
      properties:
        org_id: { $ref: "#/components/schemas/Id" }
        mode: { $ref: "#/components/schemas/StripeMode" }
        collection: { $ref: "#/components/schemas/CollectionMethod" }
        payment_method: { oneOf: [{ $ref: "#/components/schemas/PaymentMethod" }, { type: "null" }] }
        needs_payment_method: { type: boolean, description: "Whether a paid plan would ask for one." }
        unpaid:
          {
            type: array,
            items: { $ref: "#/components/schemas/UnpaidInvoice" },
            description: "The 200 oldest open invoices, with any written off that keep the org suspended.",
          }
        shortfall:
          {
            type: array,
            items: { $ref: "#/components/schemas/Money" },
            description: "Credit that was spent and then disputed. The next prepaid credit repays it.",
          }
        next_attempt_at: { $ref: "#/components/schemas/NullableTimestamp" }
        suspends_at:
          {
            $ref: "#/components/schemas/NullableTimestamp",
            description: "When the org is suspended unless it pays. Null once it is.",
          }
        suspended: { type: boolean, description: "Whether it is suspended for not paying." }
    CheckoutPurpose:
      description: "Saving a payment method, buying prepaid credit, or paying an invoice by hand."
      type: string
      enum: [payment_method, top_up, invoice]
    CheckoutCreate:
      type: object
      additionalProperties: false
      required: [purpose]
      properties:
        purpose: { $ref: "#/components/schemas/CheckoutPurpose" }
        amount: { $ref: "#/components/schemas/Sum", description: "For a `top_up`." }
        currency:
          {
            $ref: "#/components/schemas/Currency",
            description: "For a `top_up`, or a `payment_method` to be charged in. By default the account's.",
          }
        invoice_id: { $ref: "#/components/schemas/Id", description: "For an `invoice`." }
        save_payment_method: { type: boolean, description: "With a payment, whether its method becomes the org's." }
        return_path:
          {
            type: string,
            maxLength: 500,
            pattern: "^/(projects|orgs|admin|account)(/[A-Za-z0-9_-]+)*$",
            description: "The console's page to come back to, by default the org's billing page. It gets `?checkout=<id>`, and `&cancelled=true` if the person turned back.",
          }
    Checkout:
      type: object
      required: [id, org_id, purpose, status, url, attempt_id, created_at, expires_at]
      properties:
        id: { $ref: "#/components/schemas/Id" }
        org_id: { $ref: "#/components/schemas/Id" }
        purpose: { $ref: "#/components/schemas/CheckoutPurpose" }
        status:
          {
            type: string,
            enum: [open, processing, succeeded, failed, expired],
            description: "`processing` while a bank has yet to answer, which can take days.",
          }
        url: { type: [string, "null"], description: "Stripe's page, while it is open." }
        attempt_id: { $ref: "#/components/schemas/NullableId", description: "Null for a `payment_method`." }
        created_at: { $ref: "#/components/schemas/Timestamp" }
        expires_at: { $ref: "#/components/schemas/Timestamp" }
    PaymentAttemptKind:
      description: "A charge of the saved payment method, or a checkout with that purpose."
      type: string
      enum: [saved_method, invoice, top_up]
    PaymentAttemptStatus:
      description: "`failed` is a decline. A `canceled` one was called off, expired, or was refused by Stripe through no fault of the customer's."
      type: string
      enum: [pending, processing, succeeded, failed, canceled]
    PaymentInvoice:
      type: object
      required: [invoice_id, reference]
      properties:
        invoice_id: { $ref: "#/components/schemas/Id" }
        reference: { type: string }
    PaymentAttempt:
      type: object
      required:
        [
          id,
          org_id,
          org_name,
          kind,
          status,
          livemode,
          currency,
          amount,
          amount_received,
          amount_refunded,
          amount_disputed,
          dispute_status,
          invoices,
          credit_id,
          failure,
          refunds,
          payment_intent_id,
          created_at,
          ended_at,
        ]
      properties:
        id: { $ref: "#/components/schemas/Id" }
        org_id: { $ref: "#/components/schemas/Id" }
        org_name: { type: [string, "null"] }
        kind: { $ref: "#/components/schemas/PaymentAttemptKind" }
        status: { $ref: "#/components/schemas/PaymentAttemptStatus" }
        livemode: { type: boolean }
        currency: { $ref: "#/components/schemas/Currency" }
        amount: { $ref: "#/components/schemas/Decimal", description: "What was asked for." }
        amount_received: { $ref: "#/components/schemas/Decimal" }
        amount_refunded: { $ref: "#/components/schemas/Decimal", description: "By refunds that have not failed." }
        amount_disputed:
          {
            $ref: "#/components/schemas/Decimal",
            description: "What disputes have taken back. An inquiry takes nothing.",
          }
        dispute_status: { type: [string, "null"], description: "Stripe's, of its latest dispute." }
        invoices: { type: array, items: { $ref: "#/components/schemas/PaymentInvoice" } }
        credit_id:
          {
            $ref: "#/components/schemas/NullableId",
            description: "The prepaid credit that a top-up or a surplus became.",
          }
        failure: { oneOf: [{ $ref: "#/components/schemas/PaymentFailure" }, { type: "null" }] }
        refunds: { type: array, items: { $ref: "#/components/schemas/Refund" } }
        payment_intent_id: { type: [string, "null"], description: "Stripe's." }
        created_at: { $ref: "#/components/schemas/Timestamp" }
        ended_at: { $ref: "#/components/schemas/NullableTimestamp" }
    RefundCreate:
      type: object
      additionalProperties: false
      required: [reason]
      properties:
        amount: { $ref: "#/components/schemas/Sum", description: "By default, all that is left." }
        reason: { $ref: "#/components/schemas/Reason" }
    Refund:
      type: object
      required: [id, attempt_id, status, currency, amount, from_credit, failure_reason, stripe_refund_id, created_at]
      properties:
        id: { $ref: "#/components/schemas/Id" }
        attempt_id: { $ref: "#/components/schemas/Id" }
        status:
          { type: string, enum: [pending, succeeded, failed], description: "One that has succeeded can still fail." }
        currency: { $ref: "#/components/schemas/Currency" }
        amount: { $ref: "#/components/schemas/Decimal" }
        from_credit:
          { $ref: "#/components/schemas/Decimal", description: "The part by which it lowered the payment's credit." }
        failure_reason: { type: [string, "null"] }
        stripe_refund_id: { type: [string, "null"] }
        created_at: { $ref: "#/components/schemas/Timestamp" }
    StripeTrouble:
      type: object
      required: [at, message]
      properties:
        at: { $ref: "#/components/schemas/Timestamp" }
        message: { type: string }
    StripeStatus:
      type: object
      required:
        [
          mode,
          api_version,
          invoicing_from,
          last_answer_at,
          last_trouble,
          is_troubled,
          last_webhook_at,
          last_webhook_refusal,
          webhook_url,
          webhook_events,
          retry_days,
          grace_days,
        ]
      properties:
        mode: { $ref: "#/components/schemas/StripeMode" }
        api_version: { type: [string, "null"] }
        invoicing_from: { type: [string, "null"], description: "Null while invoicing is off, and nothing is charged." }
        last_answer_at: { $ref: "#/components/schemas/NullableTimestamp" }
        last_trouble: { oneOf: [{ $ref: "#/components/schemas/StripeTrouble" }, { type: "null" }] }
        is_troubled: { type: boolean, description: "Whether Stripe has not answered since `last_trouble`." }
        last_webhook_at: { $ref: "#/components/schemas/NullableTimestamp" }
        last_webhook_refusal: { oneOf: [{ $ref: "#/components/schemas/StripeTrouble" }, { type: "null" }] }
        webhook_url: { type: string, description: "The address to give Stripe." }
        webhook_events: { type: array, items: { type: string }, description: "The events to have it send." }
        retry_days: { type: array, items: { type: integer } }
        grace_days: { type: integer }
    StripeReceipt:
      type: object
      required: [received]
      properties:
        received: { type: boolean }
    PaymentEventType:
      type: string
      enum:
        [
          apps.payment.succeeded,
          apps.payment.failed,
          apps.payment.refunded,
          apps.payment.refund_failed,
          apps.payment.disputed,
          apps.payment.dispute_won,
        ]
    PaymentEvent:
      allOf:
        - { $ref: "#/components/schemas/EventEnvelope" }
        - type: object
          required: [event_type, payload]
          properties:
            event_type: { $ref: "#/components/schemas/PaymentEventType" }
            payload:
              type: object
              required:
                [org_id, project_id, attempt_id, currency, amount, invoices, failure, next_attempt_at, suspends_at]
              properties:
                org_id: { $ref: "#/components/schemas/Id" }
                project_id: { $ref: "#/components/schemas/Id", description: "All zeros." }
                attempt_id:
                  {
                    $ref: "#/components/schemas/NullableId",
                    description: "Null for a failure with no payment method to try.",
                  }
                currency: { $ref: "#/components/schemas/Currency" }
                amount:
                  {
                    $ref: "#/components/schemas/Decimal",
                    description: "What was paid, was not paid, was refunded, or is disputed.",
                  }
                invoices:
                  {
                    type: array,
                    items: { $ref: "#/components/schemas/PaymentInvoice" },
                    description: "None for a top-up.",
                  }
                failure: { oneOf: [{ $ref: "#/components/schemas/PaymentFailure" }, { type: "null" }] }
                next_attempt_at: { $ref: "#/components/schemas/NullableTimestamp" }
                suspends_at:
                  {
                    $ref: "#/components/schemas/NullableTimestamp",
                    description: "When the org is suspended unless it pays. Null once it is.",
                  }
    PaymentMethodEventType:
      type: string
      enum: [apps.payment_method.updated]
    PaymentMethodEvent:
      allOf:
        - { $ref: "#/components/schemas/EventEnvelope" }
        - type: object
          required: [event_type, payload]
          properties:
            event_type: { $ref: "#/components/schemas/PaymentMethodEventType" }
            payload:
              type: object
              required: [org_id, project_id, payment_method]
              properties:
                org_id: { $ref: "#/components/schemas/Id" }
                project_id: { $ref: "#/components/schemas/Id", description: "All zeros." }
                payment_method:
                  {
                    oneOf: [{ $ref: "#/components/schemas/PaymentMethod" }, { type: "null" }],
                    description: "Null once it is removed.",
                  }
