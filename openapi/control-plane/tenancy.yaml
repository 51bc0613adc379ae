tags:
  - name: Orgs and projects
    description: Who owns things. Both are archived, never erased.
paths:
  /api/v1/admin/orgs:
    get:
      operationId: listAllOrgs
      x-sdk: orgs.list
      summary: List every org
      x-action: tenancy.directory.read
      parameters:
        - $ref: "#/components/parameters/Limit"
        - $ref: "#/components/parameters/Cursor"
        - $ref: "#/components/parameters/Search"
        - { name: slug, in: query, schema: { $ref: "#/components/schemas/Slug" } }
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/OrgPage" }
    post:
      operationId: createOrg
      x-sdk: orgs.create
      summary: Create an org
      x-action: tenancy.provision
      x-idempotent: true
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/OrgCreate" }
      responses:
        "201":
          description: The org.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Org" }
  /api/v1/admin/orgs/{org_id}:
    get:
      operationId: getAnyOrg
      x-sdk: orgs.get
      summary: Get any org
      x-action: tenancy.directory.read
      responses:
        "200":
          description: The org.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Org" }
  /api/v1/admin/orgs/{org_id}/projects:
    post:
      operationId: provisionProject
      x-sdk: projects.create
      summary: Create a project in any org, with a chosen id if need be
      x-action: tenancy.provision
      x-idempotent: true
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/ProjectProvision" }
      responses:
        "201":
          description: The project.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Project" }
  /api/v1/admin/projects:
    get:
      operationId: listAllProjects
      x-sdk: projects.list
      summary: List every project
      x-action: tenancy.directory.read
      parameters:
        - $ref: "#/components/parameters/Limit"
        - $ref: "#/components/parameters/Cursor"
        - $ref: "#/components/parameters/Search"
        - $ref: "#/components/parameters/OrgFilter"
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/ProjectPage" }
  /api/v1/admin/projects/{project_id}:
    get:
      operationId: getAnyProject
      x-sdk: projects.get
      summary: Get any project
      x-action: tenancy.directory.read
      responses:
        "200":
          description: The project.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Project" }

  /api/v1/orgs:
    get:
      operationId: listOrgs
      x-sdk: orgs.list
      summary: List the orgs that the caller has a part in
      x-action: identity.self.read
      parameters:
        - $ref: "#/components/parameters/Limit"
        - $ref: "#/components/parameters/Cursor"
        - $ref: "#/components/parameters/Search"
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/OrgPage" }
    post:
      operationId: signUp
      x-sdk: orgs.create
      summary: Make an org of one's own, with a first project
      description: >-
        The caller becomes its owner, and it gets the starter policy and spending limit. 403 `sign_up_closed` unless
        `APPYARD_SIGN_UP` admits the caller. 409 `org_suspended` or `org_in_debt` while another org of theirs is so, and
        `limit_reached` at the cap on orgs for each person.
      x-action: tenancy.sign_up
      x-idempotent: true
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/SignUpRequest" }
      responses:
        "201":
          description: The org, and its project.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/SignedUpOrg" }
  /api/v1/orgs/{org_id}:
    get:
      operationId: getOrg
      x-sdk: get
      summary: Get an org
      x-action: tenancy.org.read
      responses:
        "200":
          description: The org.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Org" }
    patch:
      operationId: updateOrg
      x-sdk: update
      x-if-match: Org
      summary: Rename an org
      x-action: tenancy.org.update
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/Rename" }
      responses:
        "200":
          description: The org.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Org" }
  /api/v1/orgs/{org_id}/archive:
    post:
      operationId: archiveOrg
      x-sdk: archive
      x-if-match: Org
      summary: Archive an org and its projects
      description: >-
        This is final. 409 `not_empty` while any of its projects has something that `details.obstacles` lists. With
        collection on, 409 `unsettled` while it owes anything.
      x-action: tenancy.org.archive
      x-repeatable: true
      responses:
        "200":
          description: Archived.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Org" }
  /api/v1/orgs/{org_id}/projects:
    post:
      operationId: createProject
      x-sdk: projects.create
      summary: Create a project
      x-action: tenancy.project.create
      x-idempotent: true
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/ProjectCreate" }
      responses:
        "201":
          description: The project.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Project" }

  /api/v1/projects:
    get:
      operationId: listProjects
      x-sdk: projects.list
      summary: List the projects that the caller has a part in
      x-action: identity.self.read
      parameters:
        - $ref: "#/components/parameters/Limit"
        - $ref: "#/components/parameters/Cursor"
        - $ref: "#/components/parameters/Search"
        - $ref: "#/components/parameters/OrgFilter"
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/ProjectPage" }
  /api/v1/projects/{project_id}:
    get:
      operationId: getProject
      x-sdk: get
      summary: Get a project
      x-action: tenancy.project.read
      responses:
        "200":
          description: The project.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Project" }
    patch:
      operationId: updateProject
      x-sdk: update
      x-if-match: Project
      summary: Rename a project
      x-action: tenancy.project.update
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/Rename" }
      responses:
        "200":
          description: The project.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Project" }
  /api/v1/projects/{project_id}/archive:
    post:
      operationId: archiveProject
      x-sdk: archive
      x-if-match: Project
      summary: Archive a project
      description: >-
        This is final, and revokes the project's service accounts and keys. 409 `not_empty` while it has an
        instance, an installed app or an attached shared runtime. `details.obstacles` lists them.
      x-action: tenancy.project.archive
      x-repeatable: true
      responses:
        "200":
          description: Archived.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Project" }

