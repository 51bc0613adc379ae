tags:
  - name: Instances
    description: Running copies of an app. Changes are accepted at once and carried out by an operator.
paths:
  /api/v1/projects/{project_id}/app-instances:
    get:
      operationId: listAppInstances
      x-sdk: instances.list
      summary: List a project's instances
      x-action: apps.instance.read
      parameters:
        - $ref: "#/components/parameters/Limit"
        - $ref: "#/components/parameters/Cursor"
        - $ref: "#/components/parameters/InstanceStatusFilter"
        - $ref: "#/components/parameters/AppFilter"
        - $ref: "#/components/parameters/InstanceVersionFilter"
        - $ref: "#/components/parameters/InstanceLabelFilter"
        - $ref: "#/components/parameters/InstanceOperatorFilter"
        - $ref: "#/components/parameters/InstanceDigestFilter"
        - $ref: "#/components/parameters/InstanceAttentionFilter"
        - $ref: "#/components/parameters/InstanceSearch"
        - $ref: "#/components/parameters/InstanceLinkFilter"
        - $ref: "#/components/parameters/InstanceQueueFilter"
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/AppInstancePage" }
    post:
      operationId: createAppInstance
      x-sdk: by-hand
      summary: Request an instance
      description: Checks the role, the catalog, the entitlement, the config and the policy.
      x-action: apps.instance.create
      x-mutation-flag: true
      parameters:
        - $ref: "#/components/parameters/IdempotencyKey"
        - $ref: "#/components/parameters/IdempotencyKeyAlias"
        - name: dry_run
          in: query
          description: Run every check and store nothing.
          schema: { type: boolean, default: false }
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/AppInstanceCreate" }
      responses:
        "200":
          description: The dry run passed.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/AppInstanceDryRun" }
        "202":
          description: Accepted.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/AppInstance" }
          headers:
            Idempotent-Replayed:
              description: Present when an earlier request with this key made the instance.
              schema: { type: string, enum: ["true"] }
  /api/v1/projects/{project_id}/app-instances/{app_instance_id}:
    get:
      operationId: getAppInstance
      x-sdk: instances.get
      summary: Get an instance, or wait for it to change
      x-action: apps.instance.read
      parameters:
        - $ref: "#/components/parameters/Wait"
        - name: after_revision
          in: query
          description: With `wait`, answer once `revision` is above this. Left out, wait for the next change.
          schema: { type: integer, minimum: 0, maximum: 2147483647 }
      responses:
        "200":
          description: The instance, changed or not. A deleted one stays readable.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/AppInstance" }
    patch:
      operationId: updateAppInstance
      x-sdk: instances.update
      x-if-match: AppInstance
      summary: Change an instance's name, labels, protection or expiry
      x-action: apps.instance.update
      x-mutation-flag: true
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/AppInstanceUpdate" }
      responses:
        "200":
          description: The instance.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/AppInstance" }
    delete:
      operationId: deleteAppInstance
      x-sdk: instances.delete
      x-if-match: AppInstance
      summary: Delete an instance
      description: >-
        Works from any status unless it is protected or in use, can be repeated, and overtakes a deploy in flight. An instance that no operator has
        taken is `deleted` at once.
      x-action: apps.instance.delete
      x-mutation-flag: true
      responses:
        "202":
          description: Accepted.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/AppInstance" }
  /api/v1/projects/{project_id}/app-instances/{app_instance_id}/operations:
    get:
      operationId: listAppInstanceOperations
      x-sdk: instances.operations
      summary: List an instance's operations
      x-action: apps.instance.read
      parameters:
        - $ref: "#/components/parameters/Limit"
        - $ref: "#/components/parameters/Cursor"
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/OperationPage" }
  /api/v1/projects/{project_id}/app-instances/{app_instance_id}/actions:
    get:
      operationId: getAppInstanceActions
      x-sdk: instances.actions
      summary: Say what can be done to an instance now, and why the rest cannot
      description: Each action that its state allows is put through the checks that asking for it would be, but for the caller's role.
      x-action: apps.instance.read
      responses:
        "200":
          description: Nothing has changed.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/InstanceActions" }
  /api/v1/projects/{project_id}/app-instance-counts:
    get:
      operationId: countAppInstances
      x-sdk: instances.count
      summary: Count a project's instances
      x-action: apps.instance.read
      responses:
        "200":
          description: The counts.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/InstanceCounts" }
  /api/v1/projects/{project_id}/operators:
    get:
      operationId: listOperators
      x-sdk: instances.listOperators
      summary: List the operators that an instance can be given to
      x-action: apps.instance.read
      parameters:
        - $ref: "#/components/parameters/Limit"
        - $ref: "#/components/parameters/Cursor"
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/OperatorNamePage" }
  /api/v1/projects/{project_id}/app-instances/{app_instance_id}/operator:
    put:
      operationId: assignAppInstanceOperator
      x-sdk: instances.assign
      x-if-match: AppInstance
      summary: Choose an instance's operator
      description: It can be done again until an operator has taken the instance.
      x-action: apps.instance.update
      x-mutation-flag: true
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/OperatorAssignment" }
      responses:
        "200":
          description: The instance.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/AppInstance" }
  /api/v1/projects/{project_id}/app-instances/{app_instance_id}/retry:
    post:
      operationId: retryAppInstance
      x-sdk: instances.retry
      x-if-match: AppInstance
      summary: Deploy a failed instance again
      description: The catalog, the entitlement, the installation and the policy are checked as they now stand.
      x-action: apps.instance.retry
      x-mutation-flag: true
      responses:
        "202":
          description: Accepted.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/AppInstance" }
  /api/v1/projects/{project_id}/app-instances/{app_instance_id}/upgrade:
    post:
      operationId: upgradeAppInstance
      x-sdk: instances.upgrade
      x-if-match: AppInstance
      summary: Move an instance to another version, config or artifact
      description: >-
        It is checked like a new request. A running instance stays `running`, and shows its earlier release until
        the operator reports success. One that runs nothing takes the change at once, and keeps its status.
      x-action: apps.instance.upgrade
      x-mutation-flag: true
      x-repeatable: true
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/AppInstanceUpgrade" }
      responses:
        "202":
          description: Accepted.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/AppInstance" }
  /api/v1/projects/{project_id}/app-instances/{app_instance_id}/upgrade-preview:
    post:
      operationId: previewAppInstanceUpgrade
      x-sdk: instances.previewUpgrade
      x-if-match: AppInstance
      summary: Say what an upgrade would change
      description: It runs every check of the upgrade, and changes nothing.
      x-action: apps.instance.upgrade
      x-repeatable: true
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/AppInstanceUpgrade" }
      responses:
        "200":
          description: The upgrade would be accepted.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/UpgradePreview" }
  /api/v1/projects/{project_id}/app-instances/{app_instance_id}/rollback:
    post:
      operationId: rollBackAppInstance
      x-sdk: instances.rollBack
      x-if-match: AppInstance
      summary: Move an instance back to its previous release
      description: >-
        It is an upgrade to `previous_release`, with the same checks. A second one undoes the first. During an upgrade
        it overtakes that, and puts back the release that the instance has.
      x-action: apps.instance.upgrade
      x-mutation-flag: true
      responses:
        "202":
          description: Accepted.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/AppInstance" }
  /api/v1/projects/{project_id}/app-instances/{app_instance_id}/stop:
    post:
      operationId: stopAppInstance
      x-sdk: instances.stop
      x-if-match: AppInstance
      summary: Stop an instance, keeping its data
      description: >-
        It overtakes a deploy in flight. The status stays as it is until the operator reports; then it is `stopped`,
        and its GPUs are free.
      x-action: apps.instance.stop
      x-mutation-flag: true
      x-repeatable: true
      responses:
        "202":
          description: Accepted.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/AppInstance" }
  /api/v1/projects/{project_id}/app-instances/{app_instance_id}/start:
    post:
      operationId: startAppInstance
      x-sdk: instances.start
      x-if-match: AppInstance
      summary: Start a stopped instance
      description: >-
        The catalog, the entitlement, the installation and the policy are checked as they now stand.
      x-action: apps.instance.start
      x-mutation-flag: true
      x-repeatable: true
      responses:
        "202":
          description: Accepted.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/AppInstance" }
  /api/v1/projects/{project_id}/app-instances/{app_instance_id}/reveal-credentials:
    post:
      operationId: revealAppInstanceCredentials
      x-sdk: { method: instances.revealCredentials, returns: credentials }
      summary: Show the credentials that the instance's operator reported
      description: Each call is audited.
      x-action: apps.instance.credentials.reveal
      x-repeatable: true
      responses:
        "200":
          description: By name.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/RevealedCredentials" }
  /api/v1/projects/{project_id}/app-instances/{app_instance_id}/force-delete:
    post:
      operationId: forceDeleteAppInstance
      x-sdk: instances.forceDelete
      x-if-match: AppInstance
      summary: Mark an instance deleted without its operator's word
      description: Frees its quota. The teardown stays queued, so an operator that returns still removes the workload.
      x-action: apps.instance.force_delete
      x-mutation-flag: true
      x-repeatable: true
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/ForceDelete" }
      responses:
        "200":
          description: Deleted.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/AppInstance" }
  /api/v1/admin/app-instances:
    get:
      operationId: listAllAppInstances
      x-sdk: instances.list
      summary: List the instances of every project
      x-action: apps.fleet.read
      parameters:
        - $ref: "#/components/parameters/Limit"
        - $ref: "#/components/parameters/Cursor"
        - $ref: "#/components/parameters/OrgFilter"
        - $ref: "#/components/parameters/InstanceStatusFilter"
        - $ref: "#/components/parameters/AppFilter"
        - $ref: "#/components/parameters/InstanceVersionFilter"
        - $ref: "#/components/parameters/InstanceLabelFilter"
        - $ref: "#/components/parameters/InstanceOperatorFilter"
        - $ref: "#/components/parameters/InstanceDigestFilter"
        - $ref: "#/components/parameters/InstanceAttentionFilter"
        - $ref: "#/components/parameters/InstanceSearch"
        - $ref: "#/components/parameters/InstanceQueueFilter"
        - name: operator_id
          in: query
          description: Only this operator's, which may be a fleet operator.
          schema: { $ref: "#/components/schemas/Id" }
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/FleetInstancePage" }

