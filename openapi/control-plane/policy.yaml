tags:
  - name: Entitlements and policy
    description: >-
      Whether a project may use an app, and within which limits. A tenant's value replaces the global one, and a
      project can only narrow the result. An absent key inherits, an empty list allows nothing, and 0 allows none.
paths:
  /api/v1/projects/{project_id}/apps/entitlements:
    get:
      operationId: listEntitlements
      x-sdk: entitlements.list
      summary: List a project's entitlements
      x-action: apps.entitlement.read
      parameters:
        - $ref: "#/components/parameters/Limit"
        - $ref: "#/components/parameters/Cursor"
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/EntitlementPage" }
  /api/v1/projects/{project_id}/apps/entitlements/{app_slug}:
    get:
      operationId: getEntitlement
      x-sdk: entitlements.get
      summary: Get an entitlement
      x-action: apps.entitlement.read
      responses:
        "200":
          description: The entitlement.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Entitlement" }
    put:
      operationId: putEntitlement
      x-sdk: entitlements.put
      x-if-match: Entitlement
      summary: Set an entitlement
      description: >-
        Replaces the entitlement, its overrides included. 422 `policy_widening` for an override that allows more
        than the layers above, and `policy_violation` for enabling an app that they deny.
      x-action: apps.entitlement.write
      x-mutation-flag: true
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/EntitlementPut" }
      responses:
        "200":
          description: The entitlement.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Entitlement" }
  /api/v1/projects/{project_id}/apps/entitlements/{app_slug}/effective-policy:
    get:
      operationId: getEffectivePolicy
      x-sdk: entitlements.getEffectivePolicy
      summary: Show the limits in force, and the layer that each comes from
      x-action: apps.entitlement.read
      responses:
        "200":
          description: The policy for this app in this project.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/EffectivePolicy" }
  /api/v1/projects/{project_id}/apps/entitlements/{app_slug}/availability:
    get:
      operationId: getAppAvailability
      x-sdk: entitlements.getAvailability
      summary: Show whether the project may use an app
      description: For those who cannot read the entitlement itself. It shows no limits.
      x-action: apps.installation.read
      responses:
        "200":
          description: What the entitlement and policy say of this app in this project.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/AppAvailability" }

  /api/v1/admin/policy:
    get:
      operationId: getGlobalPolicy
      x-sdk: policy.getGlobal
      summary: Get the global policy
      x-action: apps.policy.read
      responses:
        "200":
          description: The layer. It is empty until it is set.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Policy" }
    put:
      operationId: putGlobalPolicy
      x-sdk: policy.putGlobal
      x-if-match: Policy
      summary: Replace the global policy
      x-action: apps.policy.write
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/Policy" }
      responses:
        "200":
          description: The layer. It holds from the next request on.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Policy" }
  /api/v1/admin/orgs/{org_id}/policy:
    get:
      operationId: getTenantPolicy
      x-sdk: policy.getTenant
      summary: Get an org's policy
      x-action: apps.policy.read
      responses:
        "200":
          description: The layer. It is empty until it is set.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Policy" }
    put:
      operationId: putTenantPolicy
      x-sdk: policy.putTenant
      x-if-match: Policy
      summary: Replace an org's policy
      x-action: apps.policy.write
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/Policy" }
      responses:
        "200":
          description: The layer. It holds from the next request on.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Policy" }

