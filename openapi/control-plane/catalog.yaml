tags:
  - name: Catalog
    description: The apps that the platform offers, and their immutable versions.
paths:
  /api/v1/apps/catalog:
    get:
      operationId: listApps
      x-sdk: catalog.list
      summary: List apps
      x-action: apps.catalog.read
      parameters:
        - $ref: "#/components/parameters/Limit"
        - $ref: "#/components/parameters/Cursor"
        - $ref: "#/components/parameters/CatalogStatusFilter"
        - { name: category, in: query, schema: { type: string, maxLength: 100 } }
        - name: search
          in: query
          description: Words that must all be in the app's slug, name, publisher, category, description or links, in any case.
          schema: { type: string, maxLength: 200 }
      responses:
        "200":
          description: By slug.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/AppPage" }
  /api/v1/apps/catalog/{app_slug}:
    get:
      operationId: getApp
      x-sdk: catalog.get
      summary: Get an app
      x-action: apps.catalog.read
      responses:
        "200":
          description: The app.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/App" }
  /api/v1/apps/catalog/{app_slug}/versions:
    get:
      operationId: listAppVersions
      x-sdk: catalog.listVersions
      summary: List an app's versions
      x-action: apps.versions.read
      parameters:
        - $ref: "#/components/parameters/Limit"
        - $ref: "#/components/parameters/Cursor"
        - $ref: "#/components/parameters/CatalogStatusFilter"
        - { name: preview, in: query, description: "Only previews, or none of them.", schema: { type: boolean } }
      responses:
        "200":
          description: Highest first, by semver. Of those that differ only after the `+`, the later published is first.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/AppVersionPage" }
  /api/v1/apps/catalog/{app_slug}/versions/{version}:
    get:
      operationId: getAppVersion
      x-sdk: catalog.getVersion
      summary: Get a version
      x-action: apps.versions.read
      responses:
        "200":
          description: The version.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/AppVersion" }

  /api/v1/admin/apps/catalog/{app_slug}:
    put:
      operationId: putApp
      x-sdk: catalog.put
      x-if-match: App
      summary: Create or update an app
      x-action: apps.catalog.write
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/AppPut" }
      responses:
        "200":
          description: Updated.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/App" }
        "201":
          description: Created.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/App" }
  /api/v1/admin/apps/catalog/{app_slug}/versions/{version}/publish:
    post:
      operationId: publishAppVersion
      x-sdk: catalog.publish
      x-if-match: AppVersion
      summary: Publish a version
      description: A version never changes. Another body for a published one is 409 `version_conflict`. Publishing again neither releases a preview nor undoes a release.
      x-action: apps.catalog.write
      x-repeatable: true
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/AppVersionPublish" }
      responses:
        "200":
          description: Already published with this body.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/PublishedAppVersion" }
        "201":
          description: Published.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/PublishedAppVersion" }
  /api/v1/admin/apps/catalog/{app_slug}/versions/{version}/release:
    post:
      operationId: releaseAppVersion
      x-sdk: catalog.release
      x-if-match: AppVersion
      summary: Release a preview
      description: From here on it can be the default. This is final, and changes no instance. A version that is not a preview stays as it is.
      x-action: apps.catalog.write
      x-repeatable: true
      responses:
        "200":
          description: The version.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/AppVersion" }
  /api/v1/admin/apps/catalog/{app_slug}/versions/{version}/deprecate:
    post:
      operationId: deprecateAppVersion
      x-sdk: catalog.deprecate
      x-if-match: AppVersion
      summary: Deprecate a version
      description: Its instances go on. A new one must name the version, and gets a warning.
      x-action: apps.catalog.write
      x-repeatable: true
      responses:
        "200":
          description: The version.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/WithdrawnAppVersion" }
  /api/v1/admin/apps/catalog/{app_slug}/versions/{version}/disable:
    post:
      operationId: disableAppVersion
      x-sdk: catalog.disable
      x-if-match: AppVersion
      summary: Disable a version
      description: Its instances go on, and it gets no new ones. This is final.
      x-action: apps.catalog.write
      x-repeatable: true
      responses:
        "200":
          description: The version.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/WithdrawnAppVersion" }