components:
  parameters:
    AppInstanceId: { name: app_instance_id, in: path, required: true, schema: { $ref: "#/components/schemas/Id" } }
    IdempotencyKey:
      name: Idempotency-Key
      in: header
      description: >-
        1 to 255 characters, bare or in double quotes. The same request with the same
        key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does
        not use the key up.
      schema: { type: string }
    IdempotencyKeyAlias:
      name: X-Idempotency-Key
      in: header
      description: Another name for `Idempotency-Key`.
      schema: { type: string }
    InstanceQueueFilter: { name: queued, in: query, description: Whether it waits for GPUs., schema: { type: boolean } }
    InstanceStatusFilter:
      name: status
      in: query
      description: Repeat it for several. Left out, every status but `deleted`.
      schema: { type: array, maxItems: 10, items: { $ref: "#/components/schemas/AppInstanceStatus" } }
    InstanceVersionFilter: { name: app_version, in: query, schema: { $ref: "#/components/schemas/Semver" } }
    InstanceLabelFilter:
      name: label
      in: query
      description: A label as `key=value`. Repeat it to require several.
      schema: { type: array, maxItems: 10, items: { type: string, pattern: "^[^=]+=", maxLength: 320 } }
    InstanceOperatorFilter:
      { name: operator_service_account_id, in: query, schema: { $ref: "#/components/schemas/Id" } }
    InstanceDigestFilter: { name: artifact_digest, in: query, schema: { $ref: "#/components/schemas/Digest" } }
    InstanceAttentionFilter:
      name: attention
      in: query
      description: Only those that need attention, or with false only the others.
      schema: { type: boolean }
    InstanceSearch:
      name: search
      in: query
      description: >-
        Words that must all be in the instance's name, its id or its app's slug, in any case. Across projects, the names
        of its project and org count too.
      schema: { type: string, maxLength: 200 }