components:
  schemas:
    PlacementCode:
      description: A region's or SKU's code, of letters, digits and `._:/-`.
      type: string
      pattern: "^[A-Za-z0-9][A-Za-z0-9._:/-]*$"
      maxLength: 100
    OperatingMode: { type: string, enum: [tenant_dedicated, platform_managed] }
    ControlPlaneScope: { type: string, enum: [project, tenant, platform] }
    HostPattern:
      description: A lower-case host with an optional port. `*.` before it stands for any of its subdomains.
      type: string
      pattern: "^(\\*\\.)?[a-z0-9-]+(\\.[a-z0-9-]+)*(:[0-9]{1,5})?$"
      maxLength: 260
    PolicyCount: { type: integer, minimum: 0, maximum: 1000000000 }
    PolicyLayer: { type: string, enum: [global, tenant, project, plan] }
    PolicyOverrides:
      type: object
      additionalProperties: false
      properties:
        allowed_regions: &codes { type: array, maxItems: 500, items: { $ref: "#/components/schemas/PlacementCode" } }
        allowed_skus: *codes
        max_instances_per_project: &quota
          $ref: "#/components/schemas/PolicyCount"
          description: Per app and project, counting every instance that is not deleted.
        max_gpus_per_instance: { $ref: "#/components/schemas/PolicyCount" }
        artifact_source_allowlist:
          &hosts { type: array, maxItems: 500, items: { $ref: "#/components/schemas/HostPattern" } }
        allowed_operating_modes:
          &modes { type: array, maxItems: 10, items: { $ref: "#/components/schemas/OperatingMode" } }
        allowed_control_plane_scopes:
          &scopes { type: array, maxItems: 10, items: { $ref: "#/components/schemas/ControlPlaneScope" } }
    Policy:
      description: The global layer or a tenant's.
      type: object
      additionalProperties: false
      properties:
        allowed_regions: *codes
        allowed_skus: *codes
        max_instances_per_project: *quota
        max_gpus_per_instance: { $ref: "#/components/schemas/PolicyCount" }
        artifact_source_allowlist: *hosts
        allowed_operating_modes: *modes
        allowed_control_plane_scopes: *scopes
        denied_apps:
          description: The hard-deny list. No lower layer lifts it.
          type: array
          maxItems: 5000
          items: { $ref: "#/components/schemas/Slug" }
        allowed_apps: { type: array, maxItems: 5000, items: { $ref: "#/components/schemas/Slug" } }
        max_gpus_per_org:
          $ref: "#/components/schemas/PolicyCount"
          description: Over all of the org's projects and apps.
        max_projects_per_org:
          $ref: "#/components/schemas/PolicyCount"
          description: Projects that are not archived. If no layer sets it, 10,000.
        max_service_accounts_per_org:
          $ref: "#/components/schemas/PolicyCount"
          description: Service accounts that are not revoked, less those of fleet operators. If no layer sets it, 20,000.
        max_api_keys_per_org:
          $ref: "#/components/schemas/PolicyCount"
          description: Their keys that are neither revoked nor expired. The global value also holds for each user's own. If no layer sets it, 50,000.
        max_invitations_per_org:
          $ref: "#/components/schemas/PolicyCount"
          description: Invitations that can still be accepted. If no layer sets it, 10,000.
        max_group_memberships_per_org:
          $ref: "#/components/schemas/PolicyCount"
          description: Roles that groups hold. If no layer sets it, 20,000.
        max_webhook_sources_per_org:
          $ref: "#/components/schemas/PolicyCount"
          description: Its projects' webhook sources. If no layer sets it, 10,000.
        max_artifacts_per_org:
          $ref: "#/components/schemas/PolicyCount"
          description: Artifacts, in any state. If no layer sets it, 200,000.
        max_pending_promises_per_org:
          $ref: "#/components/schemas/PolicyCount"
          description: Pending promises, other than gates. If no layer sets it, 1,000,000.
    EffectiveList:
      type: object
      required: [value, layer]
      properties:
        value: { type: array, items: { type: string } }
        layer: { $ref: "#/components/schemas/PolicyLayer" }
    EffectiveCount:
      type: object
      required: [value, layer]
      properties:
        value: { type: integer }
        layer: { $ref: "#/components/schemas/PolicyLayer" }
    AppAvailability:
      type: object
      required: [app_slug, entitlement, denied]
      properties:
        app_slug: { $ref: "#/components/schemas/Slug" }
        entitlement: { type: string, enum: [none, enabled, disabled] }
        denied: { type: boolean, description: Whether policy bars the app whatever the entitlement says. }
    EffectivePolicy:
      type: object
      required: [app_slug, entitled, denied_by, limits]
      properties:
        app_slug: { $ref: "#/components/schemas/Slug" }
        entitled: { type: boolean, description: Whether the project has an enabled entitlement. }
        denied_by:
          description: The rule that bars the app whatever the entitlement says, if there is one.
          type: [object, "null"]
          required: [key, layer]
          properties:
            key: { type: string, enum: [denied_apps, allowed_apps] }
            layer: { $ref: "#/components/schemas/PolicyLayer" }
        limits:
          description: A key that no layer sets is absent, and does not restrict.
          type: object
          properties:
            allowed_regions: { $ref: "#/components/schemas/EffectiveList" }
            allowed_skus: { $ref: "#/components/schemas/EffectiveList" }
            max_instances_per_project: { $ref: "#/components/schemas/EffectiveCount" }
            max_gpus_per_instance: { $ref: "#/components/schemas/EffectiveCount" }
            artifact_source_allowlist: { $ref: "#/components/schemas/EffectiveList" }
            allowed_operating_modes: { $ref: "#/components/schemas/EffectiveList" }
            allowed_control_plane_scopes: { $ref: "#/components/schemas/EffectiveList" }
            max_gpus_per_org: { $ref: "#/components/schemas/EffectiveCount" }
    Entitlement:
      type: object
      required:
        [
          id,
          org_id,
          project_id,
          app_id,
          app_slug,
          enabled,
          policy_overrides,
          allow_expiry,
          updated_by_user_id,
          created_at,
          updated_at,
        ]
      properties:
        id: { $ref: "#/components/schemas/Id" }
        org_id: { $ref: "#/components/schemas/Id" }
        project_id: { $ref: "#/components/schemas/Id" }
        app_id: { $ref: "#/components/schemas/Id" }
        app_slug: { $ref: "#/components/schemas/Slug" }
        enabled: { type: boolean }
        policy_overrides: { $ref: "#/components/schemas/PolicyOverrides" }
        allow_expiry: { type: boolean }
        updated_by_user_id: { $ref: "#/components/schemas/NullableId" }
        created_at: { $ref: "#/components/schemas/Timestamp" }
        updated_at: { $ref: "#/components/schemas/Timestamp" }
    EntitlementPut:
      type: object
      additionalProperties: false
      required: [enabled]
      properties:
        enabled: { type: boolean }
        policy_overrides: { $ref: "#/components/schemas/PolicyOverrides" }
        allow_expiry:
          type: boolean
          description: Lets whoever may create an instance give it an expiry, though they may not delete one.
