tags:
  - name: Invoices
    description: Invoices and credit notes, made from the ledger, and the payments on them.
paths:
  /api/v1/<level>/invoices:
    x-levels: [org, platform]
    get:
      operationId: list<Level>Invoices
      x-sdk: invoices.list
      summary: List <a level>'s invoices and credit notes
      x-action: ledger.<level>.read
      parameters:
        - $ref: "#/components/parameters/Limit"
        - $ref: "#/components/parameters/Cursor"
        - $ref: "#/components/parameters/PeriodFilter"
        - $ref: "#/components/parameters/OrgFilter"
        - { name: status, in: query, schema: { $ref: "#/components/schemas/InvoiceStatus" } }
        - { name: overdue, in: query, description: Only those that are open and due., schema: { type: boolean } }
        - {
            name: search,
            in: query,
            description: "Words of the reference, or of the customer's name.",
            schema: { type: string, maxLength: 200 },
          }
      responses:
        "200":
          description: Newest first, without their lines.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/InvoiceSummaryPage" }
  /api/v1/<level>/invoices/{invoice_id}:
    x-levels: [org, platform]
    get:
      operationId: get<Level>Invoice
      x-sdk: invoices.get
      summary: Get an invoice, with its lines and payments
      x-action: ledger.<level>.read
      responses:
        "200":
          description: The invoice.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Invoice" }
  /api/v1/<level>/invoices/{invoice_id}/lines:
    x-levels: [org, platform]
    get:
      operationId: list<Level>InvoiceLines
      x-sdk: invoices.listLines
      summary: List all of an invoice's lines
      x-action: ledger.<level>.read
      parameters:
        - $ref: "#/components/parameters/Limit"
        - $ref: "#/components/parameters/Cursor"
      responses:
        "200":
          description: In the invoice's order.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/InvoiceLinePage" }
  /api/v1/<level>/invoices/{invoice_id}/pdf:
    x-levels: [org, platform]
    get:
      operationId: get<Level>InvoicePdf
      x-sdk: invoices.getPdf
      summary: Get an invoice as a PDF
      x-action: ledger.<level>.read
      responses:
        "200":
          description: The document.
          content:
            application/pdf:
              schema: { type: string, format: binary }
  /api/v1/admin/orgs/{org_id}/invoices:
    post:
      operationId: issueInvoices
      x-sdk: invoices.issue
      summary: Invoice an org now
      description: Its usage and fees are posted first. The server does this by itself when a period closes.
      x-action: ledger.platform.write
      x-idempotent: true
      responses:
        "201":
          description: One for each currency that had charges which no invoice had, so perhaps none.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/IssuedInvoices" }
  /api/v1/admin/invoices/{invoice_id}/void:
    post:
      operationId: voidInvoice
      x-sdk: invoices.void
      summary: Void an invoice that has no payments
      description: It keeps its number. Its charges go on the next invoice, and its credit is returned.
      x-action: ledger.platform.write
      x-idempotent: true
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/BillingReason" }
      responses:
        "200":
          description: The invoice.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Invoice" }
  /api/v1/admin/invoices/{invoice_id}/write-off:
    post:
      operationId: writeOffInvoice
      x-sdk: invoices.writeOff
      summary: Mark an open invoice as uncollectible
      description: It no longer counts as owed, and can still be paid.
      x-action: ledger.platform.write
      x-idempotent: true
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/BillingReason" }
      responses:
        "200":
          description: The invoice.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Invoice" }
  /api/v1/admin/invoices/{invoice_id}/payments:
    post:
      operationId: recordPayment
      x-sdk: invoices.recordPayment
      summary: Record money that has come for an invoice
      x-action: ledger.platform.write
      x-idempotent: true
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/PaymentCreate" }
      responses:
        "201":
          description: The invoice, which is `paid` once nothing remains.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Invoice" }
  /api/v1/admin/invoices/{invoice_id}/payments/{payment_id}/reverse:
    post:
      operationId: reversePayment
      x-sdk: invoices.reversePayment
      summary: Take back a payment that was recorded by mistake, or has bounced
      x-action: ledger.platform.write
      x-idempotent: true
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/BillingReason" }
      responses:
        "200":
          description: The invoice, which is open again.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Invoice" }
  /api/v1/admin/revenue:
    get:
      operationId: getRevenue
      x-sdk: billing.getRevenue
      summary: See what has been invoiced and paid, and what is owed
      x-action: ledger.platform.read
      parameters:
        - {
            name: months,
            in: query,
            description: "How many periods, up to the present one.",
            schema: { type: integer, minimum: 1, maximum: 60, default: 12 },
          }
      responses:
        "200":
          description: By currency. None is converted.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Revenue" }