components:
  parameters:
    Version: { name: version, in: path, required: true, schema: { $ref: "#/components/schemas/Semver" } }
    CatalogStatusFilter: { name: status, in: query, schema: { $ref: "#/components/schemas/CatalogStatus" } }
  schemas:
    Semver:
      description: A semantic version, such as `1.2.0` or `2.0.0-rc.1`.
      type: string
      minLength: 1
      maxLength: 128
    CatalogStatus: { type: string, enum: [active, deprecated, disabled] }
    RuntimeBackend: { type: string, enum: [k8s, rke2, slurm, ray, bare_metal] }
    AppIcon:
      description: An https URL, or the `data:` URI of an image, such as `data:image/png;base64,…`.
      type: [string, "null"]
      maxLength: 32768
      pattern: "^(https://\\S+|data:image/[a-z0-9.+-]+(;[^,]*)?,[\\s\\S]+)$"
    WebUrl:
      description: An http or https URL, with no space.
      type: string
      maxLength: 2000
      pattern: "^https?://\\S+$"
    AppLink:
      type: object
      additionalProperties: false
      required: [title, url]
      properties:
        title: { $ref: "#/components/schemas/DisplayName" }
        url: { $ref: "#/components/schemas/WebUrl" }
    App:
      type: object
      required:
        - id
        - slug
        - display_name
        - category
        - publisher
        - description
        - icon
        - links
        - status
        - requires_activation
        - has_plans
        - created_at
        - updated_at
      properties:
        id: { $ref: "#/components/schemas/Id" }
        slug: { $ref: "#/components/schemas/Slug" }
        display_name: { $ref: "#/components/schemas/DisplayName" }
        category: { type: string }
        publisher: { type: string }
        description: { type: [string, "null"], description: "Markdown, as it was given. Render it without raw HTML." }
        icon: { $ref: "#/components/schemas/AppIcon" }
        links: { type: array, items: { $ref: "#/components/schemas/AppLink" } }
        status: { $ref: "#/components/schemas/CatalogStatus" }
        requires_activation: { type: boolean, description: Whether a project must activate it to get an instance. }
        has_plans:
          { type: boolean, description: "If so, it must be activated with a plan, whatever `requires_activation` is." }
        created_at: { $ref: "#/components/schemas/Timestamp" }
        updated_at: { $ref: "#/components/schemas/Timestamp" }
    AppPut:
      type: object
      additionalProperties: false
      required: [display_name, category, publisher]
      properties:
        display_name: { $ref: "#/components/schemas/DisplayName" }
        category: { type: string, minLength: 1, maxLength: 100 }
        publisher: { type: string, minLength: 1, maxLength: 200 }
        description:
          description: Markdown. Left out, it stays as it is. Null removes it.
          type: [string, "null"]
          maxLength: 20000
        icon:
          $ref: "#/components/schemas/AppIcon"
          description: An https URL, or the `data:` URI of an image. Left out, it stays as it is. Null removes it.
        links:
          description: Each has a `title` and a `url`. Left out, they stay as they are. An empty list removes them.
          type: array
          maxItems: 20
          items: { $ref: "#/components/schemas/AppLink" }
        status:
          $ref: "#/components/schemas/CatalogStatus"
          description: Left out, a new app is `active` and an existing one keeps its status.
        requires_activation:
          type: boolean
          description: Left out, a new app is free and an existing one stays as it is.
    AppVersion:
      type: object
      required: [id, app_id, app_slug, version, runtime_backend, manifest, status, preview, released_at, created_at]
      properties:
        id: { $ref: "#/components/schemas/Id" }
        app_id: { $ref: "#/components/schemas/Id" }
        app_slug: { $ref: "#/components/schemas/Slug" }
        version: { $ref: "#/components/schemas/Semver" }
        runtime_backend: { $ref: "#/components/schemas/RuntimeBackend" }
        manifest: { $ref: "#/components/schemas/Manifest" }
        status: { $ref: "#/components/schemas/CatalogStatus" }
        preview: { type: boolean, description: Whether it runs only where it is named. }
        released_at:
          $ref: "#/components/schemas/NullableTimestamp"
          description: When it stopped being a preview. Null if it still is one, or never was.
        created_at: { $ref: "#/components/schemas/Timestamp" }
    PublishedAppVersion:
      allOf:
        - { $ref: "#/components/schemas/AppVersion" }
        - type: object
          required: [warnings]
          properties:
            warnings:
              description: What its manifest has that is probably a mistake, up to 50.
              type: array
              items: { $ref: "#/components/schemas/ManifestWarning" }
    ManifestWarning:
      type: object
      required: [code, field, message]
      properties:
        code: { type: string, enum: [ignored_keyword, unknown_format, broken_default] }
        field: { type: string, description: "Such as `manifest.config_schema.properties.size.form`." }
        message: { type: string }
    WithdrawnAppVersion:
      allOf:
        - { $ref: "#/components/schemas/AppVersion" }
        - type: object
          required: [live_instances]
          properties:
            live_instances:
              { type: integer, description: "Instances of this version, or moving to it, that are not deleted." }
    AppVersionPublish:
      type: object
      additionalProperties: false
      required: [runtime_backend, manifest]
      properties:
        runtime_backend: { $ref: "#/components/schemas/RuntimeBackend" }
        manifest: { $ref: "#/components/schemas/Manifest" }
        preview: { type: boolean, description: "Until it is released, it runs only where it is named." }
    Manifest:
      description: How a version runs. Everyone who can read the catalog can read it, so it must hold no secret.
      type: object
      additionalProperties: false
      properties:
        config_schema:
          $ref: "#/components/schemas/JsonObject"
          description: JSON Schema (draft-04 to 2020-12) for an instance's `config`. Its properties keep their order, its defaults are filled in, and what it marks `writeOnly` is encrypted and shown only to the operator.
        components:
          description: The parts of an instance. Left out, it has one member with no GPU.
          type: array
          minItems: 1
          maxItems: 32
          items: { $ref: "#/components/schemas/ManifestComponent" }
        artifact:
          {
            $ref: "#/components/schemas/ArtifactSource",
            description: "What instances run, unless they bring their own.",
          }
        accepts_artifact:
          { type: boolean, description: "Whether an instance may run one of its project's artifacts instead." }
        stateless:
          description: Says that it keeps no data, and that two copies can run at once. It then moves with no gap and no backup.
          type: boolean
        needs: { $ref: "#/components/schemas/Needs" }
        uses: { $ref: "#/components/schemas/Uses" }
        gates:
          description: What every instance must wait for. Only platform roles and the platform's sources settle these.
          type: array
          maxItems: 10
          items: { $ref: "#/components/schemas/ManifestGate" }
        actions:
          description: What a tenant can have done to a running instance, by name. Each has its command in `runtime.actions`.
          type: object
          maxProperties: 32
          propertyNames: { $ref: "#/components/schemas/Slug" }
          additionalProperties: { $ref: "#/components/schemas/ManifestAction" }
        backup_policy:
          $ref: "#/components/schemas/BackupPolicy"
          description: What a new instance gets, if it names none. It holds only where the operator supports backups.
        deadline_seconds:
          description: The time that an operation has, from its request or the opening of its gates. 900 when left out.
          type: integer
          minimum: 1
          maximum: 604800
        runtime:
          $ref: "#/components/schemas/JsonObject"
          description: What to run, for the operator's adapter. The server reads only whether it has `rotate`, and that key's `keep`.
    Needs:
      description: By name, what each instance gets through its host's agent before it starts. None of it passes through here.
      type: object
      maxProperties: 16
      propertyNames: { $ref: "#/components/schemas/Slug" }
      additionalProperties:
        type: object
        additionalProperties: false
        required: [type]
        properties:
          type: { $ref: "#/components/schemas/AgentName" }
          request: { $ref: "#/components/schemas/JsonObject", description: "What the provider's handler is asked for." }
    AgentName:
      description: Letters, digits and `._-`, starting with a letter or digit.
      type: string
      pattern: "^[A-Za-z0-9][A-Za-z0-9._-]{0,127}$"
    ManifestComponent:
      type: object
      additionalProperties: false
      required: [key]
      properties:
        key: { $ref: "#/components/schemas/Slug" }
        min_replicas:
          { type: integer, minimum: 0, maximum: 1000, description: "1 when left out, unless the default is 0." }
        max_replicas: { type: integer, minimum: 1, maximum: 1000 }
        default_replicas: { type: integer, minimum: 0, maximum: 1000, description: "`min_replicas` when left out." }
        min_gpus: { type: integer, minimum: 0, maximum: 1024, description: Per member. 0 when left out. }
        default_gpus: { type: integer, minimum: 0, maximum: 1024, description: Per member. `min_gpus` when left out. }