components:
  schemas:
    Org:
      type: object
      required: [id, slug, display_name, created_at, archived_at, suspension]
      properties:
        suspension:
          description: Null unless the org is suspended.
          type: [object, "null"]
          required: [cause, reason, suspended_at]
          properties:
            cause: { type: string, enum: [suspension, unpaid], description: "A platform role's, or for not paying." }
            reason: { type: string }
            suspended_at: { $ref: "#/components/schemas/Timestamp" }
        id: { $ref: "#/components/schemas/Id" }
        slug: { $ref: "#/components/schemas/Slug" }
        display_name: { $ref: "#/components/schemas/DisplayName" }
        created_at: { $ref: "#/components/schemas/Timestamp" }
        archived_at: { $ref: "#/components/schemas/NullableTimestamp" }
        signed_up_by_user_id:
          {
            $ref: "#/components/schemas/NullableId",
            description: Who made it by signing up. Null if a platform role made it.,
          }
    OrgCreate:
      type: object
      additionalProperties: false
      required: [slug, display_name]
      properties:
        id: { $ref: "#/components/schemas/Id", description: To mirror another system's id. }
        slug: { $ref: "#/components/schemas/Slug" }
        display_name: { $ref: "#/components/schemas/DisplayName" }
        owner_user_id:
          { $ref: "#/components/schemas/Id", description: Its first `tenant_owner`. By default the caller. }
    Project:
      type: object
      required: [id, org_id, org_slug, slug, display_name, created_at, archived_at, org_name]
      properties:
        id: { $ref: "#/components/schemas/Id" }
        org_id: { $ref: "#/components/schemas/Id" }
        org_slug: { $ref: "#/components/schemas/Slug" }
        slug: { $ref: "#/components/schemas/Slug" }
        display_name: { $ref: "#/components/schemas/DisplayName" }
        created_at: { $ref: "#/components/schemas/Timestamp" }
        archived_at: { $ref: "#/components/schemas/NullableTimestamp" }
        org_name: { $ref: "#/components/schemas/DisplayName" }
    ProjectCreate:
      type: object
      additionalProperties: false
      required: [slug, display_name]
      properties:
        slug: { $ref: "#/components/schemas/Slug" }
        display_name: { $ref: "#/components/schemas/DisplayName" }
    ProjectProvision:
      type: object
      additionalProperties: false
      required: [slug, display_name]
      properties:
        id: { $ref: "#/components/schemas/Id", description: To mirror the project's id in the billing service. }
        slug: { $ref: "#/components/schemas/Slug" }
        display_name: { $ref: "#/components/schemas/DisplayName" }
    ArchiveObstacle:
      type: object
      required: [kind, count, items]
      properties:
        kind: { type: string, enum: [instance, installation, attachment, backup] }
        count: { type: integer }
        items:
          description: Up to 20 of them.
          type: array
          items:
            type: object
            required: [id, display_name, project_id, project_name]
            properties:
              id:
                {
                  type: string,
                  description: "The instance's id, the app's slug, or the shared runtime's or the backup's id.",
                }
              display_name: { type: string }
              project_id: { $ref: "#/components/schemas/Id" }
              project_name: { type: string }
    Rename:
      type: object
      additionalProperties: false
      required: [display_name]
      properties:
        display_name: { $ref: "#/components/schemas/DisplayName" }
