tags:
  - name: Billing
    description: Rates, and the posting of what they make of usage to the ledger.
paths:
  /api/v1/admin/rates:
    get:
      operationId: listRates
      x-sdk: billing.listRates
      summary: List every rate
      x-action: ledger.platform.read
      parameters:
        - $ref: "#/components/parameters/Limit"
        - $ref: "#/components/parameters/Cursor"
        - $ref: "#/components/parameters/RateSearch"
        - {
            name: org_id,
            in: query,
            description: Only the org's own rates.,
            schema: { $ref: "#/components/schemas/Id" },
          }
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/RatePage" }
    post:
      operationId: createRate
      x-sdk: billing.createRate
      summary: Add a rate
      description: A rate's price never changes. One that is dated in the past corrects the periods that it reaches.
      x-action: ledger.platform.write
      x-idempotent: true
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/RateCreate" }
      responses:
        "201":
          description: Added.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Rate" }
  /api/v1/admin/rates/{rate_id}/end:
    post:
      operationId: endRate
      x-sdk: { method: billing.endRate, optionalBody: true }
      summary: End a rate
      description: The next rate in order holds from then on. An end in the past corrects the periods that it reaches.
      x-action: ledger.platform.write
      x-idempotent: true
      requestBody:
        content:
          application/json:
            schema: { $ref: "#/components/schemas/RateEnd" }
      responses:
        "200":
          description: The rate.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Rate" }
  /api/v1/orgs/{org_id}/rates:
    get:
      operationId: listOrgRates
      x-sdk: listRates
      summary: List the general rates, and the org's own
      x-action: ledger.org.read
      parameters:
        - $ref: "#/components/parameters/Limit"
        - $ref: "#/components/parameters/Cursor"
        - $ref: "#/components/parameters/RateSearch"
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/RatePage" }
  /api/v1/admin/billing-periods/{period}:
    get:
      operationId: getBillingPeriod
      x-sdk: billing.getPeriod
      summary: See how far a period is posted, or wait for its posting to end
      x-action: ledger.platform.read
      parameters:
        - $ref: "#/components/parameters/Wait"
      responses:
        "200":
          description: The period.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/BillingPeriod" }
  /api/v1/admin/billing-periods/{period}/post:
    post:
      operationId: postBillingPeriod
      x-sdk: by-hand
      summary: Bring a period's ledger up to date now
      description: The server does this by itself every day, and when a period ends.
      x-action: ledger.platform.write
      x-repeatable: true
      responses:
        "202":
          description: Accepted.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/BillingPeriod" }
  /api/v1/admin/ledger-adjustments/{entry_id}:
    parameters:
      - {
          name: entry_id,
          in: path,
          required: true,
          description: Any new UUID.,
          schema: { $ref: "#/components/schemas/Id" },
        }
    put:
      operationId: putLedgerAdjustment
      x-sdk: billing.putAdjustment
      x-unconditional: It can be made and ended, and never changed.
      summary: Add a credit or a charge by hand
      description: It has the period, payer, instance and currency of the entry that it adjusts. The same again adds nothing.
      x-action: ledger.platform.write
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/LedgerAdjustmentPut" }
      responses:
        "200":
          description: The entry.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/LedgerEntry" }
  /api/v1/admin/platform-services/{app_slug}:
    get:
      operationId: getPlatformService
      x-sdk: billing.getPlatformService
      summary: See which instance's cost an app's platform-managed instances share
      x-action: ledger.platform.read
      responses:
        "200":
          description: The service.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/PlatformService" }
    put:
      operationId: putPlatformService
      x-sdk: billing.putPlatformService
      x-if-match: PlatformService
      summary: From now on, split an instance's cost over an app's platform-managed instances
      x-action: ledger.platform.write
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/PlatformServicePut" }
      responses:
        "200":
          description: The service.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/PlatformService" }
    delete:
      operationId: deletePlatformService
      x-sdk: billing.deletePlatformService
      x-if-match: PlatformService
      summary: End that split
      x-action: ledger.platform.write
      responses:
        "204": { description: Ended. }

components:
  parameters:
    RateId: { name: rate_id, in: path, required: true, schema: { $ref: "#/components/schemas/Id" } }
    PeriodPath: { name: period, in: path, required: true, schema: { $ref: "#/components/schemas/Period" } }
    RateSearch:
      name: search
      in: query
      description: Words of a unit, an app's slug or a SKU.
      schema: { type: string, maxLength: 200 }