components:
  parameters:
    InvoiceId: { name: invoice_id, in: path, required: true, schema: { $ref: "#/components/schemas/Id" } }
    PaymentId: { name: payment_id, in: path, required: true, schema: { $ref: "#/components/schemas/Id" } }
  schemas:
    InvoiceStatus: { type: string, enum: [open, paid, void, uncollectible] }
    InvoiceKind:
      description: A `credit_note` has a negative `subtotal`. The org gets its `amount_due` as prepaid credit, and its `promotional_credit` as that.
      type: string
      enum: [invoice, credit_note]
    InvoiceCustomer:
      type: object
      required: [name, address, tax_id, email]
      properties:
        name: { type: string }
        address: { type: [string, "null"] }
        tax_id: { type: [string, "null"] }
        email: { type: [string, "null"] }
    InvoiceSummary:
      description: "`subtotal` + `tax` − `credit_applied` = `amount_due`. Only its status and what has been paid ever change."
      type: object
      required:
        - id
        - number
        - reference
        - kind
        - status
        - org_id
        - customer
        - period
        - currency
        - subtotal
        - promotional_credit
        - tax_percent
        - tax
        - prepaid_credit
        - credit_applied
        - amount_due
        - amount_paid
        - amount_remaining
        - line_count
        - issued_at
        - due_at
        - paid_at
        - voided_at
      properties:
        id: { $ref: "#/components/schemas/Id" }
        number: { type: integer, description: "From 1, with no gap, in one series with credit notes." }
        reference: { type: string, description: "The number with the seller's prefix, such as `INV-000017`." }
        kind: { $ref: "#/components/schemas/InvoiceKind" }
        status: { $ref: "#/components/schemas/InvoiceStatus" }
        org_id: { $ref: "#/components/schemas/Id" }
        customer: { $ref: "#/components/schemas/InvoiceCustomer", description: As it was at `issued_at`. }
        period:
          $ref: "#/components/schemas/Period"
          description: The one that had closed, or in which it was asked for. Its lines may be of earlier ones.
        currency: { $ref: "#/components/schemas/Currency" }
        subtotal: { $ref: "#/components/schemas/Decimal", description: The sum of its lines. }
        promotional_credit: { $ref: "#/components/schemas/Decimal" }
        tax_percent: { $ref: "#/components/schemas/Decimal" }
        tax: { $ref: "#/components/schemas/Decimal", description: "On `subtotal` less `promotional_credit`." }
        prepaid_credit: { $ref: "#/components/schemas/Decimal" }
        credit_applied: { $ref: "#/components/schemas/Decimal", description: The two kinds together. }
        amount_due: { $ref: "#/components/schemas/Decimal" }
        amount_paid: { $ref: "#/components/schemas/Decimal" }
        amount_remaining:
          { $ref: "#/components/schemas/Decimal", description: "Still to pay. 0 if it is void, or a credit note." }
        line_count: { type: integer }
        issued_at: { $ref: "#/components/schemas/Timestamp" }
        due_at: { $ref: "#/components/schemas/Timestamp" }
        paid_at: { $ref: "#/components/schemas/NullableTimestamp" }
        voided_at: { $ref: "#/components/schemas/NullableTimestamp" }
    Invoice:
      allOf:
        - { $ref: "#/components/schemas/InvoiceSummary" }
        - type: object
          required: [seller, lines, credits, payments]
          properties:
            seller: { $ref: "#/components/schemas/Seller", description: As it was at `issued_at`. }
            lines:
              description: The first 1,000. If `line_count` is more, list them.
              type: array
              items: { $ref: "#/components/schemas/InvoiceLine" }
            credits:
              description: What it took from each credit.
              type: array
              items:
                type: object
                required: [credit_id, kind, amount]
                properties:
                  credit_id: { $ref: "#/components/schemas/Id" }
                  kind: { $ref: "#/components/schemas/CreditKind" }
                  amount: { $ref: "#/components/schemas/Decimal" }
            payments: { type: array, items: { $ref: "#/components/schemas/Payment" } }
    InvoiceLine:
      description: Names are as they were when it was issued.
      type: object
      required:
        - kind
        - period
        - description
        - project_id
        - project_name
        - app_slug
        - app_name
        - app_instance_id
        - instance_name
        - plan
        - unit
        - quantity
        - unit_price
        - per
        - amount
      properties:
        kind:
          description: A `share` is of a shared runtime or a platform service. It has no quantity, and nor has an `adjustment`.
          type: string
          enum: [fee, usage, share, adjustment]
        period: { $ref: "#/components/schemas/Period" }
        description: { type: string }
        project_id: { $ref: "#/components/schemas/Id" }
        project_name: { type: [string, "null"] }
        app_slug: { $ref: "#/components/schemas/Slug" }
        app_name: { type: [string, "null"] }
        app_instance_id: { $ref: "#/components/schemas/NullableId", description: Null for a fee. }
        instance_name: { type: [string, "null"] }
        plan: { type: [string, "null"], description: The key of the plan that priced it. }
        unit: { type: [string, "null"], description: "`months` for a fee." }
        quantity: { type: [string, "null"], description: "In units, to 6 places. A correction's may be negative." }
        unit_price: { type: [string, "null"], description: For `per` units. 0 for those that a plan includes. }
        per: { type: [integer, "null"] }
        amount: { $ref: "#/components/schemas/Decimal" }
    IssuedInvoices:
      type: object
      required: [items]
      properties:
        items: { type: array, items: { $ref: "#/components/schemas/Invoice" } }
    PaymentCreate:
      type: object
      additionalProperties: false
      properties:
        amount: { $ref: "#/components/schemas/Sum", description: "By default, all that remains." }
        currency: { $ref: "#/components/schemas/Currency", description: "If given, it must be the invoice's." }
        reference: { type: string, maxLength: 200, description: Such as the bank's. The org sees it. }
        received_at: { $ref: "#/components/schemas/Timestamp", description: "By default, now." }
    Payment:
      type: object
      required: [id, method, currency, amount, reference, received_at, reversed_at]
      properties:
        id: { $ref: "#/components/schemas/Id" }
        method: { type: string, enum: [manual, stripe] }
        currency: { $ref: "#/components/schemas/Currency" }
        amount: { $ref: "#/components/schemas/Decimal" }
        reference: { type: [string, "null"] }
        received_at: { $ref: "#/components/schemas/Timestamp" }
        reversed_at: { $ref: "#/components/schemas/NullableTimestamp" }
    Revenue:
      type: object
      required: [invoicing_from, periods, owed, debtors]
      properties:
        invoicing_from: { type: [string, "null"], description: The first period. Null while invoicing is off. }
        periods:
          description: Of the invoices of each period that are not void, the latest first.
          type: array
          items:
            type: object
            required: [period, currency, invoices, revenue, tax, paid, written_off]
            properties:
              period: { $ref: "#/components/schemas/Period" }
              currency: { $ref: "#/components/schemas/Currency" }
              invoices: { type: integer }
              revenue: { $ref: "#/components/schemas/Decimal", description: Subtotals less promotional credit. }
              tax: { $ref: "#/components/schemas/Decimal" }
              paid:
                {
                  $ref: "#/components/schemas/Decimal",
                  description: "By payments and by prepaid credit, less what credit notes gave back.",
                }
              written_off: { $ref: "#/components/schemas/Decimal" }
        owed:
          description: What remains on open invoices, of any period.
          type: array
          items: { $ref: "#/components/schemas/Debt" }
        debtors:
          description: The 20 orgs that owe the most in each currency.
          type: array
          items:
            allOf:
              - { $ref: "#/components/schemas/Debt" }
              - type: object
                required: [org_id, org_name]
                properties:
                  org_id: { $ref: "#/components/schemas/Id" }
                  org_name: { type: string }
    Debt:
      type: object
      required: [currency, invoices, amount, overdue]
      properties:
        currency: { $ref: "#/components/schemas/Currency" }
        invoices: { type: integer }
        amount: { $ref: "#/components/schemas/Decimal" }
        overdue: { $ref: "#/components/schemas/Decimal", description: The part of `amount` that is past due. }
    InvoiceEventType:
      type: string
      enum:
        - apps.invoice.issued
        - apps.invoice.payment_recorded
        - apps.invoice.payment_reversed
        - apps.invoice.paid
        - apps.invoice.voided
        - apps.invoice.written_off
    InvoiceEvent:
      allOf:
        - { $ref: "#/components/schemas/EventEnvelope" }
        - type: object
          required: [event_type, payload]
          properties:
            event_type: { $ref: "#/components/schemas/InvoiceEventType" }
            payload:
              type: object
              required: [org_id, project_id, invoice_id, number, kind, status, currency, amount_due, amount_remaining]
              properties:
                org_id: { $ref: "#/components/schemas/Id" }
                project_id: { $ref: "#/components/schemas/Id", description: All zeros. }
                invoice_id: { $ref: "#/components/schemas/Id" }
                number: { type: integer }
                kind: { $ref: "#/components/schemas/InvoiceKind" }
                status: { $ref: "#/components/schemas/InvoiceStatus" }
                currency: { $ref: "#/components/schemas/Currency" }
                amount_due: { $ref: "#/components/schemas/Decimal" }
                amount_remaining: { $ref: "#/components/schemas/Decimal" }
