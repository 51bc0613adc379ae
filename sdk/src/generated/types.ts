// Generated from openapi/ by `npm run generate`. Do not edit.

export interface paths {
    "/api/v1/projects/{project_id}/app-artifacts": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List a project's artifacts
         * @description `search` looks in the digests, ids, URIs, apps' slugs, versions and channels.
         */
        get: operations["listAppArtifacts"];
        put?: never;
        /**
         * Register an artifact by its digest
         * @description The registry must have an `oci` artifact. A `blob` is not fetched here: the operator checks its digest. Either's host must pass `artifact_source_allowlist`.
         */
        post: operations["registerAppArtifact"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-artifacts/publish-intents": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Get a repository to push to, and a short-lived credential for it */
        post: operations["createPublishIntent"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-artifacts/{artifact_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get an artifact */
        get: operations["getAppArtifact"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-artifacts/{artifact_id}/uses": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Find what uses an artifact, as before retiring or revoking it */
        get: operations["getAppArtifactUses"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-artifacts/{artifact_id}/promote": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Point a channel at an artifact
         * @description No instance moves until it is upgraded.
         */
        post: operations["promoteAppArtifact"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-artifacts/{artifact_id}/deprecate": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Deprecate an artifact
         * @description It can still be deployed, with a warning, and can no longer be promoted.
         */
        post: operations["deprecateAppArtifact"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-artifacts/{artifact_id}/retire": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Retire an artifact
         * @description Its instances go on, and no new deploy uses it. This is final.
         */
        post: operations["retireAppArtifact"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-artifacts/{artifact_id}/trust": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        /**
         * Record a scanner's or a reviewer's verdict
         * @description No new deploy uses one that is `failed_verification` or `revoked`. Revoking is final.
         */
        put: operations["putAppArtifactTrust"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-artifacts/{artifact_id}/pull-credentials": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Get a short-lived credential that pulls from an artifact's repository
         * @description A revoked artifact gets `artifact_unusable`.
         */
        post: operations["createPullCredential"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-artifact-promotions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List where channels point, and where they have pointed */
        get: operations["listAppArtifactPromotions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-artifact-channels/{app_slug}/{channel}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * Make a channel point at nothing
         * @description Its history is kept, and no instance moves. A request that names it is refused until the next promotion. `If-Match` takes the tag of the artifact that it points at.
         */
        delete: operations["clearAppArtifactChannel"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/audit-entries": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List a project's audit entries */
        get: operations["listProjectAuditEntries"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/orgs/{org_id}/audit-entries": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the audit entries of an org and its projects */
        get: operations["listOrgAuditEntries"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/audit-entries": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List every audit entry */
        get: operations["listPlatformAuditEntries"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/audit-filter-values": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Find the actors, targets or operations in a project's audit entries
         * @description Past members and deleted instances are among them.
         */
        get: operations["listProjectAuditFilterValues"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/orgs/{org_id}/audit-filter-values": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Find the actors, targets or operations in an org's audit entries
         * @description Past members and deleted instances are among them.
         */
        get: operations["listOrgAuditFilterValues"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/audit-filter-values": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Find the actors, targets or operations in the platform's audit entries
         * @description Past members and deleted instances are among them.
         */
        get: operations["listPlatformAuditFilterValues"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-instances/{app_instance_id}/backups": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Back up a running instance
         * @description It is the instance's operation until it ends. An instance keeps at most 100 that were asked for.
         */
        post: operations["createBackup"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-instances/{app_instance_id}/restore-backup": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Replace a running instance's data with one of its backups
         * @description The data that it has is backed up first, and is put back if the restore fails. Its workloads are stopped and started.
         */
        post: operations["restoreBackup"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-backups": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List a project's backups, those of deleted instances too */
        get: operations["listBackups"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-backups/{backup_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get a backup, or wait for it to end */
        get: operations["getBackup"];
        put?: never;
        post?: never;
        /**
         * Delete a backup
         * @description Its record and its metering end at once, and an operator then removes its data.
         */
        delete: operations["deleteBackup"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-work/leases/{lease_id}/backup": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Say that the work's backup is stored whole
         * @description Nothing else makes a backup `succeeded`. One that its work ends without has failed.
         */
        post: operations["reportWorkBackup"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-work/deleted-backups": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get the deleted backups whose data has yet to be removed */
        get: operations["listWorkDeletedBackups"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-work/forgotten-backups": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Say that the data of these deleted backups is gone */
        post: operations["reportWorkForgottenBackups"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/seller": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get the seller's details, as invoices show them */
        get: operations["getSeller"];
        /** Replace the seller's details, for invoices from now on */
        put: operations["putSeller"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/orgs/{org_id}/billing-account": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get an org's billing account */
        get: operations["getBillingAccount"];
        /** Replace the details that an org's invoices are made out to */
        put: operations["putBillingAccount"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/orgs/{org_id}/billing-account": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get any org's billing account, with no membership there */
        get: operations["getBillingTerms"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /** Set an org's tax and its limits */
        patch: operations["updateBillingTerms"];
        trace?: never;
    };
    "/api/v1/orgs/{org_id}/credits": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List an org's credits, with what is left of each */
        get: operations["listCredits"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/orgs/{org_id}/credits": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List any org's credits, with no membership there */
        get: operations["listGrantedCredits"];
        put?: never;
        /** Give an org credit, which its next invoices use */
        post: operations["grantCredit"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/orgs/{org_id}/credits/{credit_id}/revoke": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Take back what is left of a credit */
        post: operations["revokeCredit"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/rates": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List every rate */
        get: operations["listRates"];
        put?: never;
        /**
         * Add a rate
         * @description A rate's price never changes. One that is dated in the past corrects the periods that it reaches.
         */
        post: operations["createRate"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/rates/{rate_id}/end": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * End a rate
         * @description The next rate in order holds from then on. An end in the past corrects the periods that it reaches.
         */
        post: operations["endRate"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/orgs/{org_id}/rates": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the general rates, and the org's own */
        get: operations["listOrgRates"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/billing-periods/{period}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** See how far a period is posted, or wait for its posting to end */
        get: operations["getBillingPeriod"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/billing-periods/{period}/post": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Bring a period's ledger up to date now
         * @description The server does this by itself every day, and when a period ends.
         */
        post: operations["postBillingPeriod"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/ledger-adjustments/{entry_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        /**
         * Add a credit or a charge by hand
         * @description It has the period, payer, instance and currency of the entry that it adjusts. The same again adds nothing.
         */
        put: operations["putLedgerAdjustment"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/platform-services/{app_slug}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** See which instance's cost an app's platform-managed instances share */
        get: operations["getPlatformService"];
        /** From now on, split an instance's cost over an app's platform-managed instances */
        put: operations["putPlatformService"];
        post?: never;
        /** End that split */
        delete: operations["deletePlatformService"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/budget": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get a project's budget */
        get: operations["getProjectBudget"];
        /** Set a project's budget for each month */
        put: operations["putProjectBudget"];
        post?: never;
        /** Remove a project's budget */
        delete: operations["deleteProjectBudget"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/orgs/{org_id}/budget": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get an org's budget */
        get: operations["getOrgBudget"];
        /** Set an org's budget for each month */
        put: operations["putOrgBudget"];
        post?: never;
        /** Remove an org's budget */
        delete: operations["deleteOrgBudget"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/spending": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** See what a project has spent this month, posted or not, against its limits */
        get: operations["getProjectSpending"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/orgs/{org_id}/spending": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** See what an org has spent this month, posted or not, against its limits */
        get: operations["getOrgSpending"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/orgs/{org_id}/spending": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** See what any org has spent this month, with no membership there */
        get: operations["getCustomerSpending"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/billing-holds": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List what keeps a project's instances from running
         * @description A project's list has its org's holds too.
         */
        get: operations["listProjectBillingHolds"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/orgs/{org_id}/billing-holds": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List what keeps an org's instances from running
         * @description A project's list has its org's holds too.
         */
        get: operations["listOrgBillingHolds"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/billing-holds": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List what keeps the platform's instances from running
         * @description A project's list has its org's holds too.
         */
        get: operations["listPlatformBillingHolds"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/orgs/{org_id}/suspend": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Stop every instance of an org, and refuse new ones
         * @description Data is kept, plans' fees pause, and bills can still be read and paid.
         */
        post: operations["suspendOrg"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/orgs/{org_id}/resume": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Lift an org's suspension
         * @description What it stopped is started, unless something else holds that too.
         */
        post: operations["resumeOrg"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/apps/catalog": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List apps */
        get: operations["listApps"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/apps/catalog/{app_slug}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get an app */
        get: operations["getApp"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/apps/catalog/{app_slug}/versions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List an app's versions */
        get: operations["listAppVersions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/apps/catalog/{app_slug}/versions/{version}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get a version */
        get: operations["getAppVersion"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/apps/catalog/{app_slug}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        /** Create or update an app */
        put: operations["putApp"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/apps/catalog/{app_slug}/versions/{version}/publish": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Publish a version
         * @description A version never changes. Another body for a published one is 409 `version_conflict`. Publishing again neither releases a preview nor undoes a release.
         */
        post: operations["publishAppVersion"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/apps/catalog/{app_slug}/versions/{version}/release": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Release a preview
         * @description From here on it can be the default. This is final, and changes no instance. A version that is not a preview stays as it is.
         */
        post: operations["releaseAppVersion"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/apps/catalog/{app_slug}/versions/{version}/deprecate": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Deprecate a version
         * @description Its instances go on. A new one must name the version, and gets a warning.
         */
        post: operations["deprecateAppVersion"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/apps/catalog/{app_slug}/versions/{version}/disable": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Disable a version
         * @description Its instances go on, and it gets no new ones. This is final.
         */
        post: operations["disableAppVersion"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/events": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a project's event feed, waiting for events if need be
         * @description A reader that passes each `next_cursor` back misses no event and sees none twice.
         */
        get: operations["listEvents"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/orgs/{org_id}/events": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read an org's event feed, waiting for events if need be
         * @description A reader that passes each `next_cursor` back misses no event and sees none twice.
         */
        get: operations["listOrgEvents"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/events": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read the platform's event feed, waiting for events if need be
         * @description A reader that passes each `next_cursor` back misses no event and sees none twice.
         */
        get: operations["listPlatformEvents"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/events/stream": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Follow a project's event feed as server-sent events */
        get: operations["streamEvents"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/orgs/{org_id}/events/stream": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Follow an org's event feed as server-sent events */
        get: operations["streamOrgEvents"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/events/stream": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Follow the platform's event feed as server-sent events */
        get: operations["streamPlatformEvents"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/fleet-operators": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List fleet operators */
        get: operations["listFleetOperators"];
        put?: never;
        /** Register a fleet operator */
        post: operations["createFleetOperator"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/fleet-operators/{fleet_operator_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get a fleet operator */
        get: operations["getFleetOperator"];
        /**
         * Replace a fleet operator's name and routing
         * @description It holds from the next claim. The instances that it has taken stay with it.
         */
        put: operations["putFleetOperator"];
        post?: never;
        /**
         * Revoke a fleet operator, with its keys and its service accounts
         * @description This is final. Its instances can then only be force-deleted.
         */
        delete: operations["revokeFleetOperator"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/fleet-operators/{fleet_operator_id}/keys": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List a fleet operator's keys */
        get: operations["listFleetOperatorKeys"];
        put?: never;
        /** Make a key for a fleet operator */
        post: operations["createFleetOperatorKey"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/fleet-operators/{fleet_operator_id}/keys/{key_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * Revoke a fleet operator's key
         * @description The project keys that the operator has been given end with it. It gets new ones with another key.
         */
        delete: operations["revokeFleetOperatorKey"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/fleet/projects": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the projects that have work or instances for the calling fleet operator */
        get: operations["listFleetProjects"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/fleet/project-keys": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Get a short-lived key of the calling fleet operator's service account in a project
         * @description The account is made when the project first has work for the operator. Any other project is 404.
         */
        post: operations["createFleetProjectKey"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/fleet-upgrades": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List fleet upgrades */
        get: operations["listFleetUpgrades"];
        put?: never;
        /**
         * Upgrade the instances that match now
         * @description An app has one running at a time. One that waits for its time or for windows is running.
         */
        post: operations["createFleetUpgrade"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/fleet-upgrade-plan": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Say which instances a fleet upgrade would take
         * @description It is refused as the fleet upgrade would be. Each instance's own checks come at its turn.
         */
        get: operations["planFleetUpgrade"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/fleet-upgrades/{fleet_upgrade_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get a fleet upgrade, or wait for it to stop running */
        get: operations["getFleetUpgrade"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/fleet-upgrades/{fleet_upgrade_id}/instances": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List how each instance has fared */
        get: operations["listFleetUpgradeInstances"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/fleet-upgrades/{fleet_upgrade_id}/resume": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Go on with one that halted
         * @description The instances that failed are left as they are, and `max_failures` counts from here.
         */
        post: operations["resumeFleetUpgrade"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/fleet-upgrades/{fleet_upgrade_id}/cancel": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Begin no more of its upgrades
         * @description Those that an operator has been given finish, and soak. Cancelling undoes none.
         */
        post: operations["cancelFleetUpgrade"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/gates": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the gates that only the platform can settle, in every project
         * @description `search` looks in the keys and ids, and the names of the instances, apps, projects and orgs, of the newest 20,000 that pass the filters.
         */
        get: operations["listAppGates"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/projects/{project_id}/gates/{promise_id}/resolve": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Resolve an app's gate
         * @description It needs no membership. The project's audit log shows who did it.
         */
        post: operations["resolveAppGate"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/projects/{project_id}/gates/{promise_id}/reject": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Reject an app's gate, which fails its instance
         * @description It needs no membership. The project's audit log shows who did it.
         */
        post: operations["rejectAppGate"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/group-memberships": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the groups that have a role in the project */
        get: operations["listProjectGroupMemberships"];
        put?: never;
        /** Set a group's role in the project */
        post: operations["putProjectGroupMembership"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/orgs/{org_id}/group-memberships": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the groups that have a role in the org */
        get: operations["listOrgGroupMemberships"];
        put?: never;
        /** Set a group's role in the org */
        post: operations["putOrgGroupMembership"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/group-memberships": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the groups that have a role in the platform */
        get: operations["listPlatformGroupMemberships"];
        put?: never;
        /** Set a group's role in the platform */
        post: operations["putPlatformGroupMembership"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/group-memberships/{group_membership_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get a group's role in the project */
        get: operations["getProjectGroupMembership"];
        put?: never;
        post?: never;
        /** Remove a group from the project */
        delete: operations["deleteProjectGroupMembership"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/orgs/{org_id}/group-memberships/{group_membership_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get a group's role in the org */
        get: operations["getOrgGroupMembership"];
        put?: never;
        post?: never;
        /** Remove a group from the org */
        delete: operations["deleteOrgGroupMembership"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/group-memberships/{group_membership_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get a group's role in the platform */
        get: operations["getPlatformGroupMembership"];
        put?: never;
        post?: never;
        /** Remove a group from the platform */
        delete: operations["deletePlatformGroupMembership"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/me": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Describe the caller */
        get: operations["getMe"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/me/keys": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the caller's API keys */
        get: operations["listMyKeys"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/me/keys/{key_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /** Revoke one of the caller's API keys */
        delete: operations["revokeMyKey"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/users": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List users
         * @description A user of an identity provider is known from their first request on.
         */
        get: operations["listUsers"];
        put?: never;
        /**
         * Create a user
         * @description With `issuer` and `subject`, a user of an identity provider ahead of their first request. Without them, a local user, who signs in with API keys.
         */
        post: operations["createUser"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/users/{user_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get a user */
        get: operations["getUser"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/users/{user_id}/keys": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List a user's API keys */
        get: operations["listUserKeys"];
        put?: never;
        /**
         * Issue an API key to a local user
         * @description A user of an identity provider gets none (409 `invalid_state`), as it would outlive their account there.
         */
        post: operations["createUserKey"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/users/{user_id}/keys/{key_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /** Revoke a user's API key */
        delete: operations["revokeUserKey"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/service-accounts": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List service accounts */
        get: operations["listServiceAccounts"];
        put?: never;
        /**
         * Create a service account
         * @description Only a platform role makes, revokes or manages the keys of an account with the `operator` scope.
         */
        post: operations["createServiceAccount"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/service-accounts/{service_account_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get a service account */
        get: operations["getServiceAccount"];
        put?: never;
        post?: never;
        /**
         * Revoke a service account and its keys
         * @description This is final. The instances of a revoked operator can only be force-deleted.
         */
        delete: operations["revokeServiceAccount"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/service-accounts/{service_account_id}/keys": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List a service account's API keys */
        get: operations["listServiceAccountKeys"];
        put?: never;
        /** Issue an API key to a service account */
        post: operations["createServiceAccountKey"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/service-accounts/{service_account_id}/keys/{key_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /** Revoke a service account's API key */
        delete: operations["revokeServiceAccountKey"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/installations": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the installations of every project */
        get: operations["listAllInstallations"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/installation-drift": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List what runs unpaid, and what is paid for and does not run */
        get: operations["listInstallationDrift"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/projects/{project_id}/installations/{app_slug}/install": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Install an app without asking central
         * @description The catalog, the policy and the entitlement are checked as for a tenant.
         */
        post: operations["forceInstallApp"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/projects/{project_id}/installations/{app_slug}/activate": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Activate an app without asking central
         * @description For a customer who is invoiced.
         */
        post: operations["forceActivateApp"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/projects/{project_id}/installations/{app_slug}/suspend": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Suspend an installation
         * @description Its instances are stopped, and none is created or started until it is resumed.
         */
        post: operations["suspendApp"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/projects/{project_id}/installations/{app_slug}/resume": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Lift a suspension
         * @description Once none is left, the instances that were stopped by it are started.
         */
        post: operations["resumeApp"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/projects/{project_id}/installations/{app_slug}/uninstall": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Uninstall an app without asking central
         * @description Every instance of it in the project must be deleted first.
         */
        post: operations["forceUninstallApp"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/central/notifications": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Take central's word on an installation
         * @description The signature stands in for a token. Central's contract has the claims.
         */
        post: operations["receiveCentralNotification"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/projects/{project_id}/apps": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List a project's installations */
        get: operations["listInstallations"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/projects/{project_id}/apps/{app_slug}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get an installation */
        get: operations["getInstallation"];
        put?: never;
        /**
         * Install an app
         * @description It must be active, and neither denied nor disabled here. A project with no entitlement gets one.
         */
        post: operations["installApp"];
        /**
         * Uninstall an app
         * @description Every instance of it in the project must be deleted first.
         */
        delete: operations["uninstallApp"];
        options?: never;
        head?: never;
        /** Replace an installation's settings */
        patch: operations["updateInstallation"];
        trace?: never;
    };
    "/api/projects/{project_id}/apps/{app_slug}/activate": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Activate an installed app, which starts its billing
         * @description Central is not asked again about an app that is activated, and never about one with plans, whose activation begins a subscription.
         */
        post: operations["activateApp"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/projects/{project_id}/apps/{app_slug}/callback": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Where central sends the browser back to
         * @description The single-use `state` stands in for a token. A parameter may be repeated with the same value, and unknown ones are ignored.
         */
        get: operations["returnFromCheckout"];
        put?: never;
        /** Pass on a callback that landed in a front end of your own */
        post: operations["completeCheckout"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-instances/{app_instance_id}/restart": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Replace an instance's workloads in turn, keeping their data
         * @description It stays `running`, and what a rollback would go back to stays as it is.
         */
        post: operations["restartAppInstance"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-instances/{app_instance_id}/rotate-credentials": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Give an instance new credentials
         * @description Its manifest must have `runtime.rotate`. Its workloads are replaced in turn. After a rotation that did not finish, this finishes that one, with the same values.
         */
        post: operations["rotateAppInstanceCredentials"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-instances/{app_instance_id}/actions/{action_name}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Run an action that the instance's manifest declares
         * @description It is handed to an operator at most once. One that is cut off fails, and says that its outcome is unknown.
         */
        post: operations["runAppInstanceAction"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-instances/{app_instance_id}/operations/{operation_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get an operation with its input and its result */
        get: operations["getAppInstanceOperation"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-instances": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List a project's instances */
        get: operations["listAppInstances"];
        put?: never;
        /**
         * Request an instance
         * @description Checks the role, the catalog, the entitlement, the config and the policy.
         */
        post: operations["createAppInstance"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-instances/{app_instance_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get an instance, or wait for it to change */
        get: operations["getAppInstance"];
        put?: never;
        post?: never;
        /**
         * Delete an instance
         * @description Works from any status unless it is protected or in use, can be repeated, and overtakes a deploy in flight. An instance that no operator has taken is `deleted` at once.
         */
        delete: operations["deleteAppInstance"];
        options?: never;
        head?: never;
        /** Change an instance's name, labels, protection or expiry */
        patch: operations["updateAppInstance"];
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-instances/{app_instance_id}/operations": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List an instance's operations */
        get: operations["listAppInstanceOperations"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-instances/{app_instance_id}/actions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Say what can be done to an instance now, and why the rest cannot
         * @description Each action that its state allows is put through the checks that asking for it would be, but for the caller's role.
         */
        get: operations["getAppInstanceActions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-instance-counts": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Count a project's instances */
        get: operations["countAppInstances"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/operators": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the operators that an instance can be given to */
        get: operations["listOperators"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-instances/{app_instance_id}/operator": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        /**
         * Choose an instance's operator
         * @description It can be done again until an operator has taken the instance.
         */
        put: operations["assignAppInstanceOperator"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-instances/{app_instance_id}/retry": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Deploy a failed instance again
         * @description The catalog, the entitlement, the installation and the policy are checked as they now stand.
         */
        post: operations["retryAppInstance"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-instances/{app_instance_id}/upgrade": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Move an instance to another version, config or artifact
         * @description It is checked like a new request. A running instance stays `running`, and shows its earlier release until the operator reports success. One that runs nothing takes the change at once, and keeps its status.
         */
        post: operations["upgradeAppInstance"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-instances/{app_instance_id}/upgrade-preview": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Say what an upgrade would change
         * @description It runs every check of the upgrade, and changes nothing.
         */
        post: operations["previewAppInstanceUpgrade"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-instances/{app_instance_id}/rollback": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Move an instance back to its previous release
         * @description It is an upgrade to `previous_release`, with the same checks. A second one undoes the first. During an upgrade it overtakes that, and puts back the release that the instance has.
         */
        post: operations["rollBackAppInstance"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-instances/{app_instance_id}/stop": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Stop an instance, keeping its data
         * @description It overtakes a deploy in flight. The status stays as it is until the operator reports; then it is `stopped`, and its GPUs are free.
         */
        post: operations["stopAppInstance"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-instances/{app_instance_id}/start": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Start a stopped instance
         * @description The catalog, the entitlement, the installation and the policy are checked as they now stand.
         */
        post: operations["startAppInstance"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-instances/{app_instance_id}/reveal-credentials": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Show the credentials that the instance's operator reported
         * @description Each call is audited.
         */
        post: operations["revealAppInstanceCredentials"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-instances/{app_instance_id}/force-delete": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Mark an instance deleted without its operator's word
         * @description Frees its quota. The teardown stays queued, so an operator that returns still removes the workload.
         */
        post: operations["forceDeleteAppInstance"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/app-instances": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the instances of every project */
        get: operations["listAllAppInstances"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/invitations": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the project's invitations */
        get: operations["listProjectInvitations"];
        put?: never;
        /** Invite someone to the project */
        post: operations["createProjectInvitation"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/orgs/{org_id}/invitations": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the org's invitations */
        get: operations["listOrgInvitations"];
        put?: never;
        /** Invite someone to the org */
        post: operations["createOrgInvitation"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/invitations": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the platform's invitations */
        get: operations["listPlatformInvitations"];
        put?: never;
        /** Invite someone to the platform */
        post: operations["createPlatformInvitation"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/invitations/{invitation_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /** Revoke an invitation to the project */
        delete: operations["revokeProjectInvitation"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/orgs/{org_id}/invitations/{invitation_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /** Revoke an invitation to the org */
        delete: operations["revokeOrgInvitation"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/invitations/{invitation_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /** Revoke an invitation to the platform */
        delete: operations["revokePlatformInvitation"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/invitations/preview": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * See what an invitation offers
         * @description It changes nothing. The token is in a body so that it stays out of logs.
         */
        post: operations["previewInvitation"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/invitations/accept": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Accept an invitation
         * @description A higher role that the caller has there is kept. An invitation that has ended is 409 `invalid_state`, other than for the user who accepted it, while they are a member.
         */
        post: operations["acceptInvitation"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/invitations/sign-up": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Accept an invitation as a new user, and get a first API key
         * @description 404 unless the sign-in options say `invitation_sign_up`. It always makes a new local user, and works once: an invitation that has ended is 409 `invalid_state`, for whoever used it too.
         */
        post: operations["signUpByInvitation"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/orgs/{org_id}/invoices": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List an org's invoices and credit notes */
        get: operations["listOrgInvoices"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/invoices": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the platform's invoices and credit notes */
        get: operations["listPlatformInvoices"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/orgs/{org_id}/invoices/{invoice_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get an invoice, with its lines and payments */
        get: operations["getOrgInvoice"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/invoices/{invoice_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get an invoice, with its lines and payments */
        get: operations["getPlatformInvoice"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/orgs/{org_id}/invoices/{invoice_id}/lines": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List all of an invoice's lines */
        get: operations["listOrgInvoiceLines"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/invoices/{invoice_id}/lines": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List all of an invoice's lines */
        get: operations["listPlatformInvoiceLines"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/orgs/{org_id}/invoices/{invoice_id}/pdf": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get an invoice as a PDF */
        get: operations["getOrgInvoicePdf"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/invoices/{invoice_id}/pdf": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get an invoice as a PDF */
        get: operations["getPlatformInvoicePdf"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/orgs/{org_id}/invoices": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Invoice an org now
         * @description Its usage and fees are posted first. The server does this by itself when a period closes.
         */
        post: operations["issueInvoices"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/invoices/{invoice_id}/void": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Void an invoice that has no payments
         * @description It keeps its number. Its charges go on the next invoice, and its credit is returned.
         */
        post: operations["voidInvoice"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/invoices/{invoice_id}/write-off": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Mark an open invoice as uncollectible
         * @description It no longer counts as owed, and can still be paid.
         */
        post: operations["writeOffInvoice"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/invoices/{invoice_id}/payments": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Record money that has come for an invoice */
        post: operations["recordPayment"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/invoices/{invoice_id}/payments/{payment_id}/reverse": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Take back a payment that was recorded by mistake, or has bounced */
        post: operations["reversePayment"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/revenue": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** See what has been invoiced and paid, and what is owed */
        get: operations["getRevenue"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-link-options": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Say what could meet one of a manifest's `uses` */
        get: operations["getLinkOptions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-instances/{app_instance_id}/logs": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read an instance's logs */
        get: operations["getAppInstanceLogs"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-instances/{app_instance_id}/logs/feed": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Follow an instance's logs by long polls
         * @description A reader that passes each `next_cursor` back within 30 s, to any server, misses no line and sees none twice. After that it is 410 `cursor_expired`.
         */
        get: operations["followAppInstanceLogs"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-instances/{app_instance_id}/logs/stream": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Follow an instance's logs as server-sent events */
        get: operations["streamAppInstanceLogs"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-instances/{app_instance_id}/logs/failure": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read the last lines of an instance's latest failure
         * @description They are stored, so this needs neither the workload nor the operator.
         */
        get: operations["getAppInstanceFailureLog"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-work/log-claims": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Claim readers' requests for logs, waiting for some if need be
         * @description Each is for an instance that this operator has taken, and is handed out once.
         */
        post: operations["claimLogReads"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-work/log-reads/{log_read_id}/batches": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Send a reader the next lines
         * @description The server holds one batch at a time. The same batch again is harmless. 404 means that the reader has gone.
         */
        post: operations["sendLogBatch"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-work/log-reads/{log_read_id}/heartbeat": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Say that a read of logs goes on, and wait for room for a batch
         * @description A reader gives up after 15 s with no word from the operator. 404 means that the reader has gone.
         */
        post: operations["heartbeatLogRead"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-work/instances/{app_instance_id}/failure-log": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        /**
         * Keep a failure's last lines
         * @description Send them before the report of the failure. They replace those of an earlier one.
         */
        put: operations["putFailureLog"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/maintenance-window": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get the project's maintenance window */
        get: operations["getMaintenanceWindow"];
        /**
         * Set the weekly window in which fleet upgrades begin
         * @description An upgrade that is past its `postpone_limit` keeps the window that it had.
         */
        put: operations["putMaintenanceWindow"];
        post?: never;
        /** Let fleet upgrades begin at any time */
        delete: operations["deleteMaintenanceWindow"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/scheduled-upgrades": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the fleet upgrades that are coming to the project's instances */
        get: operations["listScheduledUpgrades"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/scheduled-upgrades/{scheduled_upgrade_id}/take": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Begin a scheduled upgrade now
         * @description It soaks, and is rolled back, as it would have been at its turn. If it is refused, it stays scheduled.
         */
        post: operations["takeScheduledUpgrade"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/scheduled-upgrades/{scheduled_upgrade_id}/postpone": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Put a scheduled upgrade off */
        post: operations["postponeScheduledUpgrade"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-instances/{app_instance_id}/members": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List an instance's members */
        get: operations["listMembers"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-instances/{app_instance_id}/members/{member_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get a member */
        get: operations["getMember"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-instances/{app_instance_id}/member-operations": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List an instance's member operations */
        get: operations["listMemberOperations"];
        put?: never;
        /**
         * Add, drain, remove or replace a member
         * @description For a running instance, one operation at a time, within the manifest's bounds and the GPU limits.
         */
        post: operations["createMemberOperation"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-instances/{app_instance_id}/member-operations/{operation_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get a member operation, or wait for it to end */
        get: operations["getMemberOperation"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/memberships": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the project's memberships */
        get: operations["listProjectMemberships"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/orgs/{org_id}/memberships": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the org's memberships */
        get: operations["listOrgMemberships"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/memberships": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the platform's memberships */
        get: operations["listPlatformMemberships"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/memberships/{user_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get a user's role in the project */
        get: operations["getProjectMembership"];
        /** Set a user's role in the project */
        put: operations["putProjectMembership"];
        post?: never;
        /** Remove a user from the project */
        delete: operations["deleteProjectMembership"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/orgs/{org_id}/memberships/{user_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get a user's role in the org */
        get: operations["getOrgMembership"];
        /** Set a user's role in the org */
        put: operations["putOrgMembership"];
        post?: never;
        /** Remove a user from the org */
        delete: operations["deleteOrgMembership"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/memberships/{user_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get a user's role in the platform */
        get: operations["getPlatformMembership"];
        /** Set a user's role in the platform */
        put: operations["putPlatformMembership"];
        post?: never;
        /** Remove a user from the platform */
        delete: operations["deletePlatformMembership"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/orgs/{org_id}/break-glass": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Grant oneself an expiring membership in an org
         * @description It lets the caller's platform role count there. The tenant sees it, with the reason, in its audit log.
         */
        post: operations["breakGlassOrg"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/projects/{project_id}/break-glass": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Grant oneself an expiring membership in a project
         * @description It lets the caller's platform role count there. The tenant sees it, with the reason, in its audit log.
         */
        post: operations["breakGlassProject"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/orgs/{org_id}/off-boarding/preview": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** See what off-boarding the org would remove, cost and wait for */
        get: operations["previewOffBoarding"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/orgs/{org_id}/off-boarding": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get the latest off-boarding of the org
         * @description 404 if none has been started. `wait` holds the request until it has ended, or needs somebody to act.
         */
        get: operations["getOffBoarding"];
        put?: never;
        /**
         * Delete all that the org has, invoice it a last time, and archive it
         * @description It goes on by itself. Asking again while it runs adds the options given, and has it look at its obstacles at once. 409 `deletion_protected` if an instance is protected, unless `delete_protected` is set.
         */
        post: operations["startOffBoarding"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/orgs/{org_id}/off-boarding/cancel": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Stop off-boarding the org
         * @description What has been deleted stays deleted. One that a platform role has asked for is that role's to cancel.
         */
        post: operations["cancelOffBoarding"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/orgs/{org_id}/off-boarding/preview": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** See what off-boarding any org would remove, cost and wait for */
        get: operations["previewAnyOffBoarding"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/orgs/{org_id}/off-boarding": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get the latest off-boarding of any org
         * @description 404 if none has been started. `wait` holds the request until it has ended, or needs somebody to act.
         */
        get: operations["getAnyOffBoarding"];
        put?: never;
        /**
         * Delete all that any org has, invoice it a last time, and archive it
         * @description It goes on by itself. Asking again while it runs adds the options given, and has it look at its obstacles at once. 409 `deletion_protected` if an instance is protected, unless `delete_protected` is set.
         */
        post: operations["startAnyOffBoarding"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/orgs/{org_id}/off-boarding/cancel": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Stop off-boarding any org
         * @description What has been deleted stays deleted.
         */
        post: operations["cancelAnyOffBoarding"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/off-boardings": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List every org's off-boardings */
        get: operations["listOffBoardings"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/orgs/{org_id}/export": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Export the org's records
         * @description It works for an archived org too, and leaves an audit entry.
         */
        get: operations["exportOrg"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/operators": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List project and fleet operators */
        get: operations["listAllOperators"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/operators/{operator_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get an operator */
        get: operations["getOperator"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/operators/{operator_id}/cordon": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Give an operator no new instances
         * @description Those that it has go on, and can be started and changed. It ends a drain, whose moves under way finish.
         */
        post: operations["cordonOperator"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/operators/{operator_id}/uncordon": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Give an operator new instances again
         * @description It ends a drain, whose moves under way finish.
         */
        post: operations["uncordonOperator"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/operators/{operator_id}/drain": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get how each of an operator's instances stands in its drain, or would */
        get: operations["getOperatorDrain"];
        put?: never;
        /**
         * Cordon an operator, and move its instances to others
         * @description It goes on until the operator has none. Asking again tries the moves that have failed again.
         */
        post: operations["drainOperator"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/operators/{operator_id}/recover": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Cordon a dead operator, and bring its instances up on others from their last backups
         * @description What was written since a backup is lost. If the operator returns, its copies are stopped, and the rest are drained.
         */
        post: operations["recoverOperator"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/operators/{operator_id}/remove-workloads": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Have an operator remove workloads that are no instance's, with their data */
        post: operations["removeOperatorWorkloads"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/capacity": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get whether each region and SKU has room */
        get: operations["getCapacity"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-work/status": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Say what this operator is and has, and wait for what it is to remove
         * @description Send it before the first claim, and again as each answer comes. A fleet operator has its own route.
         */
        post: operations["reportOperatorStatus"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/fleet/status": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Say what the calling fleet operator is and has, and wait for what it is to remove
         * @description Send it before the first claim, and again as each answer comes.
         */
        post: operations["reportFleetStatus"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/apps/plans": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the plans of every app */
        get: operations["listAllPlans"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/apps/catalog/{app_slug}/plans": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List an app's plans */
        get: operations["listPlans"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/apps/catalog/{app_slug}/plans/{plan_key}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get a plan */
        get: operations["getPlan"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/apps/catalog/{app_slug}/plans/{plan_key}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        /**
         * Create or replace a plan
         * @description From its first plan on, an app gets new instances only under a subscription. Once a plan has had a subscriber, its `currency`, `monthly_fee` and `prices` never change: retire it, and add another.
         */
        put: operations["putPlan"];
        post?: never;
        /** Delete a plan that has never had a subscriber */
        delete: operations["deletePlan"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/apps/catalog/{app_slug}/plans/{plan_key}/retire": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Close a plan to new subscribers
         * @description Those who are on it stay.
         */
        post: operations["retirePlan"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/plan-offers/{app_slug}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** See which of an app's plans a project could take now, and with what trial */
        get: operations["getPlanOffers"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/plan-subscriptions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List a project's subscriptions to plans */
        get: operations["listProjectPlanSubscriptions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/orgs/{org_id}/plan-subscriptions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List an org's subscriptions to plans */
        get: operations["listOrgPlanSubscriptions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/plan-subscriptions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the platform's subscriptions to plans */
        get: operations["listPlatformPlanSubscriptions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/plan-subscriptions/{app_slug}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get a project's subscription to an app */
        get: operations["getPlanSubscription"];
        /**
         * Change to another plan, at once
         * @description The project's instances must fit the new plan's limits. Activating the app is what begins a subscription.
         */
        put: operations["putPlanSubscription"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/subscription-charges": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the plans' fees that a project has been charged */
        get: operations["listProjectSubscriptionCharges"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/orgs/{org_id}/subscription-charges": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the plans' fees that an org has been charged */
        get: operations["listOrgSubscriptionCharges"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/subscription-charges": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the plans' fees that the platform has been charged */
        get: operations["listPlatformSubscriptionCharges"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/apps/entitlements": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List a project's entitlements */
        get: operations["listEntitlements"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/apps/entitlements/{app_slug}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get an entitlement */
        get: operations["getEntitlement"];
        /**
         * Set an entitlement
         * @description Replaces the entitlement, its overrides included. 422 `policy_widening` for an override that allows more than the layers above, and `policy_violation` for enabling an app that they deny.
         */
        put: operations["putEntitlement"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/apps/entitlements/{app_slug}/effective-policy": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Show the limits in force, and the layer that each comes from */
        get: operations["getEffectivePolicy"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/apps/entitlements/{app_slug}/availability": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Show whether the project may use an app
         * @description For those who cannot read the entitlement itself. It shows no limits.
         */
        get: operations["getAppAvailability"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/policy": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get the global policy */
        get: operations["getGlobalPolicy"];
        /** Replace the global policy */
        put: operations["putGlobalPolicy"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/orgs/{org_id}/policy": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get an org's policy */
        get: operations["getTenantPolicy"];
        /** Replace an org's policy */
        put: operations["putTenantPolicy"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/tenants/{org_slug}/promises": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the promises of the projects that the caller may read
         * @description `search` looks in the names, keys and ids, and the instances' names, of the newest 20,000 that pass the filters. A whole id, or a whole key that has not run out, is found at any age.
         */
        get: operations["listPromises"];
        put?: never;
        /**
         * Create a promise
         * @description If a webhook for its key is waiting, it comes back settled.
         */
        post: operations["createPromise"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/tenants/{org_slug}/promises/{identifier}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get a promise, or wait for it to be settled */
        get: operations["getPromise"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/tenants/{org_slug}/promises/{identifier}/resolve": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Resolve a promise with a value */
        post: operations["resolvePromise"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/tenants/{org_slug}/promises/{identifier}/reject": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Reject a promise with an error */
        post: operations["rejectPromise"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/tenants/{org_slug}/promises/{identifier}/cancel": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Cancel a promise */
        post: operations["cancelPromise"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/apps/registry": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Say which registry there is, if any */
        get: operations["getRegistry"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/apps/registry/token": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Trade a registry credential for a token
         * @description The registry's `realm`, which `oras`, `skopeo` and `docker` call by themselves. The token holds as much of `scope` as the credential allows, which may be nothing.
         */
        get: operations["getRegistryToken"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/orgs/{org_id}/shared-runtimes": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List an org's shared runtimes */
        get: operations["listSharedRuntimes"];
        put?: never;
        /**
         * Share an instance with its org
         * @description From now on its host project cannot delete it.
         */
        post: operations["createSharedRuntime"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/orgs/{org_id}/shareable-instances": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the org's instances that can be shared and are not yet */
        get: operations["listShareableInstances"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/orgs/{org_id}/shared-runtimes/{shared_runtime_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get a shared runtime */
        get: operations["getSharedRuntime"];
        put?: never;
        post?: never;
        /**
         * Stop sharing an instance
         * @description Every project must have detached. The instance goes on, as its host project's own.
         */
        delete: operations["deleteSharedRuntime"];
        options?: never;
        head?: never;
        /** Change a shared runtime's settings */
        patch: operations["updateSharedRuntime"];
        trace?: never;
    };
    "/api/v1/projects/{project_id}/shared-runtimes": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the shared runtimes that a project is attached to */
        get: operations["listAttachments"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/shared-runtime-offers": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the shared runtimes that name a project as allowed, and that it is not attached to */
        get: operations["listSharedRuntimeOffers"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/shared-runtimes/{shared_runtime_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get a shared runtime as an attached project sees it */
        get: operations["getAttachment"];
        /**
         * Attach a project
         * @description The project's entitlement, policy and installation must allow the instance, as if it were its own.
         */
        put: operations["attachSharedRuntime"];
        post?: never;
        /** Detach a project */
        delete: operations["detachSharedRuntime"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/shared-runtimes/{shared_runtime_id}/reveal-credentials": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Show an attached project the runtime's credentials
         * @description Each call is audited.
         */
        post: operations["revealSharedRuntimeCredentials"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/sign-in-options": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Tell how people sign in, other than by API key */
        get: operations["getSignInOptions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/sign-in/redeem": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Redeem the identity provider's code, with the client secret that the server holds
         * @description 404 unless the sign-in options say `through_server`. The provider's refusal is 401 `token_invalid`.
         */
        post: operations["redeemSignInCode"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/sign-in/renew": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Get a new token for a sign-in that went through the server
         * @description 401 `token_invalid` means that the sign-in has ended.
         */
        post: operations["renewSignIn"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/sign-in/revoke": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * End a sign-in that went through the server
         * @description The provider is asked to revoke the refresh token, if it has an endpoint for that.
         */
        post: operations["revokeSignIn"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/me/permissions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the operations that the caller may call outside any org or project
         * @description The admin routes are among them.
         */
        get: operations["getMyPermissions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/orgs/{org_id}/permissions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the org's operations that the caller may call */
        get: operations["getOrgPermissions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/permissions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the project's operations that the caller may call
         * @description Those on its promises are among them.
         */
        get: operations["getProjectPermissions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/healthz": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Check that the process answers */
        get: operations["getHealth"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/readyz": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Check that the database answers and takes writes
         * @description 503 `unavailable` when it does not do so within 3 s, and while the server drains.
         */
        get: operations["getReadiness"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/metrics": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get this server's metrics, for Prometheus */
        get: operations["getMetrics"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/openapi.json": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get this contract */
        get: operations["getOpenApi"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/asyncapi.json": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get the contract of the events */
        get: operations["getAsyncApi"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/orgs": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List every org */
        get: operations["listAllOrgs"];
        put?: never;
        /** Create an org */
        post: operations["createOrg"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/orgs/{org_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get any org */
        get: operations["getAnyOrg"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/orgs/{org_id}/projects": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Create a project in any org, with a chosen id if need be */
        post: operations["provisionProject"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/projects": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List every project */
        get: operations["listAllProjects"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/projects/{project_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get any project */
        get: operations["getAnyProject"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/orgs": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the orgs that the caller has a part in */
        get: operations["listOrgs"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/orgs/{org_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get an org */
        get: operations["getOrg"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /** Rename an org */
        patch: operations["updateOrg"];
        trace?: never;
    };
    "/api/v1/orgs/{org_id}/archive": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Archive an org and its projects
         * @description This is final. 409 `not_empty` while any of its projects has something that `details.obstacles` lists.
         */
        post: operations["archiveOrg"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/orgs/{org_id}/projects": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Create a project */
        post: operations["createProject"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the projects that the caller has a part in */
        get: operations["listProjects"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get a project */
        get: operations["getProject"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /** Rename a project */
        patch: operations["updateProject"];
        trace?: never;
    };
    "/api/v1/projects/{project_id}/archive": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Archive a project
         * @description This is final, and revokes the project's service accounts and keys. 409 `not_empty` while it has an instance, an installed app or an attached shared runtime. `details.obstacles` lists them.
         */
        post: operations["archiveProject"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/timeline": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get what happened in a project under a correlation id
         * @description The first 8 characters of a UUID will do, if only one id here begins with them. The id of a webhook that came in also finds the settling of its promise, and what followed under the promise's id.
         */
        get: operations["getProjectTimeline"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/orgs/{org_id}/timeline": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get what happened in an org under a correlation id
         * @description The first 8 characters of a UUID will do, if only one id here begins with them. The id of a webhook that came in also finds the settling of its promise, and what followed under the promise's id.
         */
        get: operations["getOrgTimeline"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/timeline": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get what happened anywhere under a correlation id
         * @description The first 8 characters of a UUID will do, if only one id here begins with them. The id of a webhook that came in also finds the settling of its promise, and what followed under the promise's id.
         */
        get: operations["getPlatformTimeline"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/usage-records": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List a project's usage records */
        get: operations["listProjectUsageRecords"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/orgs/{org_id}/usage-records": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List an org's usage records */
        get: operations["listOrgUsageRecords"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/usage-records": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the platform's usage records */
        get: operations["listPlatformUsageRecords"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/usage-records/export": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get a project's usage records of a period as CSV */
        get: operations["exportProjectUsageRecords"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/orgs/{org_id}/usage-records/export": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get an org's usage records of a period as CSV */
        get: operations["exportOrgUsageRecords"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/usage-records/export": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get the platform's usage records of a period as CSV */
        get: operations["exportPlatformUsageRecords"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/ledger-entries": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List a project's ledger entries */
        get: operations["listProjectLedgerEntries"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/orgs/{org_id}/ledger-entries": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List an org's ledger entries */
        get: operations["listOrgLedgerEntries"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/ledger-entries": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the platform's ledger entries */
        get: operations["listPlatformLedgerEntries"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/ledger-entries/export": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get a project's ledger entries of a period as CSV */
        get: operations["exportProjectLedgerEntries"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/orgs/{org_id}/ledger-entries/export": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get an org's ledger entries of a period as CSV */
        get: operations["exportOrgLedgerEntries"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/ledger-entries/export": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get the platform's ledger entries of a period as CSV */
        get: operations["exportPlatformLedgerEntries"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/usage-summary": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Sum up a project's usage and charges in a period */
        get: operations["getProjectUsageSummary"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/orgs/{org_id}/usage-summary": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Sum up an org's usage and charges in a period */
        get: operations["getOrgUsageSummary"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/usage-summary": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Sum up the platform's usage and charges in a period */
        get: operations["getPlatformUsageSummary"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-work/usage": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Report usage that the server cannot derive, such as tokens
         * @description For this operator's instances. Each item stands alone, and counts once however often it is sent.
         */
        post: operations["reportUsage"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/webhooks/{source_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Where a sender delivers
         * @description The scheme's signature over the raw body stands in for a token. The body may be up to 25 MiB by default, and only the fields that the source reads are held to the rules for input.
         */
        post: operations["receiveWebhook"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/webhook-sources": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List a project's webhook sources */
        get: operations["listProjectWebhookSources"];
        put?: never;
        /** Add one of a project's webhook sources */
        post: operations["createProjectWebhookSource"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/webhook-sources": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the platform's webhook sources */
        get: operations["listPlatformWebhookSources"];
        put?: never;
        /** Add one of the platform's webhook sources */
        post: operations["createPlatformWebhookSource"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/webhook-sources/{source_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get one of a project's webhook sources */
        get: operations["getProjectWebhookSource"];
        put?: never;
        post?: never;
        /** Delete it, with its secrets and deliveries */
        delete: operations["deleteProjectWebhookSource"];
        options?: never;
        head?: never;
        /** Rename it, or replace its rules */
        patch: operations["updateProjectWebhookSource"];
        trace?: never;
    };
    "/api/v1/admin/webhook-sources/{source_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get one of the platform's webhook sources */
        get: operations["getPlatformWebhookSource"];
        put?: never;
        post?: never;
        /** Delete it, with its secrets and deliveries */
        delete: operations["deletePlatformWebhookSource"];
        options?: never;
        head?: never;
        /** Rename it, or replace its rules */
        patch: operations["updatePlatformWebhookSource"];
        trace?: never;
    };
    "/api/v1/projects/{project_id}/webhook-sources/{source_id}/secrets": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Set its secret, and let the earlier ones run out */
        post: operations["rotateProjectWebhookSecret"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/webhook-sources/{source_id}/secrets": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Set its secret, and let the earlier ones run out */
        post: operations["rotatePlatformWebhookSecret"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/webhook-sources/{source_id}/secrets/revoke": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * End its secrets at once, as after a leak
         * @description With none left, it refuses every delivery until it is given a new one.
         */
        post: operations["revokeProjectWebhookSecrets"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/webhook-sources/{source_id}/secrets/revoke": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * End its secrets at once, as after a leak
         * @description With none left, it refuses every delivery until it is given a new one.
         */
        post: operations["revokePlatformWebhookSecrets"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/webhook-sources/{source_id}/deliveries": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List what it has received
         * @description `search` looks in the events' ids and types and the keys of the newest 20,000 that pass the filter. An event's whole id is found at any age.
         */
        get: operations["listProjectWebhookDeliveries"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/webhook-sources/{source_id}/deliveries": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List what it has received
         * @description `search` looks in the events' ids and types and the keys of the newest 20,000 that pass the filter. An event's whole id is found at any age.
         */
        get: operations["listPlatformWebhookDeliveries"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/webhook-subscriptions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List a project's webhook subscriptions
         * @description `search` looks in the names and URLs.
         */
        get: operations["listProjectSubscriptions"];
        put?: never;
        /** Subscribe an endpoint to a project's events from now on */
        post: operations["createProjectSubscription"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/webhook-subscriptions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the platform's webhook subscriptions
         * @description `search` looks in the names and URLs.
         */
        get: operations["listPlatformSubscriptions"];
        put?: never;
        /** Subscribe an endpoint to every project's events from now on */
        post: operations["createPlatformSubscription"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/webhook-subscriptions/{subscription_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get a subscription */
        get: operations["getProjectSubscription"];
        put?: never;
        post?: never;
        /** Delete a subscription, with its deliveries */
        delete: operations["deleteProjectSubscription"];
        options?: never;
        head?: never;
        /** Change, disable or enable a subscription */
        patch: operations["updateProjectSubscription"];
        trace?: never;
    };
    "/api/v1/admin/webhook-subscriptions/{subscription_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get a subscription */
        get: operations["getPlatformSubscription"];
        put?: never;
        post?: never;
        /** Delete a subscription, with its deliveries */
        delete: operations["deletePlatformSubscription"];
        options?: never;
        head?: never;
        /** Change, disable or enable a subscription */
        patch: operations["updatePlatformSubscription"];
        trace?: never;
    };
    "/api/v1/projects/{project_id}/webhook-subscriptions/{subscription_id}/rotate-secret": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Make a new secret */
        post: operations["rotateProjectSubscriptionSecret"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/webhook-subscriptions/{subscription_id}/rotate-secret": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Make a new secret */
        post: operations["rotatePlatformSubscriptionSecret"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/webhook-subscriptions/{subscription_id}/test": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Send a test event, once, and wait for the answer */
        post: operations["testProjectSubscription"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/webhook-subscriptions/{subscription_id}/test": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Send a test event, once, and wait for the answer */
        post: operations["testPlatformSubscription"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/webhook-subscriptions/{subscription_id}/replay": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Send events again */
        post: operations["replayProjectSubscription"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/webhook-subscriptions/{subscription_id}/replay": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Send events again */
        post: operations["replayPlatformSubscription"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/webhook-subscriptions/{subscription_id}/deliveries": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List a subscription's deliveries
         * @description `search` looks in the events' types and ids, of the newest 20,000 that pass the filters.
         */
        get: operations["listProjectSubscriptionDeliveries"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/admin/webhook-subscriptions/{subscription_id}/deliveries": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List a subscription's deliveries
         * @description `search` looks in the events' types and ids, of the newest 20,000 that pass the filters.
         */
        get: operations["listPlatformSubscriptionDeliveries"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-work/claims": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Claim work, waiting for some if need be
         * @description Claiming a deploy makes the instance `deploying`, and ties it to this service account for all later work. A lease that lapses is offered again.
         */
        post: operations["claimWork"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-work/leases/{lease_id}/heartbeat": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Extend a lease by its length
         * @description 409 `lease_lost` means that the work must stop.
         */
        post: operations["heartbeatLease"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-work/leases/{lease_id}/report": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Report how the work ended
         * @description The same outcome again is harmless. A lease that was taken over, or overtaken by a delete, is 409 `lease_lost`.
         */
        post: operations["reportWork"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-work/leases/{lease_id}/progress": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        /**
         * Say what the work is waiting for
         * @description It shows as `operation.reason`, and is given as the cause if the deadline passes.
         */
        put: operations["putWorkProgress"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-work/leases/{lease_id}/credentials": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Get the instance's credentials by name, making those that it lacks
         * @description A new one is 32 random letters and digits, and starts with a letter. It is kept with the instance, so every operator gets the same value, and the tenant can reveal it.
         */
        post: operations["ensureWorkCredentials"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-work/leases/{lease_id}/switch-credentials": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Make a rotation's new credentials the instance's own
         * @description For when its data takes them, before its workloads are replaced. From then on every deploy gets them.
         */
        post: operations["switchWorkCredentials"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-work/leases/{lease_id}/decline": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Hand back work that was not started
         * @description It costs no attempt, and undoes the tie that a first claim made, so another operator can take it.
         */
        post: operations["declineWork"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-work/health": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Report the health of running instances
         * @description A malformed report is refused by itself. If all are malformed, the answer is 400.
         */
        post: operations["reportHealth"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-work/pull-credentials": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Get a short-lived credential that pulls an instance's artifact
         * @description For an instance that this operator has taken. 404 when the artifact is not in the platform's registry.
         */
        post: operations["createWorkPullCredential"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/projects/{project_id}/app-work/instances/{app_instance_id}/attached-projects": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get the projects that are attached to the shared runtime which an instance backs
         * @description For an instance that this operator has taken, so that it can let those projects' workloads reach it.
         */
        get: operations["getWorkAttachedProjects"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
}
export type webhooks = Record<string, never>;
export interface components {
    schemas: {
        /**
         * Format: uuid
         * @description A UUID.
         */
        Id: string;
        /** Format: uuid */
        NullableId: string | null;
        /** @description Lower-case letters, digits and inner hyphens, starting with a letter. */
        Slug: string;
        DisplayName: string;
        /** @description Why, for the audit log. Not blank. */
        Reason: string;
        /** Format: date-time */
        Timestamp: string;
        /** Format: date-time */
        NullableTimestamp: string | null;
        /** @description Null on the last page. */
        NextCursor: string | null;
        JsonObject: {
            [key: string]: unknown;
        };
        Error: {
            code: components["schemas"]["ErrorCode"];
            /** @description What went wrong and what to do. Its wording may change. */
            message: string;
            correlation_id: string;
            details?: components["schemas"]["ErrorDetails"];
            /** @description The code again, on the routes under `/api/projects`. */
            error?: string;
        };
        ErrorDetails: {
            /** @description The field, parameter or header at fault, such as `config.port`. */
            field?: string;
            /** @description For a config, its schema or a small body with several, every mistake, up to 50. The error's `message` has the first, and counts the rest. */
            errors?: {
                field: string;
                /** @description A sentence that begins with the field. */
                message: string;
            }[];
            /** @description The policy key that refused. */
            key?: string;
            /** @description The value of that key. */
            limit?: unknown;
            layer?: components["schemas"]["PolicyLayer"];
            /** @description When a plan's limit refuses, the keys of the app's active plans that would allow the request. */
            plans?: string[];
            /** @description The action that the caller's role lacks. */
            action?: string;
            /** @description The status that stands in the way. */
            status?: string;
            /** @description With `not_empty`, each kind of thing that keeps the org or project from being archived. */
            obstacles?: components["schemas"]["ArchiveObstacle"][];
            missing_links?: components["schemas"]["MissingLink"][];
            /** @description With `in_use`, up to 10 of the project's instances that stand in the way. */
            used_by?: components["schemas"]["Id"][];
            refusal?: components["schemas"]["WebhookRefusalCause"];
        };
        /** @enum {string} */
        ErrorCode: "invalid_request" | "validation_error" | "unknown_app" | "callback_failed" | "token_missing" | "token_invalid" | "token_expired" | "signature_invalid" | "payment_required" | "insufficient_permissions" | "app_not_entitled" | "central_refused" | "token_not_forwardable" | "not_found" | "not_installed" | "method_not_allowed" | "request_timeout" | "already_exists" | "archived" | "not_empty" | "unsettled" | "last_owner" | "invalid_state" | "version_conflict" | "app_disabled" | "version_disabled" | "version_required" | "lease_lost" | "already_installed" | "app_deprecated" | "app_has_instances" | "activation_required" | "app_suspended" | "org_suspended" | "org_leaving" | "budget_exceeded" | "spending_limit_reached" | "credit_exhausted" | "currency_mismatch" | "plan_retired" | "plan_in_use" | "invoicing_off" | "key_conflict" | "operation_in_progress" | "incompatible_version" | "artifact_unusable" | "registry_not_configured" | "not_supported" | "in_use" | "deletion_protected" | "limit_reached" | "cursor_expired" | "precondition_failed" | "payload_too_large" | "unsupported_media_type" | "policy_violation" | "policy_widening" | "idempotency_key_reused" | "links_required" | "artifact_not_accepted" | "digest_not_found" | "replica_bounds" | "rate_limited" | "headers_too_large" | "internal_error" | "central_failed" | "registry_failed" | "vault_failed" | "logs_unavailable" | "mutations_disabled" | "identity_provider_unavailable" | "overloaded" | "unavailable" | "central_not_configured" | "operator_unavailable" | "encryption_key_missing" | "central_timeout";
        /** @enum {string} */
        ArtifactKind: "oci" | "blob";
        /** @enum {string} */
        ArtifactLifecycleState: "published" | "promoted" | "deprecated" | "retired";
        /** @enum {string} */
        ArtifactTrustState: "unverified" | "verified" | "failed_verification" | "revoked";
        /** @description `sha256:` and 64 lower-case hex digits. */
        Digest: string;
        /** @description For `oci`, a repository as `host/path`, with no tag. For `blob`, an https URL. */
        ArtifactUri: string;
        ByteCount: number;
        /** @description Where an artifact is, and what it must hash to. */
        ArtifactSource: {
            artifact_kind: components["schemas"]["ArtifactKind"];
            uri: components["schemas"]["ArtifactUri"];
            digest: components["schemas"]["Digest"];
            /** @description A blob must have it. */
            size_bytes?: components["schemas"]["ByteCount"];
        };
        NullableArtifactSource: components["schemas"]["ArtifactSource"] | null;
        AppArtifactRegister: {
            app_slug: components["schemas"]["Slug"];
            /** @description By default `oci`. */
            artifact_kind?: components["schemas"]["ArtifactKind"];
            digest: components["schemas"]["Digest"];
            /** @description For `oci`, the publish intent's. By default the app's own repository. */
            uri?: components["schemas"]["ArtifactUri"];
            /** @description For a blob, which must have it. */
            size_bytes?: components["schemas"]["ByteCount"];
            /** @description The version that it was built as or for. It is only a label. */
            app_version?: components["schemas"]["Semver"];
        };
        AppArtifact: {
            id: components["schemas"]["Id"];
            org_id: components["schemas"]["Id"];
            project_id: components["schemas"]["Id"];
            app_slug: components["schemas"]["Slug"];
            app_version: string | null;
            artifact_kind: components["schemas"]["ArtifactKind"];
            uri: components["schemas"]["ArtifactUri"];
            digest: components["schemas"]["Digest"];
            /** @description Of a blob, or of an image's layers. An index has none. */
            size_bytes: number | null;
            /** @description Of an `oci` artifact's manifest. */
            media_type: string | null;
            lifecycle_state: components["schemas"]["ArtifactLifecycleState"];
            trust_state: components["schemas"]["ArtifactTrustState"];
            trust_reason: string | null;
            /** @description Those that point at it now. */
            channels: string[];
            created_at: components["schemas"]["Timestamp"];
            updated_at: components["schemas"]["Timestamp"];
        };
        AppArtifactUses: {
            /** @description Those that point at it now. */
            channels: string[];
            /** @description Of the project's instances that have it, or are moving to it. */
            instance_count: number;
            /** @description The newest 10 of those, if the caller may read instances. */
            instances: {
                id: components["schemas"]["Id"];
                display_name: string;
                status: string;
            }[];
            /** @description Of the catalog's versions whose manifest names it. Its state then holds in every project. */
            version_count: number;
            /** @description The newest 10 of those that are not previews, if the caller may read the catalog. */
            versions: {
                app_slug: components["schemas"]["Slug"];
                version: string;
            }[];
        };
        AppArtifactPromote: {
            channel: components["schemas"]["Slug"];
        };
        AppArtifactTrustPut: {
            trust_state: components["schemas"]["ArtifactTrustState"];
            reason?: components["schemas"]["Reason"];
        };
        AppArtifactPromotion: {
            app_slug: components["schemas"]["Slug"];
            channel: components["schemas"]["Slug"];
            artifact_id: components["schemas"]["Id"];
            digest: components["schemas"]["Digest"];
            /** @description A user or a service account. */
            promoted_by: components["schemas"]["Id"];
            promoted_at: components["schemas"]["Timestamp"];
            superseded_at: components["schemas"]["NullableTimestamp"];
        };
        /** @enum {string} */
        ArtifactEventType: "apps.artifact.registered" | "apps.artifact.promoted" | "apps.artifact.deprecated" | "apps.artifact.retired" | "apps.artifact.trust_changed" | "apps.artifact.channel_cleared";
        ArtifactEvent: components["schemas"]["EventEnvelope"] & {
            event_type: components["schemas"]["ArtifactEventType"];
            payload: {
                org_id: components["schemas"]["Id"];
                project_id: components["schemas"]["Id"];
                app_slug: components["schemas"]["Slug"];
                artifact_id: components["schemas"]["Id"];
                digest: components["schemas"]["Digest"];
                lifecycle_state: components["schemas"]["ArtifactLifecycleState"];
                trust_state: components["schemas"]["ArtifactTrustState"];
                /** @description The one that it was promoted to, or that was cleared. */
                channel: string | null;
            };
        };
        /** @enum {string} */
        AuditOutcome: "succeeded" | "refused";
        AuditEntry: {
            id: components["schemas"]["Id"];
            occurred_at: components["schemas"]["Timestamp"];
            /** @description The `operationId` that was called, or the name of the server's own task. */
            operation: string;
            outcome: components["schemas"]["AuditOutcome"];
            /** @enum {string} */
            actor_type: "user" | "service_account" | "fleet_operator" | "central" | "webhook_source" | "system";
            actor_id: components["schemas"]["NullableId"];
            org_id: components["schemas"]["NullableId"];
            project_id: components["schemas"]["NullableId"];
            /** @description Such as `app_instance`; `route` for a refusal. */
            target_type: string;
            target_id: string;
            correlation_id: string;
            traceparent: string | null;
            /** @description What changed, or the refusal's `code`. Never a secret or a config. */
            details: components["schemas"]["JsonObject"];
            actor_name: components["schemas"]["ActorName"];
            /** @description Its name today, or its last. For a refusal, that of the instance in the path, if it is the place's own. */
            target_name: string | null;
            /** @description It is an instance, a shared runtime, a webhook source or a subscription, and has been deleted. */
            target_deleted: boolean;
            org_name: string | null;
            project_name: string | null;
        };
        /** @description Today's name, or a user's email address if they have none. Null for one who has never had a part in the place. */
        ActorName: string | null;
        AuditFilterValues: {
            items: {
                /** @description For the list's `actor_id`, `target_id` or `operation`. */
                value: string;
                /** @description An `actor_type` or a `target_type`. */
                type: string | null;
                name: string | null;
            }[];
        };
        /** @enum {string} */
        BackupStatus: "pending" | "succeeded" | "failed";
        /**
         * @description It was asked for, was due, or came before an upgrade, a delete, a restore or a move.
         * @enum {string}
         */
        BackupCause: "request" | "schedule" | "upgrade" | "delete" | "restore" | "move";
        /** @description When an instance is backed up without being asked, and how long its backups are kept. */
        BackupPolicy: {
            /** @description Cron's five fields, such as `30 2 * * *`. The minute is one number, so it is at most hourly. */
            schedule?: string;
            /** @description The schedule's, such as `Europe/Oslo`. `UTC` when left out. */
            time_zone?: string;
            /** @description How many are kept of those on the schedule, and as many from before upgrades and from before restores. 7 when left out. */
            keep?: number;
            /** @description When a backup expires. For one on the schedule, it counts from the instance's deletion. 30 when left out. */
            keep_days?: number;
            /** @description A running instance is backed up first, for a rollback too. If that fails, so does the upgrade. */
            before_upgrade?: boolean;
            /** @description An instance that has ever run is backed up first. Its teardown waits until that has succeeded. */
            before_delete?: boolean;
            /** @description What an operation's deadline grows by for each backup that it may take or load. 3600 when left out. */
            deadline_seconds?: number;
        };
        NullableBackupPolicy: {
            /** @description Cron's five fields, such as `30 2 * * *`. The minute is one number, so it is at most hourly. */
            schedule?: string;
            /** @description The schedule's, such as `Europe/Oslo`. `UTC` when left out. */
            time_zone?: string;
            /** @description How many are kept of those on the schedule, and as many from before upgrades and from before restores. 7 when left out. */
            keep?: number;
            /** @description When a backup expires. For one on the schedule, it counts from the instance's deletion. 30 when left out. */
            keep_days?: number;
            /** @description A running instance is backed up first, for a rollback too. If that fails, so does the upgrade. */
            before_upgrade?: boolean;
            /** @description An instance that has ever run is backed up first. Its teardown waits until that has succeeded. */
            before_delete?: boolean;
            /** @description What an operation's deadline grows by for each backup that it may take or load. 3600 when left out. */
            deadline_seconds?: number;
        } | null;
        BackupCreate: {
            /** @description In place of the policy's. */
            keep_days?: number;
        };
        BackupRestore: {
            /** @description One of this instance's that has succeeded. */
            backup_id: components["schemas"]["Id"];
        };
        Backup: {
            id: components["schemas"]["Id"];
            project_id: components["schemas"]["Id"];
            app_instance_id: components["schemas"]["Id"];
            instance_name: string;
            instance_deleted: boolean;
            app_slug: components["schemas"]["Slug"];
            app_version: components["schemas"]["Semver"];
            release_id: components["schemas"]["Id"];
            cause: components["schemas"]["BackupCause"];
            status: components["schemas"]["BackupStatus"];
            /** @description Why it failed, or what it is waiting for. */
            reason: string | null;
            /** @description Of its parts, before compression. This is what is metered. */
            size_bytes: number | null;
            parts: components["schemas"]["BackupPart"][];
            /** @description Those that are kept with it, which a clone gets. */
            credential_names: string[];
            correlation_id: string;
            created_at: components["schemas"]["Timestamp"];
            finished_at: components["schemas"]["NullableTimestamp"];
            /** @description Null while it is pending, and for a live instance's scheduled ones, which go when newer ones take their place. */
            expires_at: components["schemas"]["NullableTimestamp"];
        };
        BackupPart: {
            /** @description Of the member or the volume. */
            name: string;
            /** @enum {string} */
            method: "dump" | "files";
            size_bytes: number;
            /** @description Where the repository has it. */
            snapshot_id: string;
        };
        /** @description Names the place where an operator keeps backups. */
        RepositoryId: string;
        StoredBackup: {
            repository_id: components["schemas"]["RepositoryId"];
            parts: components["schemas"]["BackupPart"][];
        };
        BackupReport: {
            id: components["schemas"]["Id"];
            repository_id: components["schemas"]["RepositoryId"];
            parts: components["schemas"]["BackupPart"][];
        };
        BackupToLoad: components["schemas"]["StoredBackup"] & {
            id: components["schemas"]["Id"];
            /** @description The credentials that have changed since it was taken. */
            rotation?: {
                old: components["schemas"]["Credentials"];
                new: components["schemas"]["Credentials"];
            };
        };
        WorkBackups: {
            /** @description To take before anything is changed, of the instance as it is now. */
            take?: {
                id: components["schemas"]["Id"];
                /** @description If not, stop whatever it has first. */
                is_running: boolean;
                instance: components["schemas"]["AppInstance"];
                manifest: components["schemas"]["Manifest"];
                links?: components["schemas"]["LinkValues"];
            };
            /** @description The data that the instance is to run with. */
            load?: components["schemas"]["BackupToLoad"];
            /** @description For a `restore_backup`, what an earlier attempt took before it changed the data. */
            put_back?: components["schemas"]["BackupToLoad"];
        };
        BackupIds: {
            backup_ids: components["schemas"]["Id"][];
        };
        /** @enum {string} */
        BackupEventType: "apps.backup.requested" | "apps.backup.succeeded" | "apps.backup.failed" | "apps.backup.missed" | "apps.backup.deleted";
        BackupEvent: components["schemas"]["EventEnvelope"] & {
            event_type: components["schemas"]["BackupEventType"];
            payload: {
                org_id: components["schemas"]["Id"];
                project_id: components["schemas"]["Id"];
                app_slug: components["schemas"]["Slug"];
                app_instance_id: components["schemas"]["Id"];
                backup_id: components["schemas"]["Id"];
                cause: components["schemas"]["BackupCause"];
                size_bytes: number | null;
                /** @description Why it failed or was missed. */
                reason: string | null;
            };
        };
        BillingReason: {
            reason: components["schemas"]["Reason"];
        };
        PartyName: string | null;
        /** @description As on an envelope, with line breaks. */
        PostalAddress: string | null;
        TaxId: string | null;
        /** Format: email */
        BillingEmail: string | null;
        /** @description From 0 to 100, as a decimal number in a string. */
        TaxPercent: string;
        SellerPut: {
            name: string;
            address?: components["schemas"]["PostalAddress"];
            tax_id?: components["schemas"]["TaxId"];
            email?: components["schemas"]["BillingEmail"];
            /** @description How to pay, such as a bank account. */
            payment_instructions?: string | null;
            /**
             * @description The days until an invoice is due.
             * @default 14
             */
            payment_terms_days?: number;
            /**
             * @description What an invoice's `reference` has in front of its number.
             * @default INV-
             */
            number_prefix?: string;
        };
        Seller: {
            name: string | null;
            address: string | null;
            tax_id: string | null;
            email: string | null;
            payment_instructions: string | null;
            payment_terms_days: number;
            number_prefix: string;
        };
        BillingAccountPut: {
            /** @description The legal name. Without it, the org's. */
            name?: components["schemas"]["PartyName"];
            address?: components["schemas"]["PostalAddress"];
            tax_id?: components["schemas"]["TaxId"];
            email?: components["schemas"]["BillingEmail"];
            /** @description Left out, it stays. While the platform has set a limit, only the platform can change it. */
            currency?: components["schemas"]["Currency"];
        };
        BillingTermsPatch: {
            /** @description That of the two limits. */
            currency?: components["schemas"]["Currency"];
            tax_percent?: components["schemas"]["TaxPercent"];
            /** @description The most that the org may spend in a month, before tax and credit. Null lifts it. */
            spending_limit?: string | null;
            /** @description Whether the org runs only while it has credit left. */
            prepaid_only?: boolean;
        };
        BillingAccount: {
            org_id: components["schemas"]["Id"];
            name: string | null;
            address: string | null;
            tax_id: string | null;
            email: string | null;
            /** @description That of its limits. Invoices are in each charge's own. */
            currency: string | null;
            tax_percent: components["schemas"]["Decimal"];
            spending_limit: string | null;
            prepaid_only: boolean;
        };
        /**
         * @description `promotional` counts before tax, and `prepaid` after.
         * @enum {string}
         */
        CreditKind: "promotional" | "prepaid";
        CreditGrant: {
            kind: components["schemas"]["CreditKind"];
            amount: components["schemas"]["Sum"];
            currency: components["schemas"]["Currency"];
            expires_at?: components["schemas"]["Timestamp"];
            /** @description The org sees it. */
            description?: string;
        };
        Credit: {
            id: components["schemas"]["Id"];
            org_id: components["schemas"]["Id"];
            kind: components["schemas"]["CreditKind"];
            /** @enum {string} */
            status: "available" | "spent" | "expired" | "revoked";
            currency: components["schemas"]["Currency"];
            amount: components["schemas"]["Decimal"];
            /** @description What no invoice has used. */
            remaining: components["schemas"]["Decimal"];
            description: string | null;
            /** @description The credit note that gave it. */
            credit_note_id: components["schemas"]["NullableId"];
            expires_at: components["schemas"]["NullableTimestamp"];
            created_at: components["schemas"]["Timestamp"];
        };
        /** @enum {string} */
        BillingAccountEventType: "apps.billing_account.updated";
        BillingAccountEvent: components["schemas"]["EventEnvelope"] & {
            event_type: components["schemas"]["BillingAccountEventType"];
            payload: {
                org_id: components["schemas"]["Id"];
                /** @description All zeros. */
                project_id: components["schemas"]["Id"];
            };
        };
        /** @enum {string} */
        CreditEventType: "apps.credit.granted" | "apps.credit.revoked";
        CreditEvent: components["schemas"]["EventEnvelope"] & {
            event_type: components["schemas"]["CreditEventType"];
            payload: {
                org_id: components["schemas"]["Id"];
                /** @description All zeros. */
                project_id: components["schemas"]["Id"];
                credit_id: components["schemas"]["Id"];
                kind: components["schemas"]["CreditKind"];
                currency: components["schemas"]["Currency"];
                amount: components["schemas"]["Decimal"];
            };
        };
        OrgSuspend: {
            /** @description The org sees it. */
            reason: components["schemas"]["Reason"];
        };
        OrgResume: {
            reason?: components["schemas"]["Reason"];
        };
        BudgetPut: {
            /** @description For each month, before tax and credit. */
            amount: components["schemas"]["Sum"];
            currency: components["schemas"]["Currency"];
            /** @description Percentages of `amount`. Crossing each is one event a month. By default 80 and 100. */
            alert_at?: number[];
            /**
             * @description Whether reaching `amount` stops what runs.
             * @default false
             */
            enforce?: boolean;
        };
        Budget: {
            org_id: components["schemas"]["Id"];
            project_id: components["schemas"]["NullableId"];
            amount: components["schemas"]["Decimal"];
            currency: components["schemas"]["Currency"];
            alert_at: number[];
            enforce: boolean;
        };
        Spending: {
            period: components["schemas"]["Period"];
            as_of: components["schemas"]["Timestamp"];
            /** @description Usage and fees, before tax and credit. */
            spent: components["schemas"]["Money"][];
            budget: components["schemas"]["Budget"] | null;
            /** @description The org's. Null for a project. */
            spending_limit: components["schemas"]["Money"] | null;
            /** @description An org's credit, less what its open invoices and an invoice issued now would take. In each currency in which it has credit or is `prepaid_only`. Empty for a project. */
            balance: components["schemas"]["Money"][];
        };
        /** @enum {string} */
        BillingHoldCause: "suspension" | "budget" | "spending_limit" | "prepaid_balance" | "off_boarding";
        BillingHold: {
            id: components["schemas"]["Id"];
            org_id: components["schemas"]["Id"];
            org_name: string | null;
            /** @description Null if it holds the whole org. */
            project_id: components["schemas"]["NullableId"];
            project_name: string | null;
            cause: components["schemas"]["BillingHoldCause"];
            reason: string;
            created_at: components["schemas"]["Timestamp"];
        };
        /** @enum {string} */
        BudgetEventType: "apps.budget.updated" | "apps.budget.deleted" | "apps.budget.threshold_crossed";
        BudgetEvent: components["schemas"]["EventEnvelope"] & {
            event_type: components["schemas"]["BudgetEventType"];
            payload: {
                org_id: components["schemas"]["Id"];
                /** @description All zeros for an org's. */
                project_id: components["schemas"]["Id"];
                amount: components["schemas"]["Decimal"];
                currency: components["schemas"]["Currency"];
                enforce: boolean;
                period?: components["schemas"]["Period"];
                /** @description The percentage that was crossed. */
                threshold?: number;
            };
        };
        /**
         * @description A suspension has the first two, and any other hold the last two.
         * @enum {string}
         */
        BillingHoldEventType: "apps.org.suspended" | "apps.org.resumed" | "apps.billing_hold.placed" | "apps.billing_hold.lifted";
        BillingHoldEvent: components["schemas"]["EventEnvelope"] & {
            event_type: components["schemas"]["BillingHoldEventType"];
            payload: {
                org_id: components["schemas"]["Id"];
                /** @description All zeros if it is of the whole org. */
                project_id: components["schemas"]["Id"];
                hold_id: components["schemas"]["Id"];
                cause: components["schemas"]["BillingHoldCause"];
                reason: string;
                /** @description The moment from which it counts. */
                at: components["schemas"]["Timestamp"];
            };
        };
        /** @description A semantic version, such as `1.2.0` or `2.0.0-rc.1`. */
        Semver: string;
        /** @enum {string} */
        CatalogStatus: "active" | "deprecated" | "disabled";
        /** @enum {string} */
        RuntimeBackend: "k8s" | "rke2" | "slurm" | "ray" | "bare_metal";
        /** @description An https URL, or the `data:` URI of an image, such as `data:image/png;base64,…`. */
        AppIcon: string | null;
        /** @description An http or https URL, with no space. */
        WebUrl: string;
        AppLink: {
            title: components["schemas"]["DisplayName"];
            url: components["schemas"]["WebUrl"];
        };
        App: {
            id: components["schemas"]["Id"];
            slug: components["schemas"]["Slug"];
            display_name: components["schemas"]["DisplayName"];
            category: string;
            publisher: string;
            /** @description Markdown, as it was given. Render it without raw HTML. */
            description: string | null;
            icon: components["schemas"]["AppIcon"];
            links: components["schemas"]["AppLink"][];
            status: components["schemas"]["CatalogStatus"];
            /** @description Whether a project must activate it to get an instance. */
            requires_activation: boolean;
            /** @description If so, it must be activated with a plan, whatever `requires_activation` is. */
            has_plans: boolean;
            created_at: components["schemas"]["Timestamp"];
            updated_at: components["schemas"]["Timestamp"];
        };
        AppPut: {
            display_name: components["schemas"]["DisplayName"];
            category: string;
            publisher: string;
            /** @description Markdown. Left out, it stays as it is. Null removes it. */
            description?: string | null;
            /** @description An https URL, or the `data:` URI of an image. Left out, it stays as it is. Null removes it. */
            icon?: components["schemas"]["AppIcon"];
            /** @description Each has a `title` and a `url`. Left out, they stay as they are. An empty list removes them. */
            links?: components["schemas"]["AppLink"][];
            /** @description Left out, a new app is `active` and an existing one keeps its status. */
            status?: components["schemas"]["CatalogStatus"];
            /** @description Left out, a new app is free and an existing one stays as it is. */
            requires_activation?: boolean;
        };
        AppVersion: {
            id: components["schemas"]["Id"];
            app_id: components["schemas"]["Id"];
            app_slug: components["schemas"]["Slug"];
            version: components["schemas"]["Semver"];
            runtime_backend: components["schemas"]["RuntimeBackend"];
            manifest: components["schemas"]["Manifest"];
            status: components["schemas"]["CatalogStatus"];
            /** @description Whether it runs only where it is named. */
            preview: boolean;
            /** @description When it stopped being a preview. Null if it still is one, or never was. */
            released_at: components["schemas"]["NullableTimestamp"];
            created_at: components["schemas"]["Timestamp"];
        };
        PublishedAppVersion: components["schemas"]["AppVersion"] & {
            /** @description What its manifest has that is probably a mistake, up to 50. */
            warnings: components["schemas"]["ManifestWarning"][];
        };
        ManifestWarning: {
            /** @enum {string} */
            code: "ignored_keyword" | "unknown_format" | "broken_default";
            /** @description Such as `manifest.config_schema.properties.size.form`. */
            field: string;
            message: string;
        };
        WithdrawnAppVersion: components["schemas"]["AppVersion"] & {
            /** @description Instances of this version, or moving to it, that are not deleted. */
            live_instances: number;
        };
        AppVersionPublish: {
            runtime_backend: components["schemas"]["RuntimeBackend"];
            manifest: components["schemas"]["Manifest"];
            /** @description Until it is released, it runs only where it is named. */
            preview?: boolean;
        };
        /** @description How a version runs. Everyone who can read the catalog can read it, so it must hold no secret. */
        Manifest: {
            /** @description JSON Schema (draft-04 to 2020-12) for an instance's `config`. Its properties keep their order, its defaults are filled in, and what it marks `writeOnly` is encrypted and shown only to the operator. */
            config_schema?: components["schemas"]["JsonObject"];
            /** @description The parts of an instance. Left out, it has one member with no GPU. */
            components?: components["schemas"]["ManifestComponent"][];
            /** @description What instances run, unless they bring their own. */
            artifact?: components["schemas"]["ArtifactSource"];
            /** @description Whether an instance may run one of its project's artifacts instead. */
            accepts_artifact?: boolean;
            /** @description Says that it keeps no data, and that two copies can run at once. It then moves with no gap and no backup. */
            stateless?: boolean;
            needs?: components["schemas"]["Needs"];
            uses?: components["schemas"]["Uses"];
            /** @description What every instance must wait for. Only platform roles and the platform's sources settle these. */
            gates?: components["schemas"]["ManifestGate"][];
            /** @description What a tenant can have done to a running instance, by name. Each has its command in `runtime.actions`. */
            actions?: {
                [key: string]: components["schemas"]["ManifestAction"];
            };
            /** @description What a new instance gets, if it names none. It holds only where the operator supports backups. */
            backup_policy?: components["schemas"]["BackupPolicy"];
            /** @description The time that an operation has, from its request or the opening of its gates. 900 when left out. */
            deadline_seconds?: number;
            /** @description What to run, for the operator's adapter. The server reads only whether it has `rotate`, and that key's `keep`. */
            runtime?: components["schemas"]["JsonObject"];
        };
        /** @description By name, what each instance gets through its host's agent before it starts. None of it passes through here. */
        Needs: {
            [key: string]: {
                type: components["schemas"]["AgentName"];
                /** @description What the provider's handler is asked for. */
                request?: components["schemas"]["JsonObject"];
            };
        };
        /** @description Letters, digits and `._-`, starting with a letter or digit. */
        AgentName: string;
        ManifestComponent: {
            key: components["schemas"]["Slug"];
            /** @description 1 when left out, unless the default is 0. */
            min_replicas?: number;
            max_replicas?: number;
            /** @description `min_replicas` when left out. */
            default_replicas?: number;
            /** @description Per member. 0 when left out. */
            min_gpus?: number;
            /** @description Per member. `min_gpus` when left out. */
            default_gpus?: number;
        };
        EventPage: {
            items: components["schemas"]["Event"][];
            /** @description Where to resume. It is never null. */
            next_cursor: string;
            /** @description Whether more events are ready now. */
            has_more: boolean;
        };
        /** @enum {string} */
        EventType: "apps.artifact.registered" | "apps.artifact.promoted" | "apps.artifact.deprecated" | "apps.artifact.retired" | "apps.artifact.trust_changed" | "apps.artifact.channel_cleared" | "apps.backup.requested" | "apps.backup.succeeded" | "apps.backup.failed" | "apps.backup.missed" | "apps.backup.deleted" | "apps.entitlement.updated" | "apps.installation.installed" | "apps.installation.activated" | "apps.installation.suspended" | "apps.installation.resumed" | "apps.installation.uninstalled" | "apps.installation.settings_updated" | "apps.installation.checkout_started" | "apps.installation.checkout_cancelled" | "apps.instance.requested" | "apps.instance.deploying" | "apps.instance.running" | "apps.instance.failed" | "apps.instance.stopped" | "apps.instance.deleting" | "apps.instance.deleted" | "apps.instance.updated" | "apps.instance.upgrading" | "apps.instance.upgraded" | "apps.instance.upgrade_failed" | "apps.instance.restarted" | "apps.instance.links_changed" | "apps.instance.relinked" | "apps.instance.credentials_rotated" | "apps.instance.action_succeeded" | "apps.instance.action_failed" | "apps.instance.backup_restored" | "apps.instance.backup_restore_failed" | "apps.instance.queued" | "apps.instance.placed" | "apps.instance.moving" | "apps.instance.moved" | "apps.instance.move_failed" | "apps.instance.operation_updated" | "apps.instance.health_changed" | "apps.instance.runtime_state_changed" | "apps.operator.updated" | "apps.operator.silent" | "apps.operator.returned" | "apps.operator.cordoned" | "apps.operator.uncordoned" | "apps.operator.draining" | "apps.operator.fenced" | "apps.operator.drained" | "apps.promise.created" | "apps.promise.resolved" | "apps.promise.rejected" | "apps.promise.cancelled" | "apps.promise.timed_out" | "apps.shared_runtime.created" | "apps.shared_runtime.updated" | "apps.shared_runtime.deleted" | "apps.shared_runtime.attached" | "apps.shared_runtime.detached" | "apps.webhook_subscription.disabled" | "apps.webhook_subscription.test" | "apps.member_operation.requested" | "apps.member_operation.succeeded" | "apps.member_operation.failed" | "apps.member.restarted" | "apps.usage.interval_filled" | "apps.usage.interval_cut" | "apps.fleet_upgrade.halted" | "apps.fleet_upgrade.resumed" | "apps.fleet_upgrade.finished" | "apps.fleet_upgrade.cancelled" | "apps.maintenance.window_updated" | "apps.maintenance.upgrade_scheduled" | "apps.maintenance.upgrade_cancelled" | "apps.maintenance.upgrade_reverted" | "apps.plan.updated" | "apps.plan.deleted" | "apps.plan_subscription.started" | "apps.plan_subscription.changed" | "apps.plan_subscription.ended" | "apps.billing_account.updated" | "apps.credit.granted" | "apps.credit.revoked" | "apps.invoice.issued" | "apps.invoice.payment_recorded" | "apps.invoice.payment_reversed" | "apps.invoice.paid" | "apps.invoice.voided" | "apps.invoice.written_off" | "apps.off_boarding.started" | "apps.off_boarding.blocked" | "apps.off_boarding.completed" | "apps.off_boarding.cancelled" | "apps.budget.updated" | "apps.budget.deleted" | "apps.budget.threshold_crossed" | "apps.org.suspended" | "apps.org.resumed" | "apps.billing_hold.placed" | "apps.billing_hold.lifted";
        Event: components["schemas"]["ArtifactEvent"] | components["schemas"]["BackupEvent"] | components["schemas"]["EntitlementEvent"] | components["schemas"]["InstallationEvent"] | components["schemas"]["InstanceEvent"] | components["schemas"]["OperatorEvent"] | components["schemas"]["PromiseEvent"] | components["schemas"]["SharedRuntimeEvent"] | components["schemas"]["SubscriptionEvent"] | components["schemas"]["MemberOperationEvent"] | components["schemas"]["MemberEvent"] | components["schemas"]["UsageEvent"] | components["schemas"]["FleetUpgradeEvent"] | components["schemas"]["MaintenanceWindowEvent"] | components["schemas"]["ScheduledUpgradeEvent"] | components["schemas"]["PlanEvent"] | components["schemas"]["PlanSubscriptionEvent"] | components["schemas"]["BillingAccountEvent"] | components["schemas"]["CreditEvent"] | components["schemas"]["InvoiceEvent"] | components["schemas"]["OffBoardingEvent"] | components["schemas"]["BudgetEvent"] | components["schemas"]["BillingHoldEvent"];
        EventEnvelope: {
            event_id: components["schemas"]["Id"];
            occurred_at: components["schemas"]["Timestamp"];
            /** @description Of the payload's shape. */
            version: number;
            correlation_id: string;
            traceparent: string | null;
        };
        /** @enum {string} */
        EntitlementEventType: "apps.entitlement.updated";
        EntitlementEvent: components["schemas"]["EventEnvelope"] & {
            event_type: components["schemas"]["EntitlementEventType"];
            payload: {
                org_id: components["schemas"]["Id"];
                project_id: components["schemas"]["Id"];
                app_slug: components["schemas"]["Slug"];
                enabled: boolean;
            };
        };
        /** @enum {string} */
        InstanceEventType: "apps.instance.requested" | "apps.instance.deploying" | "apps.instance.running" | "apps.instance.failed" | "apps.instance.stopped" | "apps.instance.deleting" | "apps.instance.deleted" | "apps.instance.updated" | "apps.instance.upgrading" | "apps.instance.upgraded" | "apps.instance.upgrade_failed" | "apps.instance.restarted" | "apps.instance.links_changed" | "apps.instance.relinked" | "apps.instance.credentials_rotated" | "apps.instance.action_succeeded" | "apps.instance.action_failed" | "apps.instance.backup_restored" | "apps.instance.backup_restore_failed" | "apps.instance.queued" | "apps.instance.placed" | "apps.instance.moving" | "apps.instance.moved" | "apps.instance.move_failed" | "apps.instance.operation_updated" | "apps.instance.health_changed" | "apps.instance.runtime_state_changed";
        InstanceEvent: components["schemas"]["EventEnvelope"] & {
            event_type: components["schemas"]["InstanceEventType"];
            payload: {
                org_id: components["schemas"]["Id"];
                project_id: components["schemas"]["Id"];
                app_slug: components["schemas"]["Slug"];
                app_version: components["schemas"]["Semver"];
                artifact_digest: string | null;
                app_instance_id: components["schemas"]["Id"];
                /** @description The instance's after this change. Each revision has one event. */
                revision: number;
                status: components["schemas"]["AppInstanceStatus"];
                health: components["schemas"]["HealthStatus"];
                /** @description Why it failed, is unhealthy, or is waiting. */
                reason: string | null;
                /** @description Its name, in `action_succeeded` and `action_failed`. */
                action?: string;
                /** @description With `action`. */
                operation_id?: components["schemas"]["Id"];
                /** @description In `upgrading`, `upgraded` and `upgrade_failed`. */
                from_version?: components["schemas"]["Semver"];
                /** @description The same as `from_version` if only the config or the artifact changes. */
                to_version?: components["schemas"]["Semver"];
            };
        };
        /** @description Which new instances it takes. A list that is left out allows any, and an instance with no region or SKU fits any list. */
        Routing: {
            runtime_backends: components["schemas"]["RuntimeBackend"][];
            regions?: components["schemas"]["PlacementCode"][];
            skus?: components["schemas"]["PlacementCode"][];
            app_slugs?: components["schemas"]["Slug"][];
            org_ids?: components["schemas"]["Id"][];
        };
        FleetOperatorPut: {
            display_name: components["schemas"]["DisplayName"];
            routing: components["schemas"]["Routing"];
        };
        FleetOperator: {
            id: components["schemas"]["Id"];
            display_name: components["schemas"]["DisplayName"];
            routing: components["schemas"]["Routing"];
            created_at: components["schemas"]["Timestamp"];
            revoked_at: components["schemas"]["NullableTimestamp"];
            /** @description Of the orgs in its routing, by id. */
            org_names: {
                [key: string]: string;
            };
        };
        FleetProject: {
            project_id: components["schemas"]["Id"];
        };
        FleetProjectKeyCreate: {
            project_id: components["schemas"]["Id"];
            /** @default 3600 */
            expires_in_seconds?: number;
        };
        FleetProjectKey: {
            service_account_id: components["schemas"]["Id"];
            token: string;
            expires_at: components["schemas"]["Timestamp"];
        };
        FleetUpgradeCreate: {
            app_slug: components["schemas"]["Slug"];
            from_versions: components["schemas"]["Semver"][];
            /** @description It may be a lower one. */
            to_version: components["schemas"]["Semver"];
            /** @description Only this org's instances. */
            org_id?: components["schemas"]["Id"];
            /** @description Only instances that have all of these. */
            labels?: components["schemas"]["Labels"];
            /** @default 10 */
            batch_size?: number;
            /**
             * @description One more halts it.
             * @default 0
             */
            max_failures?: number;
            /**
             * @description The wait after each batch, until the first health report after it. One that is not healthy, or whose workload ends and is restarted, is a failure.
             * @default 0
             */
            soak_seconds?: number;
            /**
             * @description With `rollback`, an instance that fails during its soak goes back to its earlier release. It is a failure either way. It takes `soak_seconds`.
             * @default halt
             * @enum {string}
             */
            on_failure?: "halt" | "rollback";
            /** @description No upgrade begins sooner, unless its tenant takes it. */
            not_before?: components["schemas"]["Timestamp"];
            /**
             * @description It waits for no maintenance window, and cannot be put off.
             * @default false
             */
            urgent?: boolean;
            /**
             * @description How far tenants can put it off, from `not_before` or else from now.
             * @default 604800
             */
            max_postpone_seconds?: number;
            /**
             * @description Whether an instance that has failed is started on the new version. If not, it counts as `down`.
             * @default true
             */
            retry_failed?: boolean;
            /**
             * @description How long an upgrade that needs more GPUs waits for them, and holds its batch up.
             * @default 3600
             */
            queue_seconds?: number;
        };
        FleetUpgradePlan: {
            instances: number;
            /** @description Those of them whose workload would be replaced. */
            running: number;
            /** @description Those that have failed. */
            failed: number;
            /** @description Those whose project has a maintenance window. */
            with_window: number;
            projects: number;
            orgs: number;
            /** @description The 20 that have the most of them. */
            largest_projects: {
                org_id: components["schemas"]["Id"];
                org_name: string;
                project_id: components["schemas"]["Id"];
                project_name: string;
                instances: number;
            }[];
        };
        FleetUpgrade: {
            id: components["schemas"]["Id"];
            app_slug: components["schemas"]["Slug"];
            from_versions: components["schemas"]["Semver"][];
            to_version: components["schemas"]["Semver"];
            org_id: components["schemas"]["NullableId"];
            org_name: string | null;
            labels: components["schemas"]["Labels"];
            batch_size: number;
            max_failures: number;
            soak_seconds: number;
            /** @enum {string} */
            on_failure: "halt" | "rollback";
            not_before: components["schemas"]["NullableTimestamp"];
            urgent: boolean;
            max_postpone_seconds: number;
            retry_failed: boolean;
            queue_seconds: number;
            /** @enum {string} */
            state: "running" | "halted" | "finished" | "cancelled";
            /** @description Why it halted, or that it finished with instances down. */
            reason: string | null;
            /** @description While it runs and none of the instances that are left may begin, when the first may. */
            waits_until: components["schemas"]["NullableTimestamp"];
            /** @description How many batches have begun. */
            batch: number;
            /** @description Its instances, by state. */
            counts: {
                pending: number;
                upgrading: number;
                upgraded: number;
                failed: number;
                down: number;
                refused: number;
                skipped: number;
            };
            /** @description Those that failed and have gone back to their earlier release. */
            rolled_back: number;
            requested_by_user_id: components["schemas"]["Id"];
            /** @description The events of its upgrades carry this id. */
            correlation_id: string;
            created_at: components["schemas"]["Timestamp"];
            updated_at: components["schemas"]["Timestamp"];
        };
        /**
         * @description `down` has the new version and does not run or is not healthy, as when it had failed before. `refused` did not pass an upgrade's checks or got no GPUs, and was not touched. `skipped` was deleted, or moved to another version, before its turn. Only `failed` counts towards `max_failures`.
         * @enum {string}
         */
        FleetUpgradeInstanceState: "pending" | "upgrading" | "upgraded" | "failed" | "down" | "refused" | "skipped";
        FleetUpgradeInstance: {
            app_instance_id: components["schemas"]["Id"];
            org_id: components["schemas"]["Id"];
            project_id: components["schemas"]["Id"];
            state: components["schemas"]["FleetUpgradeInstanceState"];
            reason: string | null;
            /** @description Null before its turn, and if its tenant took it early. */
            batch: number | null;
            waits_for: components["schemas"]["UpgradeWait"] | null;
            /** @description Set while its time has yet to come. */
            earliest_at: components["schemas"]["NullableTimestamp"];
            /**
             * @description Of one that failed during its soak, with `on_failure` set to `rollback`.
             * @enum {string|null}
             */
            rollback: "pending" | "in_progress" | "succeeded" | "failed" | null;
            display_name: components["schemas"]["DisplayName"];
            org_name: string;
            project_name: string;
        };
        /** @enum {string} */
        FleetUpgradeEventType: "apps.fleet_upgrade.halted" | "apps.fleet_upgrade.resumed" | "apps.fleet_upgrade.finished" | "apps.fleet_upgrade.cancelled";
        FleetUpgradeEvent: components["schemas"]["EventEnvelope"] & {
            event_type: components["schemas"]["FleetUpgradeEventType"];
            payload: {
                /** @description All zeros. */
                org_id: components["schemas"]["Id"];
                /** @description All zeros. */
                project_id: components["schemas"]["Id"];
                fleet_upgrade_id: components["schemas"]["Id"];
                app_slug: components["schemas"]["Slug"];
                to_version: components["schemas"]["Semver"];
                reason: string | null;
            };
        };
        AppGate: {
            promise_id: components["schemas"]["Id"];
            /** @description In the manifest. */
            name: string;
            key: components["schemas"]["PromiseKey"];
            state: components["schemas"]["PromiseState"];
            /** @description What it was rejected with. */
            error: string | null;
            org_id: components["schemas"]["Id"];
            org_name: string;
            project_id: components["schemas"]["Id"];
            project_name: string;
            app_instance_id: components["schemas"]["Id"];
            app_instance_name: string;
            app_slug: components["schemas"]["Slug"];
            app_name: string;
            created_at: components["schemas"]["Timestamp"];
            timeout_at: components["schemas"]["NullableTimestamp"];
            settled_at: components["schemas"]["NullableTimestamp"];
        };
        /** @description As the issuer spells it in its tokens, case included. */
        GroupName: string;
        /** @description A trusted issuer. By default the one that people sign in with, or else the only one. */
        GroupIssuer: string;
        GroupMembership: {
            id: components["schemas"]["Id"];
            issuer: string;
            group: components["schemas"]["GroupName"];
            role: components["schemas"]["Role"];
            org_id: components["schemas"]["NullableId"];
            project_id: components["schemas"]["NullableId"];
            created_at: components["schemas"]["Timestamp"];
        };
        ProjectGroupMembershipPut: {
            group: components["schemas"]["GroupName"];
            role: components["schemas"]["ProjectRole"];
            issuer?: components["schemas"]["GroupIssuer"];
        };
        OrgGroupMembershipPut: {
            group: components["schemas"]["GroupName"];
            role: components["schemas"]["OrgRole"];
            issuer?: components["schemas"]["GroupIssuer"];
        };
        PlatformGroupMembershipPut: {
            group: components["schemas"]["GroupName"];
            role: components["schemas"]["PlatformRole"];
            issuer?: components["schemas"]["GroupIssuer"];
        };
        /** @description Exactly one of `user` and `service_account` is set. */
        Me: {
            user: components["schemas"]["User"] | null;
            service_account: components["schemas"]["ServiceAccount"] | null;
            /**
             * Format: uuid
             * @description The only project that the token works in, if it is a service account's or has a `pid` claim.
             */
            confined_project_id: string | null;
            /** @description The roles that the token carries, from memberships and from its own claims. */
            roles: {
                role: components["schemas"]["Role"];
                org_id: components["schemas"]["NullableId"];
                project_id: components["schemas"]["NullableId"];
                expires_at: components["schemas"]["NullableTimestamp"];
            }[];
            /** @description Why the caller may hold less than they expect, such as a token that had no room for their groups. */
            warnings?: string[];
        };
        User: {
            id: components["schemas"]["Id"];
            /** @description Null for a local user. */
            issuer: string | null;
            subject: string | null;
            /** @description The claim that `subject` came from. Null until a user whom an admin added signs in. */
            subject_claim?: string | null;
            display_name: string | null;
            /** @description For people to read. It grants nothing. */
            email: string | null;
            created_at: components["schemas"]["Timestamp"];
        };
        UserCreate: {
            display_name: components["schemas"]["DisplayName"];
            email?: string;
            issuer?: string;
            subject?: string;
        };
        /**
         * @description What a service account may do in its project. `operator` claims work, reports on it and reads instances.
         * @enum {string}
         */
        ServiceAccountScope: "instances:read" | "instances:create" | "instances:stop" | "instances:upgrade" | "instances:reveal" | "instances:rotate" | "instances:act" | "instances:logs" | "backups:create" | "members:operate" | "artifacts:read" | "artifacts:publish" | "artifacts:manage" | "events:read" | "usage:read" | "promises:read" | "promises:create" | "promises:settle" | "operator";
        ServiceAccount: {
            id: components["schemas"]["Id"];
            org_id: components["schemas"]["Id"];
            project_id: components["schemas"]["Id"];
            display_name: components["schemas"]["DisplayName"];
            scopes: components["schemas"]["ServiceAccountScope"][];
            /** @description Set on the account that a fleet operator acts as. */
            fleet_operator_id: components["schemas"]["NullableId"];
            created_at: components["schemas"]["Timestamp"];
            revoked_at: components["schemas"]["NullableTimestamp"];
        };
        ServiceAccountCreate: {
            display_name: components["schemas"]["DisplayName"];
            scopes: components["schemas"]["ServiceAccountScope"][];
        };
        ApiKey: {
            id: components["schemas"]["Id"];
            display_name: components["schemas"]["DisplayName"];
            /** @description The token's first characters, to tell keys apart. */
            prefix: string;
            created_at: components["schemas"]["Timestamp"];
            expires_at: components["schemas"]["NullableTimestamp"];
            revoked_at: components["schemas"]["NullableTimestamp"];
            /**
             * @description Whom revoking it would lock out. In a user's list it is on a key that is their only way to sign in: `platform` if no other `platform_superadmin` can sign in, and otherwise `user`.
             * @enum {string}
             */
            locks_out?: "user" | "platform";
        };
        IssuedApiKey: components["schemas"]["ApiKey"] & {
            /** @description The bearer token. Appyard keeps only its hash. */
            token: string;
        };
        ApiKeyCreate: {
            display_name: components["schemas"]["DisplayName"];
            /** @description Left out, the key lasts until it is revoked. */
            expires_in_seconds?: number;
        };
        InstallationOverride: {
            reason: components["schemas"]["Reason"];
        };
        ActivationOverride: {
            reason: components["schemas"]["Reason"];
            /** @description For an app with more than one active plan. */
            plan?: components["schemas"]["Slug"];
        };
        InstallationResume: {
            reason: components["schemas"]["Reason"];
            /**
             * @description Lift central's too, though it is unpaid.
             * @default false
             */
            override_central?: boolean;
        };
        InstallationDrift: {
            /**
             * @description `running_unpaid`: an instance runs, though its app is suspended, or needs an activation that it lacks. `paid_not_running`: an app that needs activation has it, and no instance runs.
             * @enum {string}
             */
            kind: "running_unpaid" | "paid_not_running";
            org_id: components["schemas"]["Id"];
            project_id: components["schemas"]["Id"];
            app_slug: components["schemas"]["Slug"];
            app_instance_id: components["schemas"]["NullableId"];
        };
        CentralNotification: {
            /** @description A JWT of the type `appyard-notification+jwt`. */
            notification: string;
        };
        CentralNotificationResult: {
            /** @description False for a duplicate or a stale one. */
            accepted: boolean;
        };
        /** @enum {string} */
        InstallationAction: "install" | "activate" | "uninstall";
        /** @enum {string} */
        CheckoutStatus: "success" | "cancelled";
        /**
         * @description Each suspends and resumes for itself, and the app runs only when neither has suspended it.
         * @enum {string}
         */
        SuspendedBy: "central" | "platform";
        /** @description At most 64 KiB, for the app's front end. The project's viewers can read it. */
        InstallationSettings: {
            [key: string]: unknown;
        };
        InstallationSummary: {
            id: components["schemas"]["Id"];
            project_id: components["schemas"]["Id"];
            /** @description The app's slug. */
            app_id: components["schemas"]["Slug"];
            installed_at: components["schemas"]["Timestamp"];
            /** @description The user who asked. Null when only central's notification told of it. */
            installed_by: components["schemas"]["NullableId"];
            /** @description Absent until it is activated. */
            activated_at?: components["schemas"]["Timestamp"];
            /** @description Present while it is suspended. */
            suspended_at?: components["schemas"]["Timestamp"];
            suspended_by?: components["schemas"]["SuspendedBy"][];
            /** @description This and the names are only in the platform's list. */
            org_id?: components["schemas"]["Id"];
            org_name?: string;
            project_name?: string;
            app_name?: string;
        };
        Installation: components["schemas"]["InstallationSummary"] & {
            settings: components["schemas"]["InstallationSettings"];
        };
        InstallationUpdate: {
            settings: components["schemas"]["InstallationSettings"];
        };
        CheckoutRedirect: {
            /** @description An http(s) URL at central. Send the browser there. */
            redirectUrl: string;
        };
        CheckoutCallback: {
            action: components["schemas"]["InstallationAction"];
            status: components["schemas"]["CheckoutStatus"];
            state: string;
            /** @description Central's signature over the other three. */
            proof?: string;
        };
        CheckoutResult: {
            action: components["schemas"]["InstallationAction"];
            status: components["schemas"]["CheckoutStatus"];
        };
        InstallationReply: {
            /** @constant */
            success: true;
            data: components["schemas"]["Installation"];
        };
        InstallationListReply: {
            /** @constant */
            success: true;
            data: {
                apps: components["schemas"]["Installation"][];
            };
        };
        RedirectReply: {
            /** @constant */
            success: true;
            data: components["schemas"]["CheckoutRedirect"];
        };
        ActionReply: {
            /** @constant */
            success: true;
            data: components["schemas"]["CheckoutRedirect"] | {
                /** @enum {string} */
                status: "activated" | "uninstalled";
            };
        };
        CheckoutResultReply: {
            /** @constant */
            success: true;
            data: components["schemas"]["CheckoutResult"];
        };
        /** @enum {string} */
        InstallationEventType: "apps.installation.installed" | "apps.installation.activated" | "apps.installation.suspended" | "apps.installation.resumed" | "apps.installation.uninstalled" | "apps.installation.settings_updated" | "apps.installation.checkout_started" | "apps.installation.checkout_cancelled";
        InstallationEvent: components["schemas"]["EventEnvelope"] & {
            event_type: components["schemas"]["InstallationEventType"];
            payload: {
                org_id: components["schemas"]["Id"];
                project_id: components["schemas"]["Id"];
                app_slug: components["schemas"]["Slug"];
                /** @description What a checkout is for. */
                action?: components["schemas"]["InstallationAction"];
            };
        };
        ManifestAction: {
            title: components["schemas"]["DisplayName"];
            /** @description What it does, and what it costs. It is shown before a run. */
            description?: string;
            /** @description JSON Schema for its `input`, read as `config_schema` is. Left out, it takes none. */
            input_schema?: components["schemas"]["JsonObject"];
            /** @description The time that a run has, from its request. The manifest's when left out. */
            deadline_seconds?: number;
        };
        DeclaredAction: {
            name: components["schemas"]["Slug"];
            title: components["schemas"]["DisplayName"];
            description: string | null;
            input_schema: components["schemas"]["JsonObject"];
        };
        ActionRun: {
            /** @description At most 64 KiB, checked against the action's `input_schema`. */
            input?: components["schemas"]["JsonObject"];
        };
        OperationDetail: components["schemas"]["Operation"] & {
            /** @description With its defaults, and without what its schema marks `writeOnly`. */
            input: {
                [key: string]: unknown;
            } | null;
            /** @description What its operator reported. A command gives `exit_code`, `stdout` and `stderr`. An action that was cut off has `outcome_unknown`. */
            result: {
                [key: string]: unknown;
            } | null;
        };
        /** @enum {string} */
        AppInstanceStatus: "requested" | "deploying" | "running" | "failed" | "stopped" | "deleting" | "deleted";
        /** @enum {string} */
        TenantBoundaryMode: "tenant_isolated" | "shared_service";
        /** @enum {string} */
        OperationKind: "deploy" | "start" | "stop" | "delete" | "upgrade" | "rollback" | "member" | "restore" | "restart" | "relink" | "rotate" | "action" | "backup" | "restore_backup" | "move";
        /** @description Keys are 1 to 63 letters, digits or `._/-`, starting with a letter or digit. */
        Labels: {
            [key: string]: string;
        };
        Warning: {
            /** @enum {string} */
            code: "app_deprecated" | "app_disabled" | "version_deprecated" | "version_disabled" | "artifact_deprecated" | "artifact_retired" | "artifact_failed_verification" | "artifact_revoked" | "expiry_held" | "link_gone" | "links_outdated" | "rotation_unfinished";
            message: string;
        };
        AppInstanceCreate: {
            app_slug: components["schemas"]["Slug"];
            display_name: components["schemas"]["DisplayName"];
            /** @description By default the highest active version that is neither a pre-release nor a preview. */
            app_version?: components["schemas"]["Semver"];
            /** @description At most 64 KiB, checked against the manifest's `config_schema`. */
            config?: components["schemas"]["JsonObject"];
            /** @description One of the project's, in place of the manifest's. The manifest must have `accepts_artifact`. */
            artifact_id?: components["schemas"]["Id"];
            /** @description In place of `artifact_id`: the artifact that this channel points at now. */
            artifact_channel?: components["schemas"]["Slug"];
            region?: components["schemas"]["PlacementCode"];
            sku?: components["schemas"]["PlacementCode"];
            /** @description Per member. By default what the manifest says. */
            gpus?: number;
            /** @description By default `tenant_dedicated`. */
            operating_mode?: components["schemas"]["OperatingMode"];
            /** @description `project` (the default) or `tenant` when tenant-dedicated; `platform` when platform-managed. */
            control_plane_scope?: components["schemas"]["ControlPlaneScope"];
            /** @description Give the work to this operator of the project alone. */
            operator_service_account_id?: components["schemas"]["Id"];
            /** @description It holds for its starts and retries too. By default 30 days. */
            queue_seconds?: components["schemas"]["QueueSeconds"];
            labels?: components["schemas"]["Labels"];
            /** @description In place of the manifest's. */
            backup_policy?: components["schemas"]["BackupPolicy"];
            /** @description A backup of the same app and project, whose data, members and credentials it gets. So it does the backup's version, config and artifact, where the request names none. It takes the right to reveal credentials. */
            from_backup_id?: components["schemas"]["Id"];
            /** @description Promises to create with it. No operator sees the instance until all are resolved. */
            wait_for?: components["schemas"]["GateRequest"][];
            links?: components["schemas"]["LinkRequests"];
            /** @description Refuses every delete. It takes a project admin. */
            deletion_protection?: boolean;
            /** @description It is deleted after this long. It takes a project admin, or `allow_expiry` in the entitlement. */
            expires_in_seconds?: number;
        };
        AppInstanceUpdate: {
            display_name?: components["schemas"]["DisplayName"];
            labels?: components["schemas"]["Labels"];
            /** @description Refuses every delete. Changing it takes a project admin. */
            deletion_protection?: boolean;
            /** @description It is deleted this long from now, or with null never. It takes a project admin, or with `allow_expiry` the requester of an instance that expires. */
            expires_in_seconds?: number | null;
            /** @description It replaces the whole policy, and null removes it. It takes `project_admin`. */
            backup_policy?: components["schemas"]["NullableBackupPolicy"];
        };
        /** @description What is left out stays as it is. */
        AppInstanceUpgrade: {
            app_version?: components["schemas"]["Semver"];
            /** @description It replaces the config, but a part in `hidden_config` that it leaves out is kept. Null removes one. */
            config?: components["schemas"]["JsonObject"];
            /**
             * Format: uuid
             * @description Null goes back to the manifest's.
             */
            artifact_id?: string | null;
            /** @description In place of `artifact_id`: the artifact that this channel points at now. */
            artifact_channel?: components["schemas"]["Slug"];
            /** @description Links to add or to replace. The others stay, if the version still uses them. */
            links?: components["schemas"]["LinkRequests"];
            /** @description The only hidden parts to keep. Each key points to a place in `config`, and its value is the part's pointer in `hidden_config`. An object that `config` has there is merged into the part, and null removes one of its keys. Any other value but null replaces the part, and stays hidden. */
            kept_config?: {
                [key: string]: string;
            };
            /** @description If it needs more GPUs. By default an hour. */
            queue_seconds?: components["schemas"]["QueueSeconds"];
            /** @description Takes out the fields that the instance has and the version's schema does not know, in place of refusing them. */
            drop_unknown_config?: boolean;
        };
        UpgradePreview: {
            queue: components["schemas"]["Queue"];
            from: components["schemas"]["ReleaseFacts"];
            to: components["schemas"]["ReleaseFacts"];
            config_changes: components["schemas"]["ConfigChange"][];
            link_changes: components["schemas"]["LinkChange"][];
            /** @description Those it would have afterwards. */
            warnings: components["schemas"]["Warning"][];
        };
        ReleaseFacts: {
            app_version: components["schemas"]["Semver"];
            artifact: components["schemas"]["NullableArtifactSource"];
            total_gpus: number;
        };
        ConfigChange: {
            /** @description A JSON Pointer into the config. A list counts as one value. */
            pointer: string;
            /** @enum {string} */
            change: "added" | "changed" | "removed";
            /**
             * @description It was asked for, it follows the schema's default, or `drop_unknown_config` takes it out.
             * @enum {string}
             */
            cause: "request" | "default" | "unknown";
            /** @description Its values are left out. A secret that the request gives is always listed, and never compared. */
            secret: boolean;
            /** @description Left out if it is added. */
            from?: unknown;
            /** @description Left out if it is removed. */
            to?: unknown;
        };
        /** @description The part of an instance that an upgrade changes. */
        Release: {
            app_version: components["schemas"]["Semver"];
            config: components["schemas"]["JsonObject"];
            hidden_config: string[];
            defaulted_config: string[];
            artifact_id: components["schemas"]["NullableId"];
            artifact: components["schemas"]["NullableArtifactSource"];
            links: components["schemas"]["LinkRequests"];
        } | null;
        /** @description What a request comes to once its defaults are filled in. */
        AppInstancePlan: {
            app_id: components["schemas"]["Id"];
            app_slug: components["schemas"]["Slug"];
            app_version_id: components["schemas"]["Id"];
            app_version: components["schemas"]["Semver"];
            runtime_backend: components["schemas"]["RuntimeBackend"];
            display_name: components["schemas"]["DisplayName"];
            /** @description Without what its schema marks writeOnly. */
            config: components["schemas"]["JsonObject"];
            /** @description A JSON Pointer to each part that is left out. */
            hidden_config: string[];
            /** @description Null unless it runs one of the project's own. */
            artifact_id: components["schemas"]["NullableId"];
            /** @description What it runs: the project's artifact, or else the manifest's. */
            artifact: components["schemas"]["NullableArtifactSource"];
            region: string | null;
            sku: string | null;
            /** @description Per member, as requested. Null means each component's default. */
            gpus: number | null;
            /** @description Over all members. Limits count this. */
            total_gpus: number;
            operating_mode: components["schemas"]["OperatingMode"];
            control_plane_scope: components["schemas"]["ControlPlaneScope"];
            tenant_boundary_mode: components["schemas"]["TenantBoundaryMode"];
            operator_service_account_id: components["schemas"]["NullableId"];
            labels: components["schemas"]["Labels"];
            warnings: components["schemas"]["Warning"][];
            queue: components["schemas"]["Queue"];
        };
        AppInstanceDryRun: components["schemas"]["AppInstancePlan"] & {
            estimate: components["schemas"]["CostEstimate"];
        };
        AppInstance: components["schemas"]["AppInstancePlan"] & {
            id: components["schemas"]["Id"];
            /** @description A unique DNS label, for naming what an operator creates. */
            resource_name: string;
            org_id: components["schemas"]["Id"];
            project_id: components["schemas"]["Id"];
            status: components["schemas"]["AppInstanceStatus"];
            /** @description Goes up with every change but a heartbeat. */
            revision: number;
            /** @description A JSON Pointer to each part of `config` that was not given, and has its schema's default. */
            defaulted_config: string[];
            requested_by_user_id: components["schemas"]["NullableId"];
            requested_by_service_account_id: components["schemas"]["NullableId"];
            /** @description What the operator last reported. */
            runtime_state: components["schemas"]["JsonObject"];
            /** @description Why it failed, or why its teardown has not finished. */
            failure_reason: string | null;
            gates: components["schemas"]["Gate"][];
            links: {
                [key: string]: components["schemas"]["Link"];
            };
            needs: components["schemas"]["Needs"];
            endpoints: components["schemas"]["Endpoints"];
            /** @description What the reveal route would give. */
            credential_names: string[];
            /** @description What its operator last said that it supports. Anything else is 409 `not_supported`. */
            features: components["schemas"]["OperatorFeature"][];
            /** @description Its own. Otherwise its manifest's at its creation, if its operator supports backups. */
            backup_policy: components["schemas"]["NullableBackupPolicy"];
            /** @description By its schedule, while it runs. */
            next_backup_at: components["schemas"]["NullableTimestamp"];
            /**
             * @description Why it is stopped, or being stopped. `suspension` is its installation's, and `hold` is a billing hold on its org or
             *     project, which `attention` names. One that either stopped is started again once neither is left.
             * @enum {string|null}
             */
            stop_cause: "request" | "suspension" | "uninstall" | "move" | "hold" | null;
            deletion_protection: boolean;
            /** @description When it is deleted, unless it is then protected or in use. */
            expires_at: components["schemas"]["NullableTimestamp"];
            /** @description It changes with the version, the config or the artifact, and when its workloads are replaced, as by a restart. */
            release_id: components["schemas"]["Id"];
            members: components["schemas"]["Member"][];
            /** @description The shared runtime that it backs. */
            shared_runtime_id: components["schemas"]["NullableId"];
            /** @description What an upgrade or a rollback under way is moving it to. While its workloads are only being replaced, what it has. */
            next_release: components["schemas"]["Release"];
            /** @description What a rollback would move it to. */
            previous_release: components["schemas"]["Release"];
            activity: components["schemas"]["InstanceActivity"];
            /** @description What its state, its installation and the catalog allow now. `…/actions` also checks the entitlement and the policy, and gives the reasons. Neither looks at the caller's role. */
            allowed_actions: components["schemas"]["InstanceAction"][];
            attention: components["schemas"]["InstanceAttention"];
            operation: components["schemas"]["InstanceOperation"];
            health: components["schemas"]["InstanceHealth"];
            created_at: components["schemas"]["Timestamp"];
            updated_at: components["schemas"]["Timestamp"];
            deleted_at: components["schemas"]["NullableTimestamp"];
            force_deleted_at: components["schemas"]["NullableTimestamp"];
        };
        /** @description The current operation, or the last one. */
        InstanceOperation: {
            id: components["schemas"]["Id"];
            kind: components["schemas"]["OperationKind"];
            /**
             * @description It is `waiting` while a gate is pending, a linked instance does not run, or it lacks GPUs.
             * @enum {string}
             */
            state: "waiting" | "pending" | "in_progress" | "succeeded" | "failed";
            /** @description Why it failed, or why it is waiting for another attempt. */
            reason: string | null;
            attempts: number;
            deadline_at: components["schemas"]["Timestamp"];
            /** @description Of the request that began it. Its events carry this id. */
            correlation_id: string;
        };
        /**
         * @description What the instance is doing. It is `waiting` behind a gate or a link or for GPUs, and `idle` when no operation is under way.
         * @enum {string}
         */
        InstanceActivity: "idle" | "waiting" | "deploying" | "starting" | "stopping" | "deleting" | "upgrading" | "rolling_back" | "changing_members" | "restoring" | "restarting" | "relinking" | "rotating_credentials" | "running_action" | "backing_up" | "restoring_backup" | "moving";
        /** @enum {string} */
        InstanceAction: "retry" | "start" | "stop" | "upgrade" | "rollback" | "change_members" | "restart" | "rotate_credentials" | "run_action" | "back_up" | "restore_backup" | "assign" | "delete" | "force_delete";
        /** @description Why someone should look at the instance, or null. */
        InstanceAttention: {
            /** @enum {string} */
            kind: "failed" | "teardown_stuck" | "suspended" | "held" | "uninstalled" | "unhealthy" | "stale" | "change_failed";
            /** @description For people. Its wording may change. */
            reason: string;
        } | null;
        InstanceCounts: {
            by_status: {
                requested: number;
                deploying: number;
                running: number;
                failed: number;
                stopped: number;
                deleting: number;
            };
            /** @description Those that need it, whatever their status. */
            attention: number;
        };
        InstanceActions: {
            /** @description What its manifest declares, in that order. They can be run while `run_action` is allowed. */
            declared_actions: components["schemas"]["DeclaredAction"][];
            allowed_actions: components["schemas"]["InstanceAction"][];
            /** @description Those that its state allows and something else does not, each with the error that it would get. */
            refused_actions: {
                action: components["schemas"]["InstanceAction"];
                code: components["schemas"]["ErrorCode"];
                message: string;
            }[];
            /** @description Empty unless `change_members` is allowed. */
            components: components["schemas"]["ComponentActions"][];
        };
        ComponentActions: {
            key: components["schemas"]["Slug"];
            may_add: boolean;
            members: {
                id: components["schemas"]["Id"];
                allowed_operations: ("drain" | "replace" | "remove")[];
            }[];
            /** @description Why the other operations would be refused, for people. */
            refusals: string[];
        };
        OperatorName: {
            /** @description Of its service account. */
            id: components["schemas"]["Id"];
            display_name: components["schemas"]["DisplayName"];
        };
        /** @description One operation in an instance's history. What release 0.1.0 did not record is null. */
        Operation: {
            id: components["schemas"]["Id"];
            kind: components["schemas"]["OperationKind"];
            /** @enum {string} */
            state: "waiting" | "pending" | "in_progress" | "succeeded" | "failed" | "overtaken";
            /** @description Why it failed, or what it last waited for. */
            reason: string | null;
            attempts: number;
            /** @description What led to a restore; `suspension`, `hold` or `uninstall` for a stop; `move` for a stop or a start; `expiry` for a delete; `schedule` for a backup. */
            cause: string | null;
            /** @description For the kind `action`, its name in the manifest. */
            action: string | null;
            from_release: components["schemas"]["ReleaseName"];
            to_release: components["schemas"]["ReleaseName"];
            requested_by: {
                /** @description As an audit entry's `actor_type`. */
                type: string;
                id: components["schemas"]["NullableId"];
                name: components["schemas"]["ActorName"];
            } | null;
            correlation_id: string;
            requested_at: components["schemas"]["NullableTimestamp"];
            finished_at: components["schemas"]["NullableTimestamp"];
        };
        /** @description Null where nothing runs, as before a deploy and after a stop. */
        ReleaseName: {
            release_id: components["schemas"]["Id"];
            app_version: components["schemas"]["Semver"];
        } | null;
        OperatorAssignment: {
            /**
             * Format: uuid
             * @description An operator of the project. Null leaves the instance to whichever claims it first.
             */
            operator_service_account_id: string | null;
        };
        /**
         * @description `unknown` unless the instance is running; `stale` when its operator has gone quiet.
         * @enum {string}
         */
        HealthStatus: "unknown" | "healthy" | "unhealthy" | "stale";
        InstanceHealth: {
            status: components["schemas"]["HealthStatus"];
            reason: string | null;
            last_heartbeat_at: components["schemas"]["NullableTimestamp"];
        };
        /** @description An instance without the tenant's config and runtime state, which need a membership to read. */
        FleetInstance: {
            id: components["schemas"]["Id"];
            org_id: components["schemas"]["Id"];
            project_id: components["schemas"]["Id"];
            app_slug: components["schemas"]["Slug"];
            app_version: components["schemas"]["Semver"];
            runtime_backend: components["schemas"]["RuntimeBackend"];
            artifact_digest: string | null;
            display_name: components["schemas"]["DisplayName"];
            status: components["schemas"]["AppInstanceStatus"];
            region: string | null;
            sku: string | null;
            total_gpus: number;
            labels: components["schemas"]["Labels"];
            operator_service_account_id: components["schemas"]["NullableId"];
            activity: components["schemas"]["InstanceActivity"];
            operation: components["schemas"]["InstanceOperation"];
            health: components["schemas"]["InstanceHealth"];
            created_at: components["schemas"]["Timestamp"];
            attention: components["schemas"]["InstanceAttention"];
            org_name: string;
            project_name: string;
            queue: components["schemas"]["Queue"];
        };
        ForceDelete: {
            reason: components["schemas"]["Reason"];
        };
        /** @description Where the tenant reaches it. They replace the earlier ones, and go when it stops or fails. */
        Endpoints: {
            name: components["schemas"]["Slug"];
            url: components["schemas"]["EndpointUrl"];
        }[];
        /** @description A URL with a scheme and `//`, no spaces, and no user name or password. */
        EndpointUrl: string;
        /** @description For the tenant, by name. They are encrypted, replace the earlier ones, and go when it is deleted. */
        Credentials: {
            [key: string]: string;
        };
        /** @description Letters, digits and `._-`, starting with a letter. */
        CredentialName: string;
        RevealedCredentials: {
            /** @description Until a rotation has finished, a tenant also gets `<name>.new` or `<name>.old`, which members may take instead. */
            credentials: components["schemas"]["Credentials"];
        };
        /** @description Whom it is for. It is a note and binds nobody. */
        InviteeName: string;
        /** @enum {string} */
        InvitationState: "pending" | "accepted" | "revoked" | "expired";
        Invitation: {
            id: components["schemas"]["Id"];
            display_name: components["schemas"]["InviteeName"];
            role: components["schemas"]["Role"];
            org_id: components["schemas"]["NullableId"];
            project_id: components["schemas"]["NullableId"];
            state: components["schemas"]["InvitationState"];
            invited_by_user_id: components["schemas"]["Id"];
            accepted_by_user_id: components["schemas"]["NullableId"];
            expires_at: components["schemas"]["Timestamp"];
            created_at: components["schemas"]["Timestamp"];
        };
        IssuedInvitation: components["schemas"]["Invitation"] & {
            /** @description Shown only now. The console takes it at `/invitation#<token>`. */
            token: string;
        };
        InvitationToken: {
            token: string;
        };
        InvitationSignUp: {
            token: string;
            /** @description The new user's name. Not blank. */
            display_name: string;
        };
        FirstApiKey: components["schemas"]["ApiKey"] & {
            /** @description The new user's bearer token. Appyard keeps only its hash. */
            token: string;
            membership: components["schemas"]["Membership"];
        };
        InvitationPreview: {
            role: components["schemas"]["Role"];
            state: components["schemas"]["InvitationState"];
            org_id: components["schemas"]["NullableId"];
            org_name: string | null;
            project_id: components["schemas"]["NullableId"];
            project_name: string | null;
            invited_by_name: string | null;
            expires_at: components["schemas"]["Timestamp"];
        };
        ProjectInvitationCreate: {
            role: components["schemas"]["ProjectRole"];
            display_name: components["schemas"]["InviteeName"];
            /** @default 604800 */
            expires_in_seconds?: number;
        };
        OrgInvitationCreate: {
            role: components["schemas"]["OrgRole"];
            display_name: components["schemas"]["InviteeName"];
            /** @default 604800 */
            expires_in_seconds?: number;
        };
        PlatformInvitationCreate: {
            role: components["schemas"]["PlatformRole"];
            display_name: components["schemas"]["InviteeName"];
            /** @default 604800 */
            expires_in_seconds?: number;
        };
        /** @enum {string} */
        InvoiceStatus: "open" | "paid" | "void" | "uncollectible";
        /**
         * @description A `credit_note` has a negative `subtotal`. The org gets its `amount_due` as prepaid credit, and its `promotional_credit` as that.
         * @enum {string}
         */
        InvoiceKind: "invoice" | "credit_note";
        InvoiceCustomer: {
            name: string;
            address: string | null;
            tax_id: string | null;
            email: string | null;
        };
        /** @description `subtotal` + `tax` − `credit_applied` = `amount_due`. Only its status and what has been paid ever change. */
        InvoiceSummary: {
            id: components["schemas"]["Id"];
            /** @description From 1, with no gap, in one series with credit notes. */
            number: number;
            /** @description The number with the seller's prefix, such as `INV-000017`. */
            reference: string;
            kind: components["schemas"]["InvoiceKind"];
            status: components["schemas"]["InvoiceStatus"];
            org_id: components["schemas"]["Id"];
            /** @description As it was at `issued_at`. */
            customer: components["schemas"]["InvoiceCustomer"];
            /** @description The one that had closed, or in which it was asked for. Its lines may be of earlier ones. */
            period: components["schemas"]["Period"];
            currency: components["schemas"]["Currency"];
            /** @description The sum of its lines. */
            subtotal: components["schemas"]["Decimal"];
            promotional_credit: components["schemas"]["Decimal"];
            tax_percent: components["schemas"]["Decimal"];
            /** @description On `subtotal` less `promotional_credit`. */
            tax: components["schemas"]["Decimal"];
            prepaid_credit: components["schemas"]["Decimal"];
            /** @description The two kinds together. */
            credit_applied: components["schemas"]["Decimal"];
            amount_due: components["schemas"]["Decimal"];
            amount_paid: components["schemas"]["Decimal"];
            /** @description Still to pay. 0 if it is void, or a credit note. */
            amount_remaining: components["schemas"]["Decimal"];
            line_count: number;
            issued_at: components["schemas"]["Timestamp"];
            due_at: components["schemas"]["Timestamp"];
            paid_at: components["schemas"]["NullableTimestamp"];
            voided_at: components["schemas"]["NullableTimestamp"];
        };
        Invoice: components["schemas"]["InvoiceSummary"] & {
            /** @description As it was at `issued_at`. */
            seller: components["schemas"]["Seller"];
            /** @description The first 1,000. If `line_count` is more, list them. */
            lines: components["schemas"]["InvoiceLine"][];
            /** @description What it took from each credit. */
            credits: {
                credit_id: components["schemas"]["Id"];
                kind: components["schemas"]["CreditKind"];
                amount: components["schemas"]["Decimal"];
            }[];
            payments: components["schemas"]["Payment"][];
        };
        /** @description Names are as they were when it was issued. */
        InvoiceLine: {
            /**
             * @description A `share` is of a shared runtime or a platform service. It has no quantity, and nor has an `adjustment`.
             * @enum {string}
             */
            kind: "fee" | "usage" | "share" | "adjustment";
            period: components["schemas"]["Period"];
            description: string;
            project_id: components["schemas"]["Id"];
            project_name: string | null;
            app_slug: components["schemas"]["Slug"];
            app_name: string | null;
            /** @description Null for a fee. */
            app_instance_id: components["schemas"]["NullableId"];
            instance_name: string | null;
            /** @description The key of the plan that priced it. */
            plan: string | null;
            /** @description `months` for a fee. */
            unit: string | null;
            /** @description In units, to 6 places. A correction's may be negative. */
            quantity: string | null;
            /** @description For `per` units. 0 for those that a plan includes. */
            unit_price: string | null;
            per: number | null;
            amount: components["schemas"]["Decimal"];
        };
        IssuedInvoices: {
            items: components["schemas"]["Invoice"][];
        };
        PaymentCreate: {
            /** @description By default, all that remains. */
            amount?: components["schemas"]["Sum"];
            /** @description If given, it must be the invoice's. */
            currency?: components["schemas"]["Currency"];
            /** @description Such as the bank's. The org sees it. */
            reference?: string;
            /** @description By default, now. */
            received_at?: components["schemas"]["Timestamp"];
        };
        Payment: {
            id: components["schemas"]["Id"];
            /** @enum {string} */
            method: "manual";
            currency: components["schemas"]["Currency"];
            amount: components["schemas"]["Decimal"];
            reference: string | null;
            received_at: components["schemas"]["Timestamp"];
            reversed_at: components["schemas"]["NullableTimestamp"];
        };
        Revenue: {
            /** @description The first period. Null while invoicing is off. */
            invoicing_from: string | null;
            /** @description Of the invoices of each period that are not void, the latest first. */
            periods: {
                period: components["schemas"]["Period"];
                currency: components["schemas"]["Currency"];
                invoices: number;
                /** @description Subtotals less promotional credit. */
                revenue: components["schemas"]["Decimal"];
                tax: components["schemas"]["Decimal"];
                /** @description By payments and by prepaid credit, less what credit notes gave back. */
                paid: components["schemas"]["Decimal"];
                written_off: components["schemas"]["Decimal"];
            }[];
            /** @description What remains on open invoices, of any period. */
            owed: components["schemas"]["Debt"][];
            /** @description The 20 orgs that owe the most in each currency. */
            debtors: (components["schemas"]["Debt"] & {
                org_id: components["schemas"]["Id"];
                org_name: string;
            })[];
        };
        Debt: {
            currency: components["schemas"]["Currency"];
            invoices: number;
            amount: components["schemas"]["Decimal"];
            /** @description The part of `amount` that is past due. */
            overdue: components["schemas"]["Decimal"];
        };
        /** @enum {string} */
        InvoiceEventType: "apps.invoice.issued" | "apps.invoice.payment_recorded" | "apps.invoice.payment_reversed" | "apps.invoice.paid" | "apps.invoice.voided" | "apps.invoice.written_off";
        InvoiceEvent: components["schemas"]["EventEnvelope"] & {
            event_type: components["schemas"]["InvoiceEventType"];
            payload: {
                org_id: components["schemas"]["Id"];
                /** @description All zeros. */
                project_id: components["schemas"]["Id"];
                invoice_id: components["schemas"]["Id"];
                number: number;
                kind: components["schemas"]["InvoiceKind"];
                status: components["schemas"]["InvoiceStatus"];
                currency: components["schemas"]["Currency"];
                amount_due: components["schemas"]["Decimal"];
                amount_remaining: components["schemas"]["Decimal"];
            };
        };
        /** @description A range of versions as npm writes it, such as `^16` or `>=1.2 <3`. */
        VersionRange: string;
        /** @description By name, the apps that each instance must be linked to an instance of. */
        Uses: {
            [key: string]: {
                app: components["schemas"]["Slug"];
                versions?: components["schemas"]["VersionRange"];
            };
        };
        /** @description For each name in the manifest's `uses`, an instance of the project or an attached shared runtime. */
        LinkRequests: {
            [key: string]: components["schemas"]["Id"];
        };
        Link: {
            /** @description Of the instance, or of the shared runtime. */
            id: components["schemas"]["Id"];
            is_shared: boolean;
            display_name: string;
            app_slug: components["schemas"]["Slug"];
            /** @description The range that it must stay in. */
            versions: string | null;
            /**
             * @description It is `ready` while its instance runs, and `gone` once that has been force-deleted.
             * @enum {string}
             */
            state: "ready" | "waiting" | "failed" | "gone";
        };
        LinkChange: {
            name: components["schemas"]["Slug"];
            /** @description Left out if it is added. */
            from?: components["schemas"]["Link"];
            /** @description Left out if it is removed. */
            to?: components["schemas"]["Link"];
        };
        /** @description By the link's name, what its instance has. Left out if there are no links, and for a stop or a teardown. */
        LinkValues: {
            [key: string]: {
                endpoints: components["schemas"]["Endpoints"];
                credentials: components["schemas"]["Credentials"];
            };
        };
        MissingLink: {
            name: components["schemas"]["Slug"];
            app_slug: components["schemas"]["Slug"];
            /** @description The highest active version in the range that is no preview, or null. */
            new_version: string | null;
        };
        LinkOptions: {
            /** @description Up to 100, newest first. */
            candidates: {
                id: components["schemas"]["Id"];
                is_shared: boolean;
                display_name: string;
                app_version: components["schemas"]["Semver"];
                status: components["schemas"]["AppInstanceStatus"];
            }[];
            /** @description The highest active version in the range that is no preview, or null. */
            new_version: string | null;
        };
        LogLine: {
            /** @description Null where the runtime keeps no times. */
            at: components["schemas"]["NullableTimestamp"];
            /** @description Null for what no member has, such as a chart's hook. */
            member_id: components["schemas"]["NullableId"];
            /** @description Which of a member's logs, such as an init container's. */
            source?: string;
            /** @description Without its newline. A reader gets `***` for each known secret, and an escape such as `\u001b` for each control character but the tab. A line that was cut ends with `…`. */
            text: string;
        };
        /** @description A line is at most 8,192 characters. */
        SentLogLines: components["schemas"]["LogLine"][];
        Logs: {
            items: components["schemas"]["LogLine"][];
            /** @description Older lines were left out, to keep the answer small. */
            truncated: boolean;
        };
        LogFeed: {
            /** @description Null once the instance is deleted. */
            next_cursor: string | null;
            items: components["schemas"]["LogLine"][];
        };
        FailureLog: {
            failed_at: components["schemas"]["NullableTimestamp"];
            reason: string | null;
            items: components["schemas"]["LogLine"][];
        };
        FailureLogPut: {
            reason: components["schemas"]["OperatorText"];
            items: components["schemas"]["LogLine"][];
        };
        LogReadClaim: {
            runtime_backends: components["schemas"]["RuntimeBackend"][];
            /** @default 1 */
            max?: number;
            /** @default 0 */
            wait_seconds?: number;
        };
        LogRead: {
            id: components["schemas"]["Id"];
            instance: components["schemas"]["AppInstance"];
            member_id: components["schemas"]["NullableId"];
            tail: number;
            since: components["schemas"]["NullableTimestamp"];
            previous: boolean;
            /** @description Send batches until the reader has gone. Otherwise, send just one. */
            follow: boolean;
        };
        LogReads: {
            items: components["schemas"]["LogRead"][];
        };
        LogBatch: {
            /** @description From 1. Send the first at once, even if it has no lines. */
            sequence: number;
            items: components["schemas"]["SentLogLines"];
            truncated?: boolean;
            /** @description The instance is deleted. */
            is_last?: boolean;
            /** @description Why the logs cannot be read. It ends the read. */
            failure_reason?: components["schemas"]["OperatorText"];
        };
        LogBatchResult: {
            /** @description False while the reader has not taken the batch before. Send it again. */
            accepted: boolean;
        };
        LogReadHeartbeat: {
            /**
             * @description For room, while there is none.
             * @default 0
             */
            wait_seconds?: number;
        };
        LogReadState: {
            has_room: boolean;
            instance: components["schemas"]["AppInstance"];
        };
        /** @enum {string} */
        Weekday: "mon" | "tue" | "wed" | "thu" | "fri" | "sat" | "sun";
        /** @description A time of day from 00:00 to 23:59, such as 02:30. */
        TimeOfDay: string;
        MaintenanceWindow: {
            /** @description The days on which it opens. */
            days: components["schemas"]["Weekday"][];
            start: components["schemas"]["TimeOfDay"];
            /** @description How long it stays open, whatever the clocks do meanwhile. */
            duration_seconds: number;
            /** @description Such as `Europe/Oslo`, or `UTC`. */
            time_zone: string;
        };
        Maintenance: {
            window: components["schemas"]["MaintenanceWindow"] | null;
            /** @description It has passed while the window is open. */
            opens_at: components["schemas"]["NullableTimestamp"];
            closes_at: components["schemas"]["NullableTimestamp"];
        };
        Postponement: {
            /** @description At most its `postpone_limit`. It then waits for the project's window. Null takes a postponement back. */
            until: components["schemas"]["NullableTimestamp"];
        };
        /**
         * @description What an instance's upgrade waits for. `resume`: the fleet upgrade has halted. `move`: the instance is moving to another operator. `operation`: it has another under way. `batch`: only its turn. `gpus`: it has begun, and is in the queue.
         * @enum {string}
         */
        UpgradeWait: "resume" | "not_before" | "postponement" | "window" | "move" | "operation" | "batch" | "gpus";
        ScheduledUpgrade: {
            id: components["schemas"]["Id"];
            app_instance_id: components["schemas"]["Id"];
            /** @description The instance's. */
            display_name: components["schemas"]["DisplayName"];
            app_slug: components["schemas"]["Slug"];
            from_version: components["schemas"]["Semver"];
            to_version: components["schemas"]["Semver"];
            /** @description It waits for no window, and cannot be put off. */
            urgent: boolean;
            waits_for: components["schemas"]["UpgradeWait"];
            /** @description Null if it may begin now. */
            earliest_at: components["schemas"]["NullableTimestamp"];
            /** @description If its turn has not come by then, it waits for the next window. */
            window_closes_at: components["schemas"]["NullableTimestamp"];
            postponed_until: components["schemas"]["NullableTimestamp"];
            /** @description The latest time that it can be put off until. Null if it cannot be. */
            postpone_limit: components["schemas"]["NullableTimestamp"];
        };
        /** @enum {string} */
        MaintenanceWindowEventType: "apps.maintenance.window_updated";
        MaintenanceWindowEvent: components["schemas"]["EventEnvelope"] & {
            event_type: components["schemas"]["MaintenanceWindowEventType"];
            payload: {
                org_id: components["schemas"]["Id"];
                project_id: components["schemas"]["Id"];
                window: components["schemas"]["MaintenanceWindow"] | null;
            };
        };
        /** @enum {string} */
        ScheduledUpgradeEventType: "apps.maintenance.upgrade_scheduled" | "apps.maintenance.upgrade_cancelled" | "apps.maintenance.upgrade_reverted";
        ScheduledUpgradeEvent: components["schemas"]["EventEnvelope"] & {
            event_type: components["schemas"]["ScheduledUpgradeEventType"];
            payload: {
                org_id: components["schemas"]["Id"];
                project_id: components["schemas"]["Id"];
                app_slug: components["schemas"]["Slug"];
                app_instance_id: components["schemas"]["Id"];
                scheduled_upgrade_id: components["schemas"]["Id"];
                from_version: components["schemas"]["Semver"];
                to_version: components["schemas"]["Semver"];
                urgent: boolean;
                /** @description In `upgrade_scheduled`. */
                earliest_at?: components["schemas"]["Timestamp"];
                /** @description In `upgrade_reverted`. */
                reason?: string;
            };
        };
        /** @description What the operator says of a member, such as its pod or job. At most 1 KiB. */
        AdapterDetail: {
            [key: string]: unknown;
        };
        Member: {
            id: components["schemas"]["Id"];
            component_key: components["schemas"]["Slug"];
            /** @description From 0, and unique in its component. A replacement takes it over. */
            index: number;
            gpus: number;
            /** @enum {string} */
            desired_state: "running" | "drained";
            /** @enum {string} */
            status: "pending" | "running" | "unhealthy" | "failed" | "draining" | "drained" | "stopped" | "removing";
            /** @description Why it is unhealthy or failed. */
            reason: string | null;
            adapter_detail: components["schemas"]["AdapterDetail"];
            /** @description How often its workload has been started again after ending by itself. An upgrade or a start begins at 0. */
            restarts: number;
        };
        /** @description A member that is left out stays as it was, or is `running` after work that succeeded. */
        MemberReports: {
            id: components["schemas"]["Id"];
            /** @enum {string} */
            status: "pending" | "running" | "unhealthy" | "failed";
            reason?: components["schemas"]["OperatorText"];
            adapter_detail?: components["schemas"]["AdapterDetail"];
            /** @description Of its present workload, in all. Left out, there have been none. */
            restarts?: number;
        }[];
        /** @enum {string} */
        MemberEventType: "apps.member.restarted";
        MemberEvent: components["schemas"]["EventEnvelope"] & {
            event_type: components["schemas"]["MemberEventType"];
            payload: {
                org_id: components["schemas"]["Id"];
                project_id: components["schemas"]["Id"];
                app_slug: components["schemas"]["Slug"];
                app_instance_id: components["schemas"]["Id"];
                member_id: components["schemas"]["Id"];
                component_key: components["schemas"]["Slug"];
                index: number;
                /** @description The member's count, which may have risen by more than one. */
                restarts: number;
            };
        };
        /** @enum {string} */
        MemberOperationKind: "add" | "drain" | "remove" | "replace";
        MemberOperationCreate: {
            operation: components["schemas"]["MemberOperationKind"];
            component_key: components["schemas"]["Slug"];
            /** @description Not for `add`. The others need it, unless the component has one member. */
            member_id?: components["schemas"]["Id"];
            /** @description If it needs more GPUs. By default an hour. */
            queue_seconds?: components["schemas"]["QueueSeconds"];
        };
        MemberOperation: {
            id: components["schemas"]["Id"];
            app_instance_id: components["schemas"]["Id"];
            operation: components["schemas"]["MemberOperationKind"];
            component_key: components["schemas"]["Slug"];
            /** @description The member that it adds, drains, removes or replaces. */
            member_id: components["schemas"]["Id"];
            /** @description The member that an `add` or a `replace` makes. */
            new_member_id: components["schemas"]["NullableId"];
            /** @enum {string} */
            status: "pending" | "in_progress" | "succeeded" | "failed";
            /** @description Why it failed, or what it waits for. */
            reason: string | null;
            correlation_id: string;
            created_at: components["schemas"]["Timestamp"];
            finished_at: components["schemas"]["NullableTimestamp"];
        };
        /** @enum {string} */
        MemberOperationEventType: "apps.member_operation.requested" | "apps.member_operation.succeeded" | "apps.member_operation.failed";
        MemberOperationEvent: components["schemas"]["EventEnvelope"] & {
            event_type: components["schemas"]["MemberOperationEventType"];
            payload: {
                org_id: components["schemas"]["Id"];
                project_id: components["schemas"]["Id"];
                app_slug: components["schemas"]["Slug"];
                app_instance_id: components["schemas"]["Id"];
                member_operation_id: components["schemas"]["Id"];
                operation: components["schemas"]["MemberOperationKind"];
                component_key: components["schemas"]["Slug"];
                member_id: components["schemas"]["Id"];
                new_member_id: components["schemas"]["NullableId"];
                reason: string | null;
            };
        };
        /** @enum {string} */
        PlatformRole: "platform_superadmin" | "platform_ops";
        /** @enum {string} */
        OrgRole: "tenant_owner" | "tenant_admin";
        /** @enum {string} */
        ProjectRole: "project_owner" | "project_admin" | "project_member" | "project_viewer";
        Role: components["schemas"]["PlatformRole"] | components["schemas"]["OrgRole"] | components["schemas"]["ProjectRole"];
        Membership: {
            id: components["schemas"]["Id"];
            user: components["schemas"]["User"];
            role: components["schemas"]["Role"];
            org_id: components["schemas"]["NullableId"];
            project_id: components["schemas"]["NullableId"];
            /** @description Set when the membership comes from breaking glass. */
            reason: string | null;
            expires_at: components["schemas"]["NullableTimestamp"];
            created_at: components["schemas"]["Timestamp"];
        };
        ProjectMembershipPut: {
            role: components["schemas"]["ProjectRole"];
        };
        OrgMembershipPut: {
            role: components["schemas"]["OrgRole"];
        };
        PlatformMembershipPut: {
            role: components["schemas"]["PlatformRole"];
        };
        BreakGlass: {
            reason: components["schemas"]["Reason"];
            expires_in_seconds: number;
        };
        OffBoardingStart: {
            /** @description The org's slug, to show that this org is meant. */
            confirm: components["schemas"]["Slug"];
            /** @description Delete instances that have `deletion_protection` too. */
            delete_protected?: boolean;
            reason?: components["schemas"]["Reason"];
        };
        PlatformOffBoardingStart: {
            /** @description The org's slug, to show that this org is meant. */
            confirm: components["schemas"]["Slug"];
            /** @description Delete instances that have `deletion_protection` too. */
            delete_protected?: boolean;
            /** @description Wait for no operator's teardown, and uninstall without central. It does not waive a bill. */
            force?: boolean;
            /** @description The org sees it. */
            reason: components["schemas"]["Reason"];
        };
        /** @enum {string} */
        OffBoardingStatus: "running" | "completed" | "cancelled";
        /** @enum {string} */
        OffBoardingStep: "instances" | "installations" | "backups" | "invoice" | "payment" | "archive";
        OffBoarding: {
            id: components["schemas"]["Id"];
            org_id: components["schemas"]["Id"];
            org_name: string;
            status: components["schemas"]["OffBoardingStatus"];
            /** @description The first that is not done. */
            step: components["schemas"]["OffBoardingStep"];
            /** @description What it was waiting for when it last looked. */
            obstacles: components["schemas"]["OffBoardingObstacle"][];
            delete_protected: boolean;
            force: boolean;
            /** @description Whether a platform role has asked for it. */
            by_platform: boolean;
            reason: string | null;
            /** @description The user who started it. */
            requested_by: components["schemas"]["Id"];
            /** @description The invoices that it has issued. */
            invoice_ids: components["schemas"]["Id"][];
            /** @description Of every event and audit entry that comes of it. */
            correlation_id: string;
            created_at: components["schemas"]["Timestamp"];
            finished_at: components["schemas"]["NullableTimestamp"];
        };
        OffBoardingObstacle: {
            /** @enum {string} */
            kind: "protected_instance" | "silent_operator" | "teardown" | "central_installation" | "backup_removal" | "unpaid_invoice" | "payment_in_progress" | "fault";
            /** @description False if it should pass by itself. */
            needs_action: boolean;
            /** @description What is in the way, and who can do what about it. */
            message: string;
            count: number;
            /** @description Up to 20 of them. */
            items: {
                /** @description An instance's, a backup's or an invoice's id, or an app's slug. */
                id: string;
                display_name: string;
                project_id: components["schemas"]["NullableId"];
            }[];
        };
        OffBoardingPreview: {
            org_id: components["schemas"]["Id"];
            /** @description What would be deleted, uninstalled or detached. */
            removes: components["schemas"]["ArchiveObstacle"][];
            /** @description What somebody would have to act on. */
            obstacles: components["schemas"]["OffBoardingObstacle"][];
            /** @description One for each currency in which the org has debt, cost or credit. None while invoicing is off. */
            balances: {
                currency: components["schemas"]["Currency"];
                /** @description What is due on open invoices. */
                unpaid: string;
                /** @description What would be due on an invoice issued now, after tax and credit. */
                last_invoice: string;
                /** @description What credit would be left. It is not paid out by itself. */
                credit_left: string;
            }[];
            /** @description Whether invoicing is on. */
            issues_invoice: boolean;
            /** @description Whether the org is archived only once its invoices are settled. */
            waits_for_payment: boolean;
        };
        /** @enum {string} */
        OffBoardingEventType: "apps.off_boarding.started" | "apps.off_boarding.blocked" | "apps.off_boarding.completed" | "apps.off_boarding.cancelled";
        OffBoardingEvent: components["schemas"]["EventEnvelope"] & {
            event_type: components["schemas"]["OffBoardingEventType"];
            payload: {
                org_id: components["schemas"]["Id"];
                /** @description All zeros. */
                project_id: components["schemas"]["Id"];
                off_boarding_id: components["schemas"]["Id"];
                step: components["schemas"]["OffBoardingStep"];
                /** @description In `blocked`, what somebody has to do. Otherwise the reason that was given, if any. */
                reason: string | null;
            };
        };
        /** @description What an operator can hold at once. Null is no limit. */
        Capacity: {
            gpus: number;
            /** @description The GPUs of each node, since a member must fit one. Left out, there is one node. */
            nodes?: number[];
        } | null;
        OperatorStatus: {
            runtime_backends: components["schemas"]["RuntimeBackend"][];
            regions?: components["schemas"]["PlacementCode"][];
            skus?: components["schemas"]["PlacementCode"][];
            app_slugs?: components["schemas"]["Slug"][];
            features?: components["schemas"]["NamedFeatures"];
            version?: string;
            adapter?: string;
            hostname?: string;
            /** @description Left out, it stays as it was. */
            capacity?: components["schemas"]["Capacity"];
            /** @description Instances with data move only between operators that name the same. Left out, it stays as it was. */
            backup_repository_id?: string;
            /** @description Of its public addresses. An instance that has one moves only between operators that name the same. */
            domain?: string;
            /** @description The same for operators that would find each other's workloads, as on one cluster. No instance moves between those. Null says that it is not known yet, and leaves an earlier one as it was. */
            runtime_id?: string | null;
            /** @description Workloads that it has and that are not of its own instances. Left out, they stay as they were. */
            workload_ids?: components["schemas"]["Id"][];
            /** @description Whether it can remove a workload of which it is given only the id. */
            removes_workloads?: boolean;
            /** @description The ids of the clean-ups that it has carried out. */
            done?: components["schemas"]["Id"][];
            /** @default 0 */
            wait_seconds?: number;
        };
        CleanUps: {
            items: components["schemas"]["CleanUp"][];
        };
        /** @description A workload that is no longer this operator's to run. It is given again until its id is reported as done. */
        CleanUp: {
            id: components["schemas"]["Id"];
            /** @enum {string} */
            action: "stop" | "teardown";
            /** @description The id of the instance that it was made for. */
            workload_id: components["schemas"]["Id"];
            /** @description Left out if the server does not know it. */
            instance?: components["schemas"]["AppInstance"];
        };
        Operator: {
            id: components["schemas"]["Id"];
            /** @enum {string} */
            kind: "project" | "fleet";
            display_name: components["schemas"]["DisplayName"];
            project_id: components["schemas"]["NullableId"];
            project_name: string | null;
            /**
             * @description It is `silent` after 90 s without a call, and `unseen` until its first.
             * @enum {string}
             */
            state: "live" | "silent" | "unseen" | "revoked";
            last_seen_at: components["schemas"]["NullableTimestamp"];
            /** @description Null for one that does not say, as of release 0.1.0. */
            version: string | null;
            adapter: string | null;
            hostname: string | null;
            /** @description Which new instances it takes, by its own filters and any routing. A list that is left out allows any. */
            takes: {
                runtime_backends?: string[];
                regions?: string[];
                skus?: string[];
                app_slugs?: string[];
                org_ids?: string[];
            };
            features: components["schemas"]["OperatorFeature"][];
            capacity: components["schemas"]["Capacity"];
            used: {
                /** @description Held by workloads, and set aside for work that has yet to begin. */
                gpus: number;
                /** @description Whatever their status, but for those that are deleted. */
                instances: number;
            };
            cordoned: boolean;
            /** @enum {string|null} */
            drain: "draining" | "recovering" | "drained" | null;
            backup_repository_id: string | null;
            domain: string | null;
            leftovers: components["schemas"]["Leftover"][];
            created_at: components["schemas"]["Timestamp"];
        };
        /** @description A workload that an operator has, and that is of none of its instances. */
        Leftover: {
            /** @description The id of the instance that it was made for. */
            workload_id: components["schemas"]["Id"];
            /**
             * @description The server does not know it, or its instance is elsewhere now.
             * @enum {string}
             */
            cause: "unknown" | "moved";
            /**
             * @description `kept` stays until it is removed. `spare` goes by itself once its instance has run elsewhere. The others wait for the operator.
             * @enum {string}
             */
            state: "kept" | "spare" | "stopping" | "removing";
        };
        WorkloadRemoval: {
            /** @description Each must be among the operator's `leftovers`. */
            workload_ids: components["schemas"]["Id"][];
        };
        Recovery: {
            /** @description Says that the host is off, or that no client can reach it. One that is only cut off from the server goes on serving. */
            fenced: boolean;
        };
        Drain: {
            operator: components["schemas"]["Operator"];
            /** @description The oldest 1,000. */
            items: components["schemas"]["DrainItem"][];
        };
        DrainItem: {
            app_instance_id: components["schemas"]["Id"];
            project_id: components["schemas"]["Id"];
            display_name: components["schemas"]["DisplayName"];
            status: components["schemas"]["AppInstanceStatus"];
            /**
             * @description One that is `waiting` may become `movable` by itself. One that is `unmovable` needs someone to act.
             * @enum {string}
             */
            state: "movable" | "moving" | "waiting" | "unmovable";
            reason: string | null;
            /**
             * @description It is started beside its old copy; is stopped, backed up and restored; gets its last backup; or has no data.
             * @enum {string|null}
             */
            method: "beside" | "backup" | "last_backup" | "no_data" | null;
            to_operator_id: components["schemas"]["NullableId"];
            /** @description With `last_backup`, when that was begun. */
            backup_at: components["schemas"]["NullableTimestamp"];
        };
        /** @description The longest that it waits for GPUs before it fails. 0 fails it at once if there are none. */
        QueueSeconds: number;
        /**
         * @description `full`: too few GPUs are free. `behind`: those that are free are kept for a request ahead of it. `too_large`: no operator has so many, or so many on one node. `unavailable`: those that could run it are cordoned or silent.
         * @enum {string|null}
         */
        QueueCause: "full" | "behind" | "too_large" | "unavailable" | null;
        /** @description Set while it waits for GPUs, and in a dry run if it would. Only a read and a dry run have `position` and `cause`. */
        Queue: {
            /** @description How many it lacks. */
            gpus: number;
            /** @description From 1, among those that want the same operators. Another org's request can still pass it. */
            position: number | null;
            cause: components["schemas"]["QueueCause"];
            since: components["schemas"]["NullableTimestamp"];
            until: components["schemas"]["NullableTimestamp"];
        } | null;
        Rooms: {
            items: {
                runtime_backend: components["schemas"]["RuntimeBackend"];
                /** @description Null for an operator that takes any. */
                region: string | null;
                sku: string | null;
                has_room: boolean;
                cause: components["schemas"]["QueueCause"];
            }[];
        };
        /** @enum {string} */
        OperatorEventType: "apps.operator.updated" | "apps.operator.silent" | "apps.operator.returned" | "apps.operator.cordoned" | "apps.operator.uncordoned" | "apps.operator.draining" | "apps.operator.fenced" | "apps.operator.drained";
        OperatorEvent: components["schemas"]["EventEnvelope"] & {
            event_type: components["schemas"]["OperatorEventType"];
            payload: {
                /** @description All zeros for a fleet operator. */
                org_id: components["schemas"]["Id"];
                /** @description All zeros for a fleet operator. */
                project_id: components["schemas"]["Id"];
                operator_id: components["schemas"]["Id"];
                display_name: components["schemas"]["DisplayName"];
                version: string | null;
                capacity_gpus: number | null;
                unknown_workloads: number;
            };
        };
        /** @description An amount that is not negative, as a decimal number in a string, with no more places than its currency has. */
        Sum: string;
        /**
         * @description A `retired` plan keeps its subscribers, and gets no new ones.
         * @enum {string}
         */
        PlanStatus: "active" | "retired";
        PlanTier: {
            /** @description In units a month, counted from zero. Every tier but the last has it. */
            up_to?: components["schemas"]["Quantity"];
            price: components["schemas"]["Price"];
        };
        PlanPrice: {
            unit: components["schemas"]["Unit"];
            /**
             * @description How many units each price is for, such as 3600.
             * @default 1
             */
            per?: number;
            /** @description The units a month that cost nothing. */
            included?: components["schemas"]["Quantity"];
            /** @description Graduated, so each unit costs what its own tier says. A flat price is one tier. */
            tiers: components["schemas"]["PlanTier"][];
        };
        PlanPut: {
            display_name: components["schemas"]["DisplayName"];
            /** @description Plain text. */
            description?: string | null;
            /** @description By default as it is, or `active`. */
            status?: components["schemas"]["PlanStatus"];
            currency: components["schemas"]["Currency"];
            /** @description By default 0. */
            monthly_fee?: components["schemas"]["Sum"];
            /**
             * @description Days without the fee.
             * @default 0
             */
            trial_days?: number;
            /** @description One for each unit. Rates price the others. */
            prices?: components["schemas"]["PlanPrice"][];
            /** @description One more layer of policy. */
            limits?: components["schemas"]["PolicyOverrides"];
        };
        Plan: {
            app_slug: components["schemas"]["Slug"];
            key: components["schemas"]["Slug"];
            display_name: components["schemas"]["DisplayName"];
            description: string | null;
            status: components["schemas"]["PlanStatus"];
            currency: components["schemas"]["Currency"];
            /** @description With as many places as the currency has. */
            monthly_fee: components["schemas"]["Decimal"];
            trial_days: number;
            prices: components["schemas"]["PlanPrice"][];
            limits: components["schemas"]["PolicyOverrides"];
            /** @description If so, its prices are fixed, and it cannot be deleted. */
            has_had_subscribers: boolean;
            created_at: components["schemas"]["Timestamp"];
            updated_at: components["schemas"]["Timestamp"];
        };
        SavedPlan: components["schemas"]["Plan"] & {
            warnings: components["schemas"]["PriceWarnings"];
        };
        /** @description What may be a mistake, such as a unit that nothing has metered. */
        PriceWarnings: string[];
        PlanOffers: {
            app_slug: components["schemas"]["Slug"];
            /** @description The lowest fee first. */
            items: {
                plan: components["schemas"]["Plan"];
                is_current: boolean;
                /** @description 0 if the org has had its trial of the app. */
                trial_days: number;
                /** @description Why the project could not take it now. */
                refusal: string | null;
            }[];
        };
        PlanChoice: {
            /** @description It may be left out if the app has one active plan. */
            plan?: components["schemas"]["Slug"];
        };
        PlanSubscriptionPut: {
            plan: components["schemas"]["Slug"];
        };
        PlanSubscription: {
            id: components["schemas"]["Id"];
            org_id: components["schemas"]["Id"];
            org_name: string | null;
            project_id: components["schemas"]["Id"];
            project_name: string | null;
            app_slug: components["schemas"]["Slug"];
            /** @description The plan's key. */
            plan: components["schemas"]["Slug"];
            plan_name: components["schemas"]["DisplayName"];
            currency: components["schemas"]["Currency"];
            monthly_fee: components["schemas"]["Decimal"];
            /** @description When the app was activated. */
            started_at: components["schemas"]["Timestamp"];
            /** @description When it came to this plan. */
            plan_started_at: components["schemas"]["Timestamp"];
            trial_started_at: components["schemas"]["NullableTimestamp"];
            trial_ends_at: components["schemas"]["NullableTimestamp"];
            ended_at: components["schemas"]["NullableTimestamp"];
        };
        /** @description A part of a month's fee. Those of one subscription, plan and period come to the fee for the time held. */
        SubscriptionCharge: {
            id: components["schemas"]["Id"];
            period: components["schemas"]["Period"];
            /** @enum {string} */
            kind: "charge" | "correction";
            org_id: components["schemas"]["Id"];
            org_name: string | null;
            project_id: components["schemas"]["Id"];
            project_name: string | null;
            app_slug: components["schemas"]["Slug"];
            subscription_id: components["schemas"]["Id"];
            plan: components["schemas"]["Slug"];
            currency: components["schemas"]["Currency"];
            amount: components["schemas"]["Decimal"];
            /** @description The invoice that has it, if one does. */
            invoice_id: components["schemas"]["NullableId"];
            created_at: components["schemas"]["Timestamp"];
        };
        /** @description What the instance would cost for its running time and its GPUs, before tax and credit. */
        CostEstimate: {
            /** @description The key of the project's plan, whose fee is not in this. */
            plan: string | null;
            /** @description For an hour, at the first price beyond what a plan includes. Empty if it is free. */
            hourly: components["schemas"]["Money"][];
            /** @description What it adds to a month of 730 hours, after the included units and tiers that those now running use. */
            monthly: components["schemas"]["Money"][];
            /** @description Other units that have a price, and cost as much as the instance uses. */
            metered_units: components["schemas"]["Unit"][];
        };
        /** @enum {string} */
        PlanEventType: "apps.plan.updated" | "apps.plan.deleted";
        PlanEvent: components["schemas"]["EventEnvelope"] & {
            event_type: components["schemas"]["PlanEventType"];
            payload: {
                /** @description All zeros. */
                org_id: components["schemas"]["Id"];
                /** @description All zeros. */
                project_id: components["schemas"]["Id"];
                app_slug: components["schemas"]["Slug"];
                plan: components["schemas"]["Slug"];
                status: components["schemas"]["PlanStatus"];
            };
        };
        /** @enum {string} */
        PlanSubscriptionEventType: "apps.plan_subscription.started" | "apps.plan_subscription.changed" | "apps.plan_subscription.ended";
        PlanSubscriptionEvent: components["schemas"]["EventEnvelope"] & {
            event_type: components["schemas"]["PlanSubscriptionEventType"];
            payload: {
                org_id: components["schemas"]["Id"];
                project_id: components["schemas"]["Id"];
                app_slug: components["schemas"]["Slug"];
                subscription_id: components["schemas"]["Id"];
                plan: components["schemas"]["Slug"];
                /** @description The moment from which it counts. */
                at: components["schemas"]["Timestamp"];
                trial_ends_at: components["schemas"]["NullableTimestamp"];
            };
        };
        /** @description A region's or SKU's code, of letters, digits and `._:/-`. */
        PlacementCode: string;
        /** @enum {string} */
        OperatingMode: "tenant_dedicated" | "platform_managed";
        /** @enum {string} */
        ControlPlaneScope: "project" | "tenant" | "platform";
        /** @description A lower-case host with an optional port. `*.` before it stands for any of its subdomains. */
        HostPattern: string;
        PolicyCount: number;
        /** @enum {string} */
        PolicyLayer: "global" | "tenant" | "project" | "plan";
        PolicyOverrides: {
            allowed_regions?: components["schemas"]["PlacementCode"][];
            allowed_skus?: components["schemas"]["PlacementCode"][];
            /** @description Per app and project, counting every instance that is not deleted. */
            max_instances_per_project?: components["schemas"]["PolicyCount"];
            max_gpus_per_instance?: components["schemas"]["PolicyCount"];
            artifact_source_allowlist?: components["schemas"]["HostPattern"][];
            allowed_operating_modes?: components["schemas"]["OperatingMode"][];
            allowed_control_plane_scopes?: components["schemas"]["ControlPlaneScope"][];
        };
        /** @description The global layer or a tenant's. */
        Policy: {
            allowed_regions?: components["schemas"]["PlacementCode"][];
            allowed_skus?: components["schemas"]["PlacementCode"][];
            /** @description Per app and project, counting every instance that is not deleted. */
            max_instances_per_project?: components["schemas"]["PolicyCount"];
            max_gpus_per_instance?: components["schemas"]["PolicyCount"];
            artifact_source_allowlist?: components["schemas"]["HostPattern"][];
            allowed_operating_modes?: components["schemas"]["OperatingMode"][];
            allowed_control_plane_scopes?: components["schemas"]["ControlPlaneScope"][];
            /** @description The hard-deny list. No lower layer lifts it. */
            denied_apps?: components["schemas"]["Slug"][];
            allowed_apps?: components["schemas"]["Slug"][];
            /** @description Over all of the org's projects and apps. */
            max_gpus_per_org?: components["schemas"]["PolicyCount"];
            /** @description Projects that are not archived. If no layer sets it, 10,000. */
            max_projects_per_org?: components["schemas"]["PolicyCount"];
            /** @description Service accounts that are not revoked, less those of fleet operators. If no layer sets it, 20,000. */
            max_service_accounts_per_org?: components["schemas"]["PolicyCount"];
            /** @description Their keys that are neither revoked nor expired. The global value also holds for each user's own. If no layer sets it, 50,000. */
            max_api_keys_per_org?: components["schemas"]["PolicyCount"];
            /** @description Invitations that can still be accepted. If no layer sets it, 10,000. */
            max_invitations_per_org?: components["schemas"]["PolicyCount"];
            /** @description Roles that groups hold. If no layer sets it, 20,000. */
            max_group_memberships_per_org?: components["schemas"]["PolicyCount"];
            /** @description Its projects' webhook sources. If no layer sets it, 10,000. */
            max_webhook_sources_per_org?: components["schemas"]["PolicyCount"];
            /** @description Artifacts, in any state. If no layer sets it, 200,000. */
            max_artifacts_per_org?: components["schemas"]["PolicyCount"];
            /** @description Pending promises, other than gates. If no layer sets it, 1,000,000. */
            max_pending_promises_per_org?: components["schemas"]["PolicyCount"];
        };
        EffectiveList: {
            value: string[];
            layer: components["schemas"]["PolicyLayer"];
        };
        EffectiveCount: {
            value: number;
            layer: components["schemas"]["PolicyLayer"];
        };
        AppAvailability: {
            app_slug: components["schemas"]["Slug"];
            /** @enum {string} */
            entitlement: "none" | "enabled" | "disabled";
            /** @description Whether policy bars the app whatever the entitlement says. */
            denied: boolean;
        };
        EffectivePolicy: {
            app_slug: components["schemas"]["Slug"];
            /** @description Whether the project has an enabled entitlement. */
            entitled: boolean;
            /** @description The rule that bars the app whatever the entitlement says, if there is one. */
            denied_by: {
                /** @enum {string} */
                key: "denied_apps" | "allowed_apps";
                layer: components["schemas"]["PolicyLayer"];
            } | null;
            /** @description A key that no layer sets is absent, and does not restrict. */
            limits: {
                allowed_regions?: components["schemas"]["EffectiveList"];
                allowed_skus?: components["schemas"]["EffectiveList"];
                max_instances_per_project?: components["schemas"]["EffectiveCount"];
                max_gpus_per_instance?: components["schemas"]["EffectiveCount"];
                artifact_source_allowlist?: components["schemas"]["EffectiveList"];
                allowed_operating_modes?: components["schemas"]["EffectiveList"];
                allowed_control_plane_scopes?: components["schemas"]["EffectiveList"];
                max_gpus_per_org?: components["schemas"]["EffectiveCount"];
            };
        };
        Entitlement: {
            id: components["schemas"]["Id"];
            org_id: components["schemas"]["Id"];
            project_id: components["schemas"]["Id"];
            app_id: components["schemas"]["Id"];
            app_slug: components["schemas"]["Slug"];
            enabled: boolean;
            policy_overrides: components["schemas"]["PolicyOverrides"];
            allow_expiry: boolean;
            updated_by_user_id: components["schemas"]["NullableId"];
            created_at: components["schemas"]["Timestamp"];
            updated_at: components["schemas"]["Timestamp"];
        };
        EntitlementPut: {
            enabled: boolean;
            policy_overrides?: components["schemas"]["PolicyOverrides"];
            /** @description Lets whoever may create an instance give it an expiry, though they may not delete one. */
            allow_expiry?: boolean;
        };
        /** @enum {string} */
        PromiseState: "pending" | "resolved" | "rejected" | "cancelled" | "timed_out";
        /** @description Case-sensitive and unique in the org. */
        PromiseKey: string;
        PromiseSeconds: number;
        PromiseCreate: {
            projectId: components["schemas"]["Id"];
            name: components["schemas"]["DisplayName"];
            idempotencyKey?: components["schemas"]["PromiseKey"];
            /** @description How long the key names it. By default a day, or its timeout if longer. */
            idempotencyKeyTtlSeconds?: components["schemas"]["PromiseSeconds"];
            /** @description Left out, it never times out. */
            timeoutSeconds?: components["schemas"]["PromiseSeconds"];
        };
        PromiseResolve: {
            /** @description Any JSON up to 64 KiB. */
            value: unknown;
        };
        PromiseReject: {
            error: string;
        };
        DurablePromise: {
            promiseId: components["schemas"]["Id"];
            projectId: components["schemas"]["Id"];
            name: string;
            state: components["schemas"]["PromiseState"];
            /** @description Present once it is resolved. */
            value?: unknown;
            /** @description Present once it is rejected. */
            error?: string;
            idempotencyKey?: components["schemas"]["PromiseKey"];
            /** @description The instance that it is a gate of. */
            appInstanceId?: components["schemas"]["Id"];
            /** @description Of that instance, if the caller may read it. */
            appInstanceName?: string;
            /** @description For a gate, its name in the manifest, or else its key. */
            gateName?: string;
            /** @description For a gate, whether only the platform can settle it. */
            enforced?: boolean;
            createdAt: components["schemas"]["Timestamp"];
            timeoutAt?: components["schemas"]["Timestamp"];
            settledAt?: components["schemas"]["Timestamp"];
        };
        PromiseSettlement: {
            /** @description Whether this request settled it. */
            resolved: boolean;
            /**
             * @description Present when it had been settled in any way.
             * @constant
             */
            alreadyResolved?: true;
            promiseId: components["schemas"]["Id"];
            state: components["schemas"]["PromiseState"];
        };
        GateRequest: {
            key: components["schemas"]["PromiseKey"];
            /** @description A day when left out. */
            timeout_seconds?: components["schemas"]["PromiseSeconds"];
        };
        ManifestGate: {
            /** @description The gate's key is this, a colon, and the instance's id. */
            name: components["schemas"]["Slug"];
            /** @description A day when left out. */
            timeout_seconds?: components["schemas"]["PromiseSeconds"];
        };
        Gate: {
            key: components["schemas"]["PromiseKey"];
            promise_id: components["schemas"]["Id"];
            state: components["schemas"]["PromiseState"];
            timeout_seconds: number;
            /** @description It is the manifest's, so only the platform can settle it. */
            enforced: boolean;
        };
        /** @enum {string} */
        PromiseEventType: "apps.promise.created" | "apps.promise.resolved" | "apps.promise.rejected" | "apps.promise.cancelled" | "apps.promise.timed_out";
        PromiseEvent: components["schemas"]["EventEnvelope"] & {
            event_type: components["schemas"]["PromiseEventType"];
            payload: {
                org_id: components["schemas"]["Id"];
                project_id: components["schemas"]["Id"];
                promise_id: components["schemas"]["Id"];
                name: string;
                key: string | null;
                state: components["schemas"]["PromiseState"];
                app_instance_id: components["schemas"]["NullableId"];
            };
        };
        Registry: {
            /** @description When false the rest is null, and only blobs can be registered. */
            configured: boolean;
            url: string | null;
            /** @description What `artifact_source_allowlist` must allow. */
            host: string | null;
            /** @description A project's repositories are under `<this>/<its id>/`. */
            repository_prefix: string | null;
            /** @enum {string|null} */
            credential_type: "password" | "vault_wrapped" | null;
        };
        RegistryToken: {
            token: string;
            /** @description The same. */
            access_token: string;
            expires_in: number;
            issued_at: components["schemas"]["Timestamp"];
        };
        RegistryCredential: components["schemas"]["PasswordCredential"] | components["schemas"]["WrappedCredential"];
        PasswordCredential: {
            /** @constant */
            type: "password";
            username: string;
            password: string;
            expires_at: components["schemas"]["Timestamp"];
        };
        /** @description Vault gives the `username` and `password` for the token, once. */
        WrappedCredential: {
            /** @constant */
            type: "vault_wrapped";
            vault_url: string;
            wrapping_token: string;
            /** @description Of the wrapping token. */
            expires_at: components["schemas"]["Timestamp"];
        };
        RegistryAccess: {
            registry_url: string;
            /** @description Without the host. */
            repository: string;
            /** @description With the host. */
            uri: string;
            credential: components["schemas"]["RegistryCredential"];
        };
        PublishIntentCreate: {
            app_slug: components["schemas"]["Slug"];
            /** @description For a repository below the app's own, when it has several artifacts. */
            name?: components["schemas"]["Slug"];
            /** @description It gives the tag, with `_` for `+`. Without it the tag is `latest`. */
            app_version?: components["schemas"]["Semver"];
            /** @default 900 */
            expires_in_seconds?: number;
        };
        PublishIntent: {
            app_slug: components["schemas"]["Slug"];
            registry_url: string;
            /** @description Without the host. */
            repository: string;
            /** @description With the host. */
            uri: string;
            /** @description Only a suggestion. Appyard goes by digest. */
            tag: string;
            /** @description `<uri>:<tag>` */
            reference: string;
            credential: components["schemas"]["RegistryCredential"];
        };
        /** @description The projects that may attach. Null allows any of the org's that is told the runtime's id. */
        AllowedProjects: components["schemas"]["Id"][] | null;
        SharedRuntimeCreate: {
            display_name: components["schemas"]["DisplayName"];
            /** @description One of the org's, whose `control_plane_scope` is `tenant`. */
            app_instance_id: components["schemas"]["Id"];
            allowed_project_ids?: components["schemas"]["AllowedProjects"];
            /** @description By default, equal shares. */
            cost_split?: components["schemas"]["CostSplit"];
        };
        SharedRuntimeUpdate: {
            display_name?: components["schemas"]["DisplayName"];
            allowed_project_ids?: components["schemas"]["AllowedProjects"];
            /** @description It holds from now on. */
            cost_split?: components["schemas"]["CostSplit"];
        };
        /** @description What attached projects see of the instance. */
        SharedRuntimeFacts: {
            display_name: components["schemas"]["DisplayName"];
            app_slug: components["schemas"]["Slug"];
            app_version: components["schemas"]["Semver"];
            status: components["schemas"]["AppInstanceStatus"];
            health: components["schemas"]["HealthStatus"];
            endpoints: components["schemas"]["Endpoints"];
            credential_names: string[];
        };
        SharedRuntime: components["schemas"]["SharedRuntimeFacts"] & {
            id: components["schemas"]["Id"];
            org_id: components["schemas"]["Id"];
            host_project_id: components["schemas"]["Id"];
            app_instance_id: components["schemas"]["Id"];
            instance_name: string;
            allowed_project_ids: components["schemas"]["AllowedProjects"];
            cost_split: components["schemas"]["CostSplit"];
            attached_project_ids: components["schemas"]["Id"][];
            created_at: components["schemas"]["Timestamp"];
        };
        SharedRuntimeOffer: {
            id: components["schemas"]["Id"];
            display_name: components["schemas"]["DisplayName"];
            app_slug: components["schemas"]["Slug"];
        };
        Attachment: components["schemas"]["SharedRuntimeFacts"] & {
            shared_runtime_id: components["schemas"]["Id"];
            project_id: components["schemas"]["Id"];
            /** @description Its part in the cost split. */
            weight: components["schemas"]["Weight"];
            /** @description Or when its weight last changed. */
            attached_at: components["schemas"]["Timestamp"];
        };
        /** @enum {string} */
        SharedRuntimeEventType: "apps.shared_runtime.created" | "apps.shared_runtime.updated" | "apps.shared_runtime.deleted" | "apps.shared_runtime.attached" | "apps.shared_runtime.detached";
        SharedRuntimeEvent: components["schemas"]["EventEnvelope"] & {
            event_type: components["schemas"]["SharedRuntimeEventType"];
            payload: {
                org_id: components["schemas"]["Id"];
                project_id: components["schemas"]["Id"];
                app_slug: components["schemas"]["Slug"];
                shared_runtime_id: components["schemas"]["Id"];
            };
        };
        SignInOptions: {
            /** @description A client of the identity provider, for the code flow with PKCE. */
            oidc: {
                issuer: string;
                client_id: string;
                scopes: string[];
                /** @description The resource indicator (RFC 8707) to ask for. */
                resource: string | null;
                /** @description More parameters for the authorization request. */
                parameters?: {
                    [key: string]: string;
                };
                /**
                 * @description Which of the provider's tokens to send to this API. If absent, the access token.
                 * @enum {string}
                 */
                bearer?: "access_token" | "id_token";
                /** @description The `scope` to send with a refresh token. */
                refresh_scope?: string | null;
                /** @description The port of the loopback redirect that the provider knows. */
                callback_port?: number | null;
                /** @description The client has a secret, so codes and refresh tokens go to this server and not to the provider. */
                through_server?: boolean;
            } | null;
            /** @description Whether an invitation's holder can make their own user and first API key. */
            invitation_sign_up?: boolean;
            /** @description Empty other than under `appyard dev`. */
            demo_users: {
                name: string;
                token: string;
            }[];
        };
        SignInCode: {
            code: string;
            code_verifier: string;
            /** @description The console's, or `http://127.0.0.1:<port>/callback`. */
            redirect_uri: string;
        };
        SignInRefreshToken: {
            refresh_token: string;
        };
        SignInTokens: {
            /** @description The bearer token for this API. */
            token: string;
            /** @description Sealed, so that it works only here. After a renewal, null means that the earlier one stands. */
            refresh_token: string | null;
            /** @description The token's life in seconds. */
            expires_in: number | null;
        };
        Permissions: {
            /** @description The `operationId` of each. Policy, or a resource's state, can still refuse a call. */
            operations: string[];
            /** @description Those that the caller may also call, but only on an instance that they requested. */
            own_operations: string[];
        };
        Org: {
            /** @description Null unless the org is suspended. */
            suspension: {
                reason: string;
                suspended_at: components["schemas"]["Timestamp"];
            } | null;
            id: components["schemas"]["Id"];
            slug: components["schemas"]["Slug"];
            display_name: components["schemas"]["DisplayName"];
            created_at: components["schemas"]["Timestamp"];
            archived_at: components["schemas"]["NullableTimestamp"];
        };
        OrgCreate: {
            /** @description To mirror another system's id. */
            id?: components["schemas"]["Id"];
            slug: components["schemas"]["Slug"];
            display_name: components["schemas"]["DisplayName"];
            /** @description Its first `tenant_owner`. By default the caller. */
            owner_user_id?: components["schemas"]["Id"];
        };
        Project: {
            id: components["schemas"]["Id"];
            org_id: components["schemas"]["Id"];
            org_slug: components["schemas"]["Slug"];
            slug: components["schemas"]["Slug"];
            display_name: components["schemas"]["DisplayName"];
            created_at: components["schemas"]["Timestamp"];
            archived_at: components["schemas"]["NullableTimestamp"];
            org_name: components["schemas"]["DisplayName"];
        };
        ProjectCreate: {
            slug: components["schemas"]["Slug"];
            display_name: components["schemas"]["DisplayName"];
        };
        ProjectProvision: {
            /** @description To mirror the project's id in the billing service. */
            id?: components["schemas"]["Id"];
            slug: components["schemas"]["Slug"];
            display_name: components["schemas"]["DisplayName"];
        };
        ArchiveObstacle: {
            /** @enum {string} */
            kind: "instance" | "installation" | "attachment" | "backup";
            count: number;
            /** @description Up to 20 of them. */
            items: {
                /** @description The instance's id, the app's slug, or the shared runtime's or the backup's id. */
                id: string;
                display_name: string;
                project_id: components["schemas"]["Id"];
                project_name: string;
            }[];
        };
        Rename: {
            display_name: components["schemas"]["DisplayName"];
        };
        Timeline: {
            correlation_id: string;
            trace_ids: string[];
            /** @description Only the first 500 of each kind are here. The lists have the rest. */
            truncated: boolean;
            items: {
                /** @enum {string} */
                kind: "audit_entry" | "event" | "webhook_delivery" | "received_delivery" | "failed_request";
                occurred_at: components["schemas"]["Timestamp"];
                /** @description For people. Its wording may change. */
                summary: string;
                audit_entry?: components["schemas"]["AuditEntry"];
                event?: components["schemas"]["Event"];
                webhook_delivery?: components["schemas"]["OutboundDelivery"];
                received_delivery?: components["schemas"]["ReceivedDelivery"];
                failed_request?: components["schemas"]["FailedRequest"];
            }[];
        };
        ReceivedDelivery: components["schemas"]["WebhookDelivery"] & {
            source_id: components["schemas"]["Id"];
            source_name: string;
            /** @description The source's. Null for the platform's. */
            project_id: components["schemas"]["NullableId"];
        };
        /** @description A request that was let in, failed, and left no audit entry. An org's latest 1,000 are kept. */
        FailedRequest: {
            occurred_at: components["schemas"]["Timestamp"];
            operation: string;
            /** @description The method and the path. */
            route: string;
            status: number;
            /** @description The error's. */
            code: string;
            /** @description The error's `details.field`. */
            field: string | null;
            /** @description Kept only for a 409 or a 412, since others may quote a secret. */
            message: string | null;
            /** @description As an audit entry's. */
            actor_type: string;
            actor_id: components["schemas"]["Id"];
            actor_name: components["schemas"]["ActorName"];
            org_id: components["schemas"]["NullableId"];
            org_name: string | null;
            project_id: components["schemas"]["NullableId"];
            project_name: string | null;
            correlation_id: string;
            traceparent: string | null;
        };
        /** @description A month, such as `2027-01`. */
        Period: string;
        /** @description Lower-case letters, digits and `_`, starting with a letter. The server derives `instance_seconds` and `gpu_seconds`. */
        Unit: string;
        /** @description A decimal number in a string, with up to 18 digits before the point and 6 after. */
        Quantity: string;
        /** @description A decimal number in a string, with up to 12 digits before the point and 12 after. */
        Price: string;
        /** @description An exact decimal number. */
        Decimal: string;
        /** @description An ISO 4217 code, such as `EUR`. */
        Currency: string;
        Attribution: {
            org_id: components["schemas"]["Id"];
            project_id: components["schemas"]["Id"];
            app_instance_id: components["schemas"]["Id"];
            app_slug: components["schemas"]["Slug"];
            operating_mode: components["schemas"]["OperatingMode"];
            control_plane_scope: components["schemas"]["ControlPlaneScope"];
            runtime_backend: components["schemas"]["RuntimeBackend"];
            correlation_id: string;
        };
        /** @description Today's names. */
        AttributionNames: {
            /** @description Null in another project's share of a shared runtime. */
            instance_name: string | null;
            app_name: string | null;
            project_name: string | null;
            org_name: string | null;
        };
        UsageRecord: components["schemas"]["Attribution"] & {
            id: components["schemas"]["Id"];
            sku: string | null;
            unit: components["schemas"]["Unit"];
            /** @description So far, while it has not ended. Under a `period`, a derived record is cut to that. */
            quantity: components["schemas"]["Decimal"];
            started_at: components["schemas"]["Timestamp"];
            /** @description The first moment that is not part of it. */
            ended_at: components["schemas"]["NullableTimestamp"];
            /** @description The operator's own id. Null for one that the server derived. */
            report_id: string | null;
        } & components["schemas"]["AttributionNames"];
        UsageReport: {
            /** @description Unique for the instance. */
            id: string;
            app_instance_id: components["schemas"]["Id"];
            unit: components["schemas"]["Unit"];
            quantity: components["schemas"]["Quantity"];
            /** @description It decides the period and the rate. By default, now. */
            occurred_at?: components["schemas"]["Timestamp"];
        };
        UsageReports: {
            items: components["schemas"]["UsageReport"][];
        };
        UsageResults: {
            items: {
                /** @description Empty if the item has none that is text. */
                id: string;
                /** @enum {string} */
                outcome: "recorded" | "duplicate" | "refused";
                reason: string | null;
            }[];
        };
        RateCreate: {
            unit: components["schemas"]["Unit"];
            price: components["schemas"]["Price"];
            /**
             * @description How many units the price is for, such as 3600.
             * @default 1
             */
            per?: number;
            currency: components["schemas"]["Currency"];
            /** @description By default any. */
            sku?: components["schemas"]["PlacementCode"];
            /** @description By default any. */
            app_slug?: components["schemas"]["Slug"];
            /** @description By default any. */
            org_id?: components["schemas"]["Id"];
            /** @description By default any. */
            operating_mode?: components["schemas"]["OperatingMode"];
            /** @description By default, now. */
            effective_from?: components["schemas"]["Timestamp"];
            /** @description By default, it has no end. */
            effective_until?: components["schemas"]["Timestamp"];
        };
        RateEnd: {
            /** @description By default, now. */
            effective_until?: components["schemas"]["Timestamp"];
        };
        Rate: {
            id: components["schemas"]["Id"];
            unit: components["schemas"]["Unit"];
            price: components["schemas"]["Price"];
            per: number;
            currency: components["schemas"]["Currency"];
            sku: string | null;
            app_slug: string | null;
            operating_mode: string | null;
            org_id: components["schemas"]["NullableId"];
            effective_from: components["schemas"]["Timestamp"];
            effective_until: components["schemas"]["NullableTimestamp"];
            created_at: components["schemas"]["Timestamp"];
            org_name: string | null;
            /** @description When the next rate for the same unit, org, app, mode and SKU takes effect. */
            replaced_at: components["schemas"]["NullableTimestamp"];
            warnings: components["schemas"]["PriceWarnings"];
        };
        LedgerEntry: components["schemas"]["Attribution"] & {
            id: components["schemas"]["Id"];
            period: components["schemas"]["Period"];
            /**
             * @description A `correction` changes what a closed period came to, or takes a charge back. An `adjustment` is by hand.
             * @enum {string}
             */
            kind: "charge" | "correction" | "adjustment";
            currency: components["schemas"]["Currency"];
            /** @description With as many places as the currency has. A credit is negative. */
            amount: components["schemas"]["Decimal"];
            /** @description Whose usage it is for. For a share of a platform service, the service's instance. */
            source_instance_id: components["schemas"]["Id"];
            adjusts_entry_id: components["schemas"]["NullableId"];
            reason: string | null;
            /** @description The subscription under which the usage was. */
            subscription_id: components["schemas"]["NullableId"];
            /**
             * @description No invoice takes what `central` bills.
             * @enum {string}
             */
            billed_by: "appyard" | "central";
            /** @description The invoice that has it, if one does. */
            invoice_id: components["schemas"]["NullableId"];
            created_at: components["schemas"]["Timestamp"];
        } & components["schemas"]["AttributionNames"];
        LedgerAdjustmentPut: {
            adjusts_entry_id: components["schemas"]["Id"];
            amount: components["schemas"]["Amount"];
            reason: components["schemas"]["Reason"];
        };
        /** @description A decimal number in a string, negative for a credit. */
        Amount: string;
        BillingPeriod: {
            period: components["schemas"]["Period"];
            /** @description The ledger has the cost of usage before this. */
            posted_through: components["schemas"]["NullableTimestamp"];
            /** @description It has ended and been posted. Later changes are corrections. */
            closed: boolean;
            /** @description A posting is under way or asked for. */
            posting: boolean;
            /** @description Those that had usage which no rate covered, and so was free. */
            unpriced_units: components["schemas"]["Unit"][];
        };
        Sums: {
            /** @description Up to now. */
            usage: {
                unit: components["schemas"]["Unit"];
                quantity: components["schemas"]["Decimal"];
            }[];
            /** @description What the ledger has, with the fees of plans. A day has none, and an instance no fee. */
            charges: components["schemas"]["Money"][];
            /** @description The sum of the negative entries. `charges` already has them. */
            credits: components["schemas"]["Money"][];
        };
        Money: {
            currency: components["schemas"]["Currency"];
            amount: components["schemas"]["Decimal"];
        };
        UsageSummary: {
            period: components["schemas"]["Period"];
            posted_through: components["schemas"]["NullableTimestamp"];
            closed: boolean;
            /** @description Those of which some usage here, posted or not, has no rate and so is free. */
            unpriced_units: components["schemas"]["Unit"][];
            total: components["schemas"]["Sums"];
            items: ({
                /** @description An id, a slug or a date, as `group_by` says. */
                key: string;
            } & components["schemas"]["Sums"] & {
                /** @description Of what `key` stands for. Null for a day. */
                name: string | null;
                /** @description An instance's, unless that is another project. */
                project_id: components["schemas"]["NullableId"];
                project_name: string | null;
                /** @description An instance's or a project's. */
                org_id: components["schemas"]["NullableId"];
                org_name: string | null;
            })[];
            next_cursor: components["schemas"]["NextCursor"];
        };
        PlatformServicePut: {
            /** @description The one that does the work for them all. It cannot be one that an org could share. */
            app_instance_id: components["schemas"]["Id"];
            split_by: components["schemas"]["SplitBy"];
        };
        /**
         * @description At each moment, the instances that run share equally, or by their GPUs.
         * @enum {string}
         */
        SplitBy: "instance_seconds" | "gpu_seconds";
        PlatformService: {
            app_slug: components["schemas"]["Slug"];
            app_instance_id: components["schemas"]["Id"];
            split_by: components["schemas"]["SplitBy"];
            started_at: components["schemas"]["Timestamp"];
        };
        /** @description At each moment, the projects that are attached share the cost by their weights. If all are 0, the host pays. */
        CostSplit: {
            default_weight: components["schemas"]["Weight"];
            /** @description By project id. */
            weights?: {
                [key: string]: components["schemas"]["Weight"];
            };
        };
        Weight: number;
        /** @enum {string} */
        UsageEventType: "apps.usage.interval_filled" | "apps.usage.interval_cut";
        UsageEvent: components["schemas"]["EventEnvelope"] & {
            event_type: components["schemas"]["UsageEventType"];
            payload: {
                org_id: components["schemas"]["Id"];
                project_id: components["schemas"]["Id"];
                app_slug: components["schemas"]["Slug"];
                app_instance_id: components["schemas"]["Id"];
                started_at: components["schemas"]["Timestamp"];
                ended_at: components["schemas"]["Timestamp"];
                /** @description Those that it held in that time. */
                gpus: number;
            };
        };
        /** @enum {string} */
        WebhookScheme: "stripe" | "github" | "standard_webhooks";
        /** @enum {string} */
        WebhookOutcome: "matched" | "waiting" | "ignored" | "expired";
        /** @description As the sender shows it. It is encrypted, and never shown again. */
        WebhookSecret: string;
        /** @description A JSON Pointer into the event, such as `/data/object`. An empty one is the whole event. */
        JsonPointer: string;
        /** @description Text in which each `{/json/pointer}` stands for that field of the event. */
        WebhookTemplate: string;
        WebhookRule: {
            /** @description The event's `type`. For GitHub, `X-GitHub-Event`, alone or with a dot and the `action`. A Standard Webhooks event with none has its `event_type`, or else `untyped`. */
            event_type: string;
            /** @description The value that each of these JSON Pointers must have. */
            when?: {
                [key: string]: unknown;
            };
            /** @enum {string} */
            action: "resolve" | "reject";
            /** @description The promise's key. */
            key: components["schemas"]["WebhookTemplate"];
            /** @description The org's slug or id. The platform's rules need it, and a project's have none. */
            org?: components["schemas"]["WebhookTemplate"];
            /** @description What to resolve with. Left out, the event's id and type. */
            value?: components["schemas"]["JsonPointer"];
            /** @description What to reject with. Left out, or if a field is missing, the event's type. */
            error?: components["schemas"]["WebhookTemplate"];
        };
        /** @description The first that fits an event is used. */
        WebhookRules: components["schemas"]["WebhookRule"][];
        WebhookSourceCreate: {
            display_name: components["schemas"]["DisplayName"];
            scheme: components["schemas"]["WebhookScheme"];
            rules: components["schemas"]["WebhookRules"];
            /** @description It can come later, for a sender that shows it only once it has the URL. */
            secret?: components["schemas"]["WebhookSecret"];
        };
        WebhookSourceUpdate: {
            display_name?: components["schemas"]["DisplayName"];
            rules?: components["schemas"]["WebhookRules"];
        };
        WebhookSecretRotation: {
            secret: components["schemas"]["WebhookSecret"];
            /**
             * @description How much longer the earlier secrets work, at most.
             * @default 86400
             */
            overlap_seconds?: number;
        };
        WebhookSecretRevocation: {
            /**
             * @description End only the secrets that have been replaced.
             * @default false
             */
            keep_newest?: boolean;
            /**
             * @description Expire the deliveries that wait for a promise, since they may be forged.
             * @default false
             */
            drop_waiting?: boolean;
        };
        /**
         * @description `unsigned`: the scheme's header is missing. `no_secret`: the source has none. `wrong_secret`: the signature does not match. `stale`: its time is too far from now. `not_json`: the content type is another. `unreadable`: the body is not a JSON object, or lacks the event's id or type.
         * @enum {string}
         */
        WebhookRefusalCause: "unsigned" | "no_secret" | "wrong_secret" | "stale" | "not_json" | "unreadable";
        WebhookSource: {
            id: components["schemas"]["Id"];
            /** @description Null for the platform's. */
            project_id: components["schemas"]["NullableId"];
            display_name: components["schemas"]["DisplayName"];
            scheme: components["schemas"]["WebhookScheme"];
            /** @description Give it to the sender. It is only a path unless APPYARD_PUBLIC_URL is set. */
            url: string;
            rules: components["schemas"]["WebhookRules"];
            /** @description Those that work now, newest first. */
            secrets: {
                created_at: components["schemas"]["Timestamp"];
                expires_at: components["schemas"]["NullableTimestamp"];
            }[];
            /** @description Why it has refused requests in the last 30 days and since its secret was set, the latest first. */
            refusals: {
                cause: components["schemas"]["WebhookRefusalCause"];
                /** @description To within 10 s. */
                last_at: components["schemas"]["Timestamp"];
            }[];
            /** @description Of the newest that is kept. */
            last_delivery_at: components["schemas"]["NullableTimestamp"];
            created_at: components["schemas"]["Timestamp"];
        };
        WebhookDelivery: {
            id: components["schemas"]["Id"];
            /** @description The sender's. */
            event_id: string;
            event_type: string;
            outcome: components["schemas"]["WebhookOutcome"];
            /** @description Why it was ignored, expired or lost its value, or cannot settle its promise. */
            reason: string | null;
            org_id: components["schemas"]["NullableId"];
            key: string | null;
            promise_id: components["schemas"]["NullableId"];
            correlation_id: string;
            created_at: components["schemas"]["Timestamp"];
        };
        WebhookReceipt: {
            delivery_id: components["schemas"]["Id"];
            outcome: components["schemas"]["WebhookOutcome"];
            /** @description Whether it had been received before. */
            duplicate: boolean;
        };
        /** @description Event types, or the start of some followed by `*`, such as `apps.instance.*`. */
        EventTypePatterns: string[];
        /** @description An https URL, with no user name or password. */
        SubscriptionUrl: string;
        /** @description A header's value is printable ASCII, with no space at either end. */
        SubscriptionHeaderValue: string;
        /** @description Sent with each delivery, such as `Authorization`. The values are encrypted, and never shown again. */
        SubscriptionHeaders: {
            [key: string]: components["schemas"]["SubscriptionHeaderValue"];
        };
        SubscriptionCreate: {
            display_name: components["schemas"]["DisplayName"];
            url: components["schemas"]["SubscriptionUrl"];
            /** @description By default all, later releases' included. */
            event_types?: components["schemas"]["EventTypePatterns"];
            headers?: components["schemas"]["SubscriptionHeaders"];
        };
        SubscriptionUpdate: {
            display_name?: components["schemas"]["DisplayName"];
            url?: components["schemas"]["SubscriptionUrl"];
            event_types?: components["schemas"]["EventTypePatterns"];
            /** @description They replace all that it has, so `{}` removes them. If it has any, a new `url` needs them again. */
            headers?: components["schemas"]["SubscriptionHeaders"];
            /** @description While it is false, nothing is sent, and new events are not queued. */
            enabled?: boolean;
        };
        SubscriptionRotate: {
            /**
             * @description For this long, deliveries are signed with the secret before it too.
             * @default 86400
             */
            overlap_seconds?: number;
        };
        /** @description Give one of the two. */
        SubscriptionReplay: {
            /** @description This event, even if it was delivered. */
            event_id?: components["schemas"]["Id"];
            /** @description The events from then on that have not been delivered. Those that wait for another attempt get it now. */
            since?: components["schemas"]["Timestamp"];
        };
        SubscriptionReplayed: {
            queued: number;
            /** @description One call queues at most 10,000. Call again for the rest. */
            has_more: boolean;
        };
        Subscription: {
            id: components["schemas"]["Id"];
            project_id: components["schemas"]["NullableId"];
            display_name: components["schemas"]["DisplayName"];
            url: components["schemas"]["SubscriptionUrl"];
            event_types: components["schemas"]["EventTypePatterns"];
            /** @description Of its `headers`. */
            header_names: string[];
            /** @description How many updates have replaced its `headers`. */
            headers_revision: number;
            enabled: boolean;
            disabled_reason: string | null;
            /** @description To within a minute. */
            last_success_at: components["schemas"]["NullableTimestamp"];
            /** @description How many wait for another attempt because their last one failed. It counts up to 1,000. */
            failing_deliveries: number;
            /** @description The latest attempt among those. */
            last_failure: components["schemas"]["DeliveryAttempt"] | null;
            created_at: components["schemas"]["Timestamp"];
        };
        SubscriptionWithSecret: components["schemas"]["Subscription"] & {
            secret: string;
        };
        DeliveryAttempt: {
            attempted_at: components["schemas"]["Timestamp"];
            succeeded: boolean;
            /** @description Of the endpoint's answer. */
            status: number | null;
            /** @description Why there was none. */
            error: string | null;
            duration_ms: number;
        };
        /** @enum {string} */
        OutboundDeliveryState: "pending" | "succeeded" | "failed";
        OutboundDelivery: {
            subscription_id: components["schemas"]["Id"];
            /** @description Sent as `webhook-id`. */
            event_id: components["schemas"]["Id"];
            event_type: components["schemas"]["EventType"];
            state: components["schemas"]["OutboundDeliveryState"];
            /** @description The last 20, oldest first. */
            attempts: components["schemas"]["DeliveryAttempt"][];
            next_attempt_at: components["schemas"]["NullableTimestamp"];
            created_at: components["schemas"]["Timestamp"];
        };
        /** @enum {string} */
        SubscriptionEventType: "apps.webhook_subscription.disabled" | "apps.webhook_subscription.test";
        SubscriptionEvent: components["schemas"]["EventEnvelope"] & {
            event_type: components["schemas"]["SubscriptionEventType"];
            payload: {
                org_id: components["schemas"]["NullableId"];
                project_id: components["schemas"]["NullableId"];
                subscription_id: components["schemas"]["Id"];
                reason: string | null;
            };
        };
        /** @description Characters that cannot be stored are replaced, and text past 2,000 characters is cut. */
        OperatorText: string;
        /** @description At most 64 KiB. It replaces the earlier state, and the project's viewers can read it. */
        RuntimeState: {
            [key: string]: unknown;
        };
        /**
         * @description Something that an operator may or may not be able to do for an instance.
         * @enum {string}
         */
        OperatorFeature: "logs" | "restart" | "rotate" | "actions" | "backups" | "links";
        /** @description Each `OperatorFeature` that the operator supports. Work that needs another is never handed to it. A name that the server does not know is passed over. */
        NamedFeatures: string[];
        /** @description The filters choose among new instances. Later work on one that the operator has taken always comes. */
        WorkClaim: {
            runtime_backends: components["schemas"]["RuntimeBackend"][];
            /** @description Only deploys in these regions, or in none. */
            regions?: components["schemas"]["PlacementCode"][];
            /** @description Only deploys with these SKUs, or with none. */
            skus?: components["schemas"]["PlacementCode"][];
            /** @description Only deploys of these apps. */
            app_slugs?: components["schemas"]["Slug"][];
            features?: components["schemas"]["NamedFeatures"];
            /** @default 1 */
            max?: number;
            /** @default 0 */
            wait_seconds?: number;
            /** @default 30 */
            lease_seconds?: number;
        };
        WorkPullCredentialCreate: {
            app_instance_id: components["schemas"]["Id"];
            /** @description Of the instance's artifact, or of the one that it is moving to. */
            uri: components["schemas"]["ArtifactUri"];
        };
        WorkItem: {
            lease_id: components["schemas"]["Id"];
            lease_expires_at: components["schemas"]["Timestamp"];
            action: components["schemas"]["OperationKind"];
            /** @description From 1. */
            attempt: number;
            /** @description As it is to be, so with an upgrade's release and an operation's members. Its config is whole, except for a stop or a teardown. */
            instance: components["schemas"]["AppInstance"];
            manifest: components["schemas"]["Manifest"];
            links?: components["schemas"]["LinkValues"];
            /** @description For work that changes a running instance's workloads, what runs now, to put back if the work fails. */
            earlier: {
                instance: components["schemas"]["AppInstance"];
                manifest: components["schemas"]["Manifest"];
                links?: components["schemas"]["LinkValues"];
            } | null;
            /** @description What each resolved gate was resolved with, by its key. */
            gate_values: components["schemas"]["JsonObject"];
            backups?: components["schemas"]["WorkBackups"];
            /** @description For an `action`, its name in the manifest. */
            action_name?: string;
            /** @description The operation's, with its secrets. */
            input?: components["schemas"]["JsonObject"];
            /** @description A JSON Pointer to each of those. */
            hidden_input?: string[];
            /** @description For a `rotate` that has not switched yet, the credentials that change. */
            rotation?: {
                old: components["schemas"]["Credentials"];
                new: components["schemas"]["Credentials"];
            };
            correlation_id: string;
            traceparent: string | null;
        };
        WorkItems: {
            items: components["schemas"]["WorkItem"][];
        };
        Lease: {
            lease_id: components["schemas"]["Id"];
            lease_expires_at: components["schemas"]["Timestamp"];
        };
        WorkProgress: {
            reason: components["schemas"]["OperatorText"];
        };
        WorkAttachedProjects: {
            project_ids: components["schemas"]["Id"][];
        };
        WorkCredentialsEnsure: {
            names: components["schemas"]["CredentialName"][];
        };
        WorkReport: {
            /**
             * @description `retry` offers the work again after a pause. `failed` ends a deploy; a stop or a teardown is always tried again. For work that has `earlier`, `failed` also says that this runs again.
             * @enum {string}
             */
            outcome: "succeeded" | "failed" | "retry";
            runtime_state?: components["schemas"]["RuntimeState"];
            endpoints?: components["schemas"]["Endpoints"];
            credentials?: components["schemas"]["Credentials"];
            members?: components["schemas"]["MemberReports"];
            failure_reason?: components["schemas"]["OperatorText"];
            /** @description What the operation came to, which is kept with it. At most 64 KiB. */
            result?: components["schemas"]["JsonObject"];
            /** @description With `failed`, what is in `earlier` could not be put back. A `restore` follows. */
            needs_restore?: boolean;
        };
        HealthReport: {
            app_instance_id: components["schemas"]["Id"];
            /**
             * @description `failed` says that the workload is gone, and fails the instance.
             * @enum {string}
             */
            status: "healthy" | "unhealthy" | "failed";
            reason?: components["schemas"]["OperatorText"];
            runtime_state?: components["schemas"]["RuntimeState"];
            endpoints?: components["schemas"]["Endpoints"];
            credentials?: components["schemas"]["Credentials"];
            members?: components["schemas"]["MemberReports"];
            features?: components["schemas"]["NamedFeatures"];
            /** @description With `unhealthy`, what runs is not what the instance describes, as after the database was restored from a backup. A `restore` follows. */
            needs_restore?: boolean;
            /** @description Since when the workload has been up without a break. With several members, the earliest that still runs. */
            up_since?: components["schemas"]["Timestamp"];
            /** @description With `failed`, when the workload ended. Null says that the operator cannot tell, and then the last heartbeat counts. With another status and an `up_since` after the last heartbeat, when the run before it ended. */
            ended_at?: components["schemas"]["NullableTimestamp"];
            /** @description The instance's revision when the operator looked. The report is dropped if it has changed since. */
            revision?: number;
        };
        HealthReports: {
            items: components["schemas"]["HealthReport"][];
        };
        HealthResults: {
            items: {
                /** @description All zeros if the report has no valid one. */
                app_instance_id: components["schemas"]["Id"];
                /** @description False if the report is malformed, or the instance is not running, is another operator's, or has changed. */
                accepted: boolean;
                /** @description What is wrong with the report itself, if anything. */
                reason?: string;
            }[];
        };
        AppArtifactPage: {
            items: components["schemas"]["AppArtifact"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        AppArtifactPromotionPage: {
            items: components["schemas"]["AppArtifactPromotion"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        AuditEntryPage: {
            items: components["schemas"]["AuditEntry"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        BackupPage: {
            items: components["schemas"]["Backup"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        CreditPage: {
            items: components["schemas"]["Credit"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        RatePage: {
            items: components["schemas"]["Rate"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        BillingHoldPage: {
            items: components["schemas"]["BillingHold"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        AppPage: {
            items: components["schemas"]["App"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        AppVersionPage: {
            items: components["schemas"]["AppVersion"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        FleetOperatorPage: {
            items: components["schemas"]["FleetOperator"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        ApiKeyPage: {
            items: components["schemas"]["ApiKey"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        FleetProjectPage: {
            items: components["schemas"]["FleetProject"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        FleetUpgradePage: {
            items: components["schemas"]["FleetUpgrade"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        FleetUpgradeInstancePage: {
            items: components["schemas"]["FleetUpgradeInstance"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        AppGatePage: {
            items: components["schemas"]["AppGate"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        GroupMembershipPage: {
            items: components["schemas"]["GroupMembership"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        UserPage: {
            items: components["schemas"]["User"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        ServiceAccountPage: {
            items: components["schemas"]["ServiceAccount"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        InstallationSummaryPage: {
            items: components["schemas"]["InstallationSummary"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        InstallationDriftPage: {
            items: components["schemas"]["InstallationDrift"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        AppInstancePage: {
            items: components["schemas"]["AppInstance"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        OperationPage: {
            items: components["schemas"]["Operation"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        OperatorNamePage: {
            items: components["schemas"]["OperatorName"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        FleetInstancePage: {
            items: components["schemas"]["FleetInstance"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        InvitationPage: {
            items: components["schemas"]["Invitation"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        InvoiceSummaryPage: {
            items: components["schemas"]["InvoiceSummary"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        InvoiceLinePage: {
            items: components["schemas"]["InvoiceLine"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        ScheduledUpgradePage: {
            items: components["schemas"]["ScheduledUpgrade"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        MemberPage: {
            items: components["schemas"]["Member"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        MemberOperationPage: {
            items: components["schemas"]["MemberOperation"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        MembershipPage: {
            items: components["schemas"]["Membership"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        OffBoardingPage: {
            items: components["schemas"]["OffBoarding"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        OperatorPage: {
            items: components["schemas"]["Operator"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        PlanPage: {
            items: components["schemas"]["Plan"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        PlanSubscriptionPage: {
            items: components["schemas"]["PlanSubscription"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        SubscriptionChargePage: {
            items: components["schemas"]["SubscriptionCharge"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        EntitlementPage: {
            items: components["schemas"]["Entitlement"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        DurablePromisePage: {
            items: components["schemas"]["DurablePromise"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        SharedRuntimePage: {
            items: components["schemas"]["SharedRuntime"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        AttachmentPage: {
            items: components["schemas"]["Attachment"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        SharedRuntimeOfferPage: {
            items: components["schemas"]["SharedRuntimeOffer"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        OrgPage: {
            items: components["schemas"]["Org"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        ProjectPage: {
            items: components["schemas"]["Project"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        UsageRecordPage: {
            items: components["schemas"]["UsageRecord"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        LedgerEntryPage: {
            items: components["schemas"]["LedgerEntry"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        WebhookSourcePage: {
            items: components["schemas"]["WebhookSource"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        WebhookDeliveryPage: {
            items: components["schemas"]["WebhookDelivery"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        SubscriptionPage: {
            items: components["schemas"]["Subscription"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
        OutboundDeliveryPage: {
            items: components["schemas"]["OutboundDelivery"][];
            next_cursor: components["schemas"]["NextCursor"];
        };
    };
    responses: {
        /** @description The request failed. `code` says why. */
        Error: {
            headers: {
                /** @description With 429 and 503, the seconds to wait before trying again. */
                "Retry-After"?: number;
                [name: string]: unknown;
            };
            content: {
                "application/json": components["schemas"]["Error"];
            };
        };
        /** @description The request failed, and the page says why. */
        ErrorPage: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "text/html": string;
            };
        };
        /** @description All is well. */
        Probe: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/json": {
                    /** @enum {string} */
                    status: "ok";
                };
            };
        };
        /** @description The document. */
        Document: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/json": components["schemas"]["JsonObject"];
            };
        };
        /** @description UTF-8 with a byte order mark, and a header row. An export that fails halfway is cut off. */
        Csv: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "text/csv": string;
            };
        };
    };
    parameters: {
        /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
        IfMatchHeader: string;
        /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
        IfNoneMatchHeader: string;
        /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
        CorrelationHeader: string;
        /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
        TraceparentHeader: string;
        /** @description If sent, it must equal the project in the path. */
        ProjectHeader: string;
        /** @description Words that must all be in an item's names, in any case. */
        Search: string;
        OrgId: components["schemas"]["Id"];
        ProjectId: components["schemas"]["Id"];
        UserId: components["schemas"]["Id"];
        AppSlug: components["schemas"]["Slug"];
        /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
        Limit: number;
        /** @description The `next_cursor` of the page before. */
        Cursor: string;
        /** @description Seconds to hold the request open while there is nothing new. */
        Wait: number;
        AppFilter: components["schemas"]["Slug"];
        OrgFilter: components["schemas"]["Id"];
        CorrelationFilter: string;
        ArtifactId: components["schemas"]["Id"];
        AuditOperation: string;
        AuditOutcome: components["schemas"]["AuditOutcome"];
        AuditActor: components["schemas"]["Id"];
        AuditTarget: string;
        BackupId: components["schemas"]["Id"];
        CreditId: components["schemas"]["Id"];
        RateId: components["schemas"]["Id"];
        PeriodPath: components["schemas"]["Period"];
        /** @description Words of a unit, an app's slug or a SKU. */
        RateSearch: string;
        Version: components["schemas"]["Semver"];
        CatalogStatusFilter: components["schemas"]["CatalogStatus"];
        /** @description Where to begin when there is no `cursor`. */
        EventsFrom: "start" | "now";
        /** @description Repeat it for several. */
        EventTypeFilter: components["schemas"]["EventType"][];
        InstanceFilter: components["schemas"]["Id"];
        FleetOperatorId: components["schemas"]["Id"];
        FleetUpgradeId: components["schemas"]["Id"];
        PromiseId: components["schemas"]["Id"];
        GroupMembershipId: components["schemas"]["Id"];
        KeyId: components["schemas"]["Id"];
        ServiceAccountId: components["schemas"]["Id"];
        InstalledAppSlug: string;
        ActionName: components["schemas"]["Slug"];
        OperationId: components["schemas"]["Id"];
        AppInstanceId: components["schemas"]["Id"];
        /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
        IdempotencyKey: string;
        /** @description Another name for `Idempotency-Key`. */
        IdempotencyKeyAlias: string;
        /** @description Whether it waits for GPUs. */
        InstanceQueueFilter: boolean;
        /** @description Repeat it for several. Left out, every status but `deleted`. */
        InstanceStatusFilter: components["schemas"]["AppInstanceStatus"][];
        InstanceVersionFilter: components["schemas"]["Semver"];
        /** @description A label as `key=value`. Repeat it to require several. */
        InstanceLabelFilter: string[];
        InstanceOperatorFilter: components["schemas"]["Id"];
        InstanceDigestFilter: components["schemas"]["Digest"];
        /** @description Only those that need attention, or with false only the others. */
        InstanceAttentionFilter: boolean;
        /** @description Words that must all be in the instance's name, its id or its app's slug, in any case. Across projects, the names of its project and org count too. */
        InstanceSearch: string;
        InvitationId: components["schemas"]["Id"];
        InvoiceId: components["schemas"]["Id"];
        PaymentId: components["schemas"]["Id"];
        /** @description Only those that use this instance or shared runtime. */
        InstanceLinkFilter: components["schemas"]["Id"];
        LogReadId: components["schemas"]["Id"];
        /** @description Only this member's. */
        LogMember: components["schemas"]["Id"];
        /** @description How many of the lines that are there already, from the end of each member's log. */
        LogTail: number;
        /** @description Leave out the lines that are known to be older than this. */
        LogSince: components["schemas"]["Timestamp"];
        ScheduledUpgradeId: components["schemas"]["Id"];
        /** @description A fleet operator's, or a project operator's service account's. */
        OperatorId: components["schemas"]["Id"];
        PlanKey: components["schemas"]["Slug"];
        PlanStatusFilter: components["schemas"]["PlanStatus"];
        OrgSlug: components["schemas"]["Slug"];
        /** @description `id:` and the promise's id, or `key:` and its key, percent-encoded. */
        PromiseIdentifier: string;
        SharedRuntimeId: components["schemas"]["Id"];
        TimelineCorrelation: string;
        PeriodQuery: components["schemas"]["Period"];
        PeriodFilter: components["schemas"]["Period"];
        UnitFilter: components["schemas"]["Unit"];
        WebhookSourceId: components["schemas"]["Id"];
        SubscriptionId: components["schemas"]["Id"];
        LeaseId: components["schemas"]["Id"];
    };
    requestBodies: never;
    headers: {
        /** @description Stands for the fields of the result that its schema's `x-etag-fields` names. Send it as `If-Match`. */
        ETag: string;
        /** @description Present when this is the answer to an earlier request with the same idempotency key. */
        Replayed: "true";
    };
    pathItems: never;
}
export type $defs = Record<string, never>;
export interface operations {
    listAppArtifacts: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                /** @description Words that must all be in an item's names, in any case. */
                search?: components["parameters"]["Search"];
                app_slug?: components["parameters"]["AppFilter"];
                lifecycle_state?: components["schemas"]["ArtifactLifecycleState"];
                trust_state?: components["schemas"]["ArtifactTrustState"];
                digest?: components["schemas"]["Digest"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppArtifactPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    registerAppArtifact: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["AppArtifactRegister"];
            };
        };
        responses: {
            /** @description It was registered already. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppArtifact"];
                };
            };
            /** @description Registered. */
            201: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppArtifact"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    createPublishIntent: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PublishIntentCreate"];
            };
        };
        responses: {
            /** @description Push to `reference`, then register the digest. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PublishIntent"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getAppArtifact: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                artifact_id: components["parameters"]["ArtifactId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The artifact. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppArtifact"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getAppArtifactUses: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                artifact_id: components["parameters"]["ArtifactId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description What its state bears on. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppArtifactUses"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    promoteAppArtifact: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                artifact_id: components["parameters"]["ArtifactId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["AppArtifactPromote"];
            };
        };
        responses: {
            /** @description The artifact. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppArtifact"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    deprecateAppArtifact: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                artifact_id: components["parameters"]["ArtifactId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The artifact. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppArtifact"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    retireAppArtifact: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                artifact_id: components["parameters"]["ArtifactId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The artifact. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppArtifact"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    putAppArtifactTrust: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                artifact_id: components["parameters"]["ArtifactId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["AppArtifactTrustPut"];
            };
        };
        responses: {
            /** @description The artifact. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppArtifact"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    createPullCredential: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                artifact_id: components["parameters"]["ArtifactId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The repository and the credential. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RegistryAccess"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listAppArtifactPromotions: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                app_slug?: components["parameters"]["AppFilter"];
                channel?: components["schemas"]["Slug"];
                /** @description Only the promotion that each channel now stands at. */
                current?: boolean;
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppArtifactPromotionPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    clearAppArtifactChannel: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_slug: components["parameters"]["AppSlug"];
                channel: components["schemas"]["Slug"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Cleared. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            default: components["responses"]["Error"];
        };
    };
    listProjectAuditEntries: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                correlation_id?: components["parameters"]["CorrelationFilter"];
                operation?: components["parameters"]["AuditOperation"];
                outcome?: components["parameters"]["AuditOutcome"];
                actor_id?: components["parameters"]["AuditActor"];
                target_id?: components["parameters"]["AuditTarget"];
                /** @description A correlation id, an actor's id or a target's. Of a UUID, the first 8 characters or more will do. */
                search?: string;
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AuditEntryPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listOrgAuditEntries: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                correlation_id?: components["parameters"]["CorrelationFilter"];
                operation?: components["parameters"]["AuditOperation"];
                outcome?: components["parameters"]["AuditOutcome"];
                actor_id?: components["parameters"]["AuditActor"];
                target_id?: components["parameters"]["AuditTarget"];
                /** @description A correlation id, an actor's id or a target's. Of a UUID, the first 8 characters or more will do. */
                search?: string;
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AuditEntryPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listPlatformAuditEntries: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                correlation_id?: components["parameters"]["CorrelationFilter"];
                operation?: components["parameters"]["AuditOperation"];
                outcome?: components["parameters"]["AuditOutcome"];
                actor_id?: components["parameters"]["AuditActor"];
                target_id?: components["parameters"]["AuditTarget"];
                /** @description A correlation id, an actor's id or a target's. Of a UUID, the first 8 characters or more will do. */
                search?: string;
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AuditEntryPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listProjectAuditFilterValues: {
        parameters: {
            query: {
                of: "actor" | "target" | "operation";
                /** @description Words of a name or an email address, or a whole id. Without it, the most recent actors or targets. */
                search?: string;
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Every operation that matches, or about 20 actors or targets. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AuditFilterValues"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listOrgAuditFilterValues: {
        parameters: {
            query: {
                of: "actor" | "target" | "operation";
                /** @description Words of a name or an email address, or a whole id. Without it, the most recent actors or targets. */
                search?: string;
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Every operation that matches, or about 20 actors or targets. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AuditFilterValues"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listPlatformAuditFilterValues: {
        parameters: {
            query: {
                of: "actor" | "target" | "operation";
                /** @description Words of a name or an email address, or a whole id. Without it, the most recent actors or targets. */
                search?: string;
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Every operation that matches, or about 20 actors or targets. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AuditFilterValues"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    createBackup: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_instance_id: components["parameters"]["AppInstanceId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["BackupCreate"];
            };
        };
        responses: {
            /** @description Accepted. */
            202: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Backup"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    restoreBackup: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_instance_id: components["parameters"]["AppInstanceId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["BackupRestore"];
            };
        };
        responses: {
            /** @description Accepted. */
            202: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppInstance"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listBackups: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                app_instance_id?: components["parameters"]["InstanceFilter"];
                app_slug?: components["parameters"]["AppFilter"];
                status?: components["schemas"]["BackupStatus"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BackupPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getBackup: {
        parameters: {
            query?: {
                /** @description Seconds to hold the request open while there is nothing new. */
                wait?: components["parameters"]["Wait"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                backup_id: components["parameters"]["BackupId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The backup. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Backup"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    deleteBackup: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                backup_id: components["parameters"]["BackupId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Deleted. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            default: components["responses"]["Error"];
        };
    };
    reportWorkBackup: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                lease_id: components["parameters"]["LeaseId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["BackupReport"];
            };
        };
        responses: {
            /** @description The backup. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Backup"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listWorkDeletedBackups: {
        parameters: {
            query?: {
                limit?: number;
                /** @description Only those in this repository, and this operator's that failed. */
                repository_id?: components["schemas"]["RepositoryId"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The first to have been deleted. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BackupIds"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    reportWorkForgottenBackups: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["BackupIds"];
            };
        };
        responses: {
            /** @description Noted. Any that is not deleted is passed over. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            default: components["responses"]["Error"];
        };
    };
    getSeller: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The details. `name` is null until they are set. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Seller"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    putSeller: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["SellerPut"];
            };
        };
        responses: {
            /** @description The details. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Seller"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getBillingAccount: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The account. Every org has one. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BillingAccount"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    putBillingAccount: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["BillingAccountPut"];
            };
        };
        responses: {
            /** @description The account. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BillingAccount"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getBillingTerms: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The account. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BillingAccount"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    updateBillingTerms: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["BillingTermsPatch"];
            };
        };
        responses: {
            /** @description The account. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BillingAccount"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listCredits: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CreditPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listGrantedCredits: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CreditPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    grantCredit: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["CreditGrant"];
            };
        };
        responses: {
            /** @description Given. */
            201: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Credit"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    revokeCredit: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
                credit_id: components["parameters"]["CreditId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["BillingReason"];
            };
        };
        responses: {
            /** @description The credit. */
            200: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Credit"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listRates: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                /** @description Words of a unit, an app's slug or a SKU. */
                search?: components["parameters"]["RateSearch"];
                /** @description Only the org's own rates. */
                org_id?: components["schemas"]["Id"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RatePage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    createRate: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["RateCreate"];
            };
        };
        responses: {
            /** @description Added. */
            201: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Rate"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    endRate: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
            };
            path: {
                rate_id: components["parameters"]["RateId"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["RateEnd"];
            };
        };
        responses: {
            /** @description The rate. */
            200: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Rate"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listOrgRates: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                /** @description Words of a unit, an app's slug or a SKU. */
                search?: components["parameters"]["RateSearch"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RatePage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getBillingPeriod: {
        parameters: {
            query?: {
                /** @description Seconds to hold the request open while there is nothing new. */
                wait?: components["parameters"]["Wait"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                period: components["parameters"]["PeriodPath"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The period. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BillingPeriod"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    postBillingPeriod: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                period: components["parameters"]["PeriodPath"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Accepted. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BillingPeriod"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    putLedgerAdjustment: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                /** @description Any new UUID. */
                entry_id: components["schemas"]["Id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["LedgerAdjustmentPut"];
            };
        };
        responses: {
            /** @description The entry. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["LedgerEntry"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getPlatformService: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                app_slug: components["parameters"]["AppSlug"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The service. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PlatformService"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    putPlatformService: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                app_slug: components["parameters"]["AppSlug"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PlatformServicePut"];
            };
        };
        responses: {
            /** @description The service. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PlatformService"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    deletePlatformService: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                app_slug: components["parameters"]["AppSlug"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Ended. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            default: components["responses"]["Error"];
        };
    };
    getProjectBudget: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The budget. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Budget"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    putProjectBudget: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["BudgetPut"];
            };
        };
        responses: {
            /** @description The budget. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Budget"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    deleteProjectBudget: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Removed. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            default: components["responses"]["Error"];
        };
    };
    getOrgBudget: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The budget. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Budget"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    putOrgBudget: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["BudgetPut"];
            };
        };
        responses: {
            /** @description The budget. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Budget"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    deleteOrgBudget: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Removed. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            default: components["responses"]["Error"];
        };
    };
    getProjectSpending: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Up to now. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Spending"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getOrgSpending: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Up to now. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Spending"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getCustomerSpending: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Up to now. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Spending"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listProjectBillingHolds: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Those in force, newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BillingHoldPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listOrgBillingHolds: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Those in force, newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BillingHoldPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listPlatformBillingHolds: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Those in force, newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BillingHoldPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    suspendOrg: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["OrgSuspend"];
            };
        };
        responses: {
            /** @description The org. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Org"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    resumeOrg: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["OrgResume"];
            };
        };
        responses: {
            /** @description The org. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Org"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listApps: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                status?: components["parameters"]["CatalogStatusFilter"];
                category?: string;
                /** @description Words that must all be in the app's slug, name, publisher, category, description or links, in any case. */
                search?: string;
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description By slug. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getApp: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                app_slug: components["parameters"]["AppSlug"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The app. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["App"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listAppVersions: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                status?: components["parameters"]["CatalogStatusFilter"];
                /** @description Only previews, or none of them. */
                preview?: boolean;
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                app_slug: components["parameters"]["AppSlug"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Highest first, by semver. Of those that differ only after the `+`, the later published is first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppVersionPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getAppVersion: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                app_slug: components["parameters"]["AppSlug"];
                version: components["parameters"]["Version"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The version. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppVersion"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    putApp: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                app_slug: components["parameters"]["AppSlug"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["AppPut"];
            };
        };
        responses: {
            /** @description Updated. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["App"];
                };
            };
            /** @description Created. */
            201: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["App"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    publishAppVersion: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                app_slug: components["parameters"]["AppSlug"];
                version: components["parameters"]["Version"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["AppVersionPublish"];
            };
        };
        responses: {
            /** @description Already published with this body. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PublishedAppVersion"];
                };
            };
            /** @description Published. */
            201: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PublishedAppVersion"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    releaseAppVersion: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                app_slug: components["parameters"]["AppSlug"];
                version: components["parameters"]["Version"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The version. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppVersion"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    deprecateAppVersion: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                app_slug: components["parameters"]["AppSlug"];
                version: components["parameters"]["Version"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The version. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WithdrawnAppVersion"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    disableAppVersion: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                app_slug: components["parameters"]["AppSlug"];
                version: components["parameters"]["Version"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The version. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WithdrawnAppVersion"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listEvents: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                /** @description Seconds to hold the request open while there is nothing new. */
                wait?: components["parameters"]["Wait"];
                /** @description Where to begin when there is no `cursor`. */
                from?: components["parameters"]["EventsFrom"];
                /** @description Repeat it for several. */
                event_type?: components["parameters"]["EventTypeFilter"];
                app_instance_id?: components["parameters"]["InstanceFilter"];
                correlation_id?: components["parameters"]["CorrelationFilter"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Oldest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["EventPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listOrgEvents: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                /** @description Seconds to hold the request open while there is nothing new. */
                wait?: components["parameters"]["Wait"];
                /** @description Where to begin when there is no `cursor`. */
                from?: components["parameters"]["EventsFrom"];
                /** @description Repeat it for several. */
                event_type?: components["parameters"]["EventTypeFilter"];
                app_instance_id?: components["parameters"]["InstanceFilter"];
                correlation_id?: components["parameters"]["CorrelationFilter"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Oldest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["EventPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listPlatformEvents: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                /** @description Seconds to hold the request open while there is nothing new. */
                wait?: components["parameters"]["Wait"];
                /** @description Where to begin when there is no `cursor`. */
                from?: components["parameters"]["EventsFrom"];
                /** @description Repeat it for several. */
                event_type?: components["parameters"]["EventTypeFilter"];
                app_instance_id?: components["parameters"]["InstanceFilter"];
                correlation_id?: components["parameters"]["CorrelationFilter"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Oldest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["EventPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    streamEvents: {
        parameters: {
            query?: {
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                /** @description End the stream once this long has passed and it has caught up. */
                seconds?: number;
                /** @description Where to begin when there is no `cursor`. */
                from?: components["parameters"]["EventsFrom"];
                /** @description Repeat it for several. */
                event_type?: components["parameters"]["EventTypeFilter"];
                app_instance_id?: components["parameters"]["InstanceFilter"];
                correlation_id?: components["parameters"]["CorrelationFilter"];
            };
            header?: {
                /** @description It wins over `cursor`. */
                "Last-Event-ID"?: string;
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Each event has its cursor as `id`, its type as `event`, and its JSON as `data`. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/event-stream": string;
                };
            };
            default: components["responses"]["Error"];
        };
    };
    streamOrgEvents: {
        parameters: {
            query?: {
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                /** @description End the stream once this long has passed and it has caught up. */
                seconds?: number;
                /** @description Where to begin when there is no `cursor`. */
                from?: components["parameters"]["EventsFrom"];
                /** @description Repeat it for several. */
                event_type?: components["parameters"]["EventTypeFilter"];
                app_instance_id?: components["parameters"]["InstanceFilter"];
                correlation_id?: components["parameters"]["CorrelationFilter"];
            };
            header?: {
                /** @description It wins over `cursor`. */
                "Last-Event-ID"?: string;
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Each event has its cursor as `id`, its type as `event`, and its JSON as `data`. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/event-stream": string;
                };
            };
            default: components["responses"]["Error"];
        };
    };
    streamPlatformEvents: {
        parameters: {
            query?: {
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                /** @description End the stream once this long has passed and it has caught up. */
                seconds?: number;
                /** @description Where to begin when there is no `cursor`. */
                from?: components["parameters"]["EventsFrom"];
                /** @description Repeat it for several. */
                event_type?: components["parameters"]["EventTypeFilter"];
                app_instance_id?: components["parameters"]["InstanceFilter"];
                correlation_id?: components["parameters"]["CorrelationFilter"];
            };
            header?: {
                /** @description It wins over `cursor`. */
                "Last-Event-ID"?: string;
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Each event has its cursor as `id`, its type as `event`, and its JSON as `data`. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/event-stream": string;
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listFleetOperators: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FleetOperatorPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    createFleetOperator: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["FleetOperatorPut"];
            };
        };
        responses: {
            /** @description Registered. It needs a key. */
            201: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FleetOperator"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getFleetOperator: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                fleet_operator_id: components["parameters"]["FleetOperatorId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The fleet operator. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FleetOperator"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    putFleetOperator: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                fleet_operator_id: components["parameters"]["FleetOperatorId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["FleetOperatorPut"];
            };
        };
        responses: {
            /** @description The fleet operator. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FleetOperator"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    revokeFleetOperator: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                fleet_operator_id: components["parameters"]["FleetOperatorId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Revoked. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FleetOperator"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listFleetOperatorKeys: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                fleet_operator_id: components["parameters"]["FleetOperatorId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ApiKeyPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    createFleetOperatorKey: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
            };
            path: {
                fleet_operator_id: components["parameters"]["FleetOperatorId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ApiKeyCreate"];
            };
        };
        responses: {
            /** @description The key, whose token is shown only now. */
            201: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IssuedApiKey"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    revokeFleetOperatorKey: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                fleet_operator_id: components["parameters"]["FleetOperatorId"];
                key_id: components["parameters"]["KeyId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Revoked. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ApiKey"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listFleetProjects: {
        parameters: {
            query: {
                /** @description `work` is what can be claimed now, longest due first and on one page. When over 100 projects, and over `limit`, have some, each call looks at the next so many. `logs` is readers' requests for logs, on one page. For either, `wait` waits for some. `deleted_backups` is those whose data it has yet to remove. */
                having: "work" | "instances" | "logs" | "deleted_backups";
                /** @description Only these of its backends. Repeat it for several. */
                runtime_backend?: components["schemas"]["RuntimeBackend"][];
                /** @description With `work`, a feature that the operator supports. Repeat it for several. */
                feature?: components["schemas"]["NamedFeatures"];
                /** @description With `instances`, only the project of this one, even if it is deleted. */
                app_instance_id?: components["schemas"]["Id"];
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                /** @description Seconds to hold the request open while there is nothing new. */
                wait?: components["parameters"]["Wait"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The projects. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FleetProjectPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    createFleetProjectKey: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["FleetProjectKeyCreate"];
            };
        };
        responses: {
            /** @description The key. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FleetProjectKey"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listFleetUpgrades: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                app_slug?: components["parameters"]["AppFilter"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FleetUpgradePage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    createFleetUpgrade: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["FleetUpgradeCreate"];
            };
        };
        responses: {
            /** @description Accepted. */
            202: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FleetUpgrade"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    planFleetUpgrade: {
        parameters: {
            query: {
                app_slug: components["schemas"]["Slug"];
                /** @description Repeat it for several. */
                from_versions: components["schemas"]["Semver"][];
                to_version: components["schemas"]["Semver"];
                org_id?: components["parameters"]["OrgFilter"];
                /** @description A label as `key=value`. Repeat it to require several. */
                label?: components["parameters"]["InstanceLabelFilter"];
                on_failure?: "halt" | "rollback";
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Nothing has changed. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FleetUpgradePlan"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getFleetUpgrade: {
        parameters: {
            query?: {
                /** @description Seconds to hold the request open while there is nothing new. */
                wait?: components["parameters"]["Wait"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                fleet_upgrade_id: components["parameters"]["FleetUpgradeId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The fleet upgrade. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FleetUpgrade"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listFleetUpgradeInstances: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                state?: components["schemas"]["FleetUpgradeInstanceState"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                fleet_upgrade_id: components["parameters"]["FleetUpgradeId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Oldest instance first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FleetUpgradeInstancePage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    resumeFleetUpgrade: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                fleet_upgrade_id: components["parameters"]["FleetUpgradeId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Accepted. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FleetUpgrade"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    cancelFleetUpgrade: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                fleet_upgrade_id: components["parameters"]["FleetUpgradeId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Cancelled. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FleetUpgrade"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listAppGates: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                /** @description Words that must all be in an item's names, in any case. */
                search?: components["parameters"]["Search"];
                org_id?: components["parameters"]["OrgFilter"];
                state?: components["schemas"]["PromiseState"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppGatePage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    resolveAppGate: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                promise_id: components["parameters"]["PromiseId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PromiseResolve"];
            };
        };
        responses: {
            /** @description Settled, by this request or before it. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PromiseSettlement"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    rejectAppGate: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                promise_id: components["parameters"]["PromiseId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PromiseReject"];
            };
        };
        responses: {
            /** @description Settled, by this request or before it. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PromiseSettlement"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listProjectGroupMemberships: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["GroupMembershipPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    putProjectGroupMembership: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ProjectGroupMembershipPut"];
            };
        };
        responses: {
            /** @description The membership. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["GroupMembership"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listOrgGroupMemberships: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["GroupMembershipPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    putOrgGroupMembership: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["OrgGroupMembershipPut"];
            };
        };
        responses: {
            /** @description The membership. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["GroupMembership"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listPlatformGroupMemberships: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["GroupMembershipPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    putPlatformGroupMembership: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PlatformGroupMembershipPut"];
            };
        };
        responses: {
            /** @description The membership. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["GroupMembership"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getProjectGroupMembership: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                group_membership_id: components["parameters"]["GroupMembershipId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The membership. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["GroupMembership"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    deleteProjectGroupMembership: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                group_membership_id: components["parameters"]["GroupMembershipId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The group has no role here. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            default: components["responses"]["Error"];
        };
    };
    getOrgGroupMembership: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
                group_membership_id: components["parameters"]["GroupMembershipId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The membership. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["GroupMembership"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    deleteOrgGroupMembership: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
                group_membership_id: components["parameters"]["GroupMembershipId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The group has no role here. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            default: components["responses"]["Error"];
        };
    };
    getPlatformGroupMembership: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                group_membership_id: components["parameters"]["GroupMembershipId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The membership. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["GroupMembership"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    deletePlatformGroupMembership: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                group_membership_id: components["parameters"]["GroupMembershipId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The group has no role here. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            default: components["responses"]["Error"];
        };
    };
    getMe: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Who the token belongs to, and the roles that it carries. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Me"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listMyKeys: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ApiKeyPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    revokeMyKey: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                key_id: components["parameters"]["KeyId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Revoked, from the next request on. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ApiKey"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listUsers: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                /** @description Words that must all be in an item's names, in any case. */
                search?: components["parameters"]["Search"];
                subject?: string;
                /** @description In any letter case. */
                email?: string;
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["UserPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    createUser: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["UserCreate"];
            };
        };
        responses: {
            /** @description The user. */
            201: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getUser: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                user_id: components["parameters"]["UserId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The user. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listUserKeys: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                user_id: components["parameters"]["UserId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ApiKeyPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    createUserKey: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
            };
            path: {
                user_id: components["parameters"]["UserId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ApiKeyCreate"];
            };
        };
        responses: {
            /** @description The key, with its token. Only a repeat with the same idempotency key shows it again. */
            201: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IssuedApiKey"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    revokeUserKey: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                user_id: components["parameters"]["UserId"];
                key_id: components["parameters"]["KeyId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Revoked, from the next request on. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ApiKey"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listServiceAccounts: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                /** @description Words that must all be in an item's names, in any case. */
                search?: components["parameters"]["Search"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ServiceAccountPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    createServiceAccount: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ServiceAccountCreate"];
            };
        };
        responses: {
            /** @description The account. It has no key yet. */
            201: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ServiceAccount"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getServiceAccount: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                service_account_id: components["parameters"]["ServiceAccountId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The account. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ServiceAccount"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    revokeServiceAccount: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                service_account_id: components["parameters"]["ServiceAccountId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Revoked. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ServiceAccount"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listServiceAccountKeys: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                service_account_id: components["parameters"]["ServiceAccountId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ApiKeyPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    createServiceAccountKey: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                service_account_id: components["parameters"]["ServiceAccountId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ApiKeyCreate"];
            };
        };
        responses: {
            /** @description The key, with its token. Only a repeat with the same idempotency key shows it again. */
            201: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IssuedApiKey"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    revokeServiceAccountKey: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                service_account_id: components["parameters"]["ServiceAccountId"];
                key_id: components["parameters"]["KeyId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Revoked, from the next request on. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ApiKey"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listAllInstallations: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                org_id?: components["parameters"]["OrgFilter"];
                app_slug?: components["parameters"]["AppFilter"];
                /** @description `installed` is neither activated nor suspended, and `activated` is not suspended. */
                state?: "installed" | "activated" | "suspended";
                /** @description Words that must all be in the names or slugs of the app, the project and the org, in any case. */
                search?: string;
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["InstallationSummaryPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listInstallationDrift: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                org_id?: components["parameters"]["OrgFilter"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description By project and app. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["InstallationDriftPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    forceInstallApp: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_slug: components["parameters"]["AppSlug"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["InstallationOverride"];
            };
        };
        responses: {
            /** @description Installed. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["InstallationSummary"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    forceActivateApp: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_slug: components["parameters"]["AppSlug"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ActivationOverride"];
            };
        };
        responses: {
            /** @description The installation. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["InstallationSummary"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    suspendApp: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_slug: components["parameters"]["AppSlug"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["InstallationOverride"];
            };
        };
        responses: {
            /** @description The installation. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["InstallationSummary"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    resumeApp: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_slug: components["parameters"]["AppSlug"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["InstallationResume"];
            };
        };
        responses: {
            /** @description The installation. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["InstallationSummary"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    forceUninstallApp: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_slug: components["parameters"]["AppSlug"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["InstallationOverride"];
            };
        };
        responses: {
            /** @description Uninstalled. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            default: components["responses"]["Error"];
        };
    };
    receiveCentralNotification: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["CentralNotification"];
            };
        };
        responses: {
            /** @description Received. Central need not send it again. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CentralNotificationResult"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listInstallations: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description All of them, by app. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["InstallationListReply"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getInstallation: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_slug: components["parameters"]["InstalledAppSlug"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The installation. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["InstallationReply"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    installApp: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_slug: components["parameters"]["InstalledAppSlug"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Central wants the browser first. Nothing has changed yet. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RedirectReply"];
                };
            };
            /** @description Installed. */
            201: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["InstallationReply"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    uninstallApp: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_slug: components["parameters"]["InstalledAppSlug"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Uninstalled, or central wants the browser first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ActionReply"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    updateInstallation: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_slug: components["parameters"]["InstalledAppSlug"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["InstallationUpdate"];
            };
        };
        responses: {
            /** @description The installation. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["InstallationReply"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    activateApp: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_slug: components["parameters"]["InstalledAppSlug"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["PlanChoice"];
            };
        };
        responses: {
            /** @description Activated, or central wants the browser first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ActionReply"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    returnFromCheckout: {
        parameters: {
            query?: {
                action?: string[];
                status?: string[];
                state?: string[];
                proof?: string[];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_slug: components["parameters"]["InstalledAppSlug"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description To the project's page after an uninstall, the app's setup after an activation, else the app's page. */
            302: {
                headers: {
                    Location?: string;
                    [name: string]: unknown;
                };
                content?: never;
            };
            default: components["responses"]["ErrorPage"];
        };
    };
    completeCheckout: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_slug: components["parameters"]["InstalledAppSlug"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["CheckoutCallback"];
            };
        };
        responses: {
            /** @description The action is completed or cancelled. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CheckoutResultReply"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    restartAppInstance: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_instance_id: components["parameters"]["AppInstanceId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Accepted. */
            202: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppInstance"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    rotateAppInstanceCredentials: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_instance_id: components["parameters"]["AppInstanceId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Accepted. */
            202: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppInstance"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    runAppInstanceAction: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_instance_id: components["parameters"]["AppInstanceId"];
                action_name: components["parameters"]["ActionName"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ActionRun"];
            };
        };
        responses: {
            /** @description Accepted. */
            202: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppInstance"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getAppInstanceOperation: {
        parameters: {
            query?: {
                /** @description Seconds to wait for it to end. */
                wait?: number;
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_instance_id: components["parameters"]["AppInstanceId"];
                operation_id: components["parameters"]["OperationId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The operation. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OperationDetail"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listAppInstances: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                /** @description Repeat it for several. Left out, every status but `deleted`. */
                status?: components["parameters"]["InstanceStatusFilter"];
                app_slug?: components["parameters"]["AppFilter"];
                app_version?: components["parameters"]["InstanceVersionFilter"];
                /** @description A label as `key=value`. Repeat it to require several. */
                label?: components["parameters"]["InstanceLabelFilter"];
                operator_service_account_id?: components["parameters"]["InstanceOperatorFilter"];
                artifact_digest?: components["parameters"]["InstanceDigestFilter"];
                /** @description Only those that need attention, or with false only the others. */
                attention?: components["parameters"]["InstanceAttentionFilter"];
                /** @description Words that must all be in the instance's name, its id or its app's slug, in any case. Across projects, the names of its project and org count too. */
                search?: components["parameters"]["InstanceSearch"];
                /** @description Only those that use this instance or shared runtime. */
                linked_to?: components["parameters"]["InstanceLinkFilter"];
                /** @description Whether it waits for GPUs. */
                queued?: components["parameters"]["InstanceQueueFilter"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppInstancePage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    createAppInstance: {
        parameters: {
            query?: {
                /** @description Run every check and store nothing. */
                dry_run?: boolean;
            };
            header?: {
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["AppInstanceCreate"];
            };
        };
        responses: {
            /** @description The dry run passed. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppInstanceDryRun"];
                };
            };
            /** @description Accepted. */
            202: {
                headers: {
                    /** @description Present when an earlier request with this key made the instance. */
                    "Idempotent-Replayed"?: "true";
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppInstance"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getAppInstance: {
        parameters: {
            query?: {
                /** @description Seconds to hold the request open while there is nothing new. */
                wait?: components["parameters"]["Wait"];
                /** @description With `wait`, answer once `revision` is above this. Left out, wait for the next change. */
                after_revision?: number;
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_instance_id: components["parameters"]["AppInstanceId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The instance, changed or not. A deleted one stays readable. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppInstance"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    deleteAppInstance: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_instance_id: components["parameters"]["AppInstanceId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Accepted. */
            202: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppInstance"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    updateAppInstance: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_instance_id: components["parameters"]["AppInstanceId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["AppInstanceUpdate"];
            };
        };
        responses: {
            /** @description The instance. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppInstance"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listAppInstanceOperations: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_instance_id: components["parameters"]["AppInstanceId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OperationPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getAppInstanceActions: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_instance_id: components["parameters"]["AppInstanceId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Nothing has changed. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["InstanceActions"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    countAppInstances: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The counts. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["InstanceCounts"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listOperators: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OperatorNamePage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    assignAppInstanceOperator: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_instance_id: components["parameters"]["AppInstanceId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["OperatorAssignment"];
            };
        };
        responses: {
            /** @description The instance. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppInstance"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    retryAppInstance: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_instance_id: components["parameters"]["AppInstanceId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Accepted. */
            202: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppInstance"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    upgradeAppInstance: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_instance_id: components["parameters"]["AppInstanceId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["AppInstanceUpgrade"];
            };
        };
        responses: {
            /** @description Accepted. */
            202: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppInstance"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    previewAppInstanceUpgrade: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_instance_id: components["parameters"]["AppInstanceId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["AppInstanceUpgrade"];
            };
        };
        responses: {
            /** @description The upgrade would be accepted. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["UpgradePreview"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    rollBackAppInstance: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_instance_id: components["parameters"]["AppInstanceId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Accepted. */
            202: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppInstance"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    stopAppInstance: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_instance_id: components["parameters"]["AppInstanceId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Accepted. */
            202: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppInstance"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    startAppInstance: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_instance_id: components["parameters"]["AppInstanceId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Accepted. */
            202: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppInstance"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    revealAppInstanceCredentials: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_instance_id: components["parameters"]["AppInstanceId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description By name. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RevealedCredentials"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    forceDeleteAppInstance: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_instance_id: components["parameters"]["AppInstanceId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ForceDelete"];
            };
        };
        responses: {
            /** @description Deleted. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppInstance"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listAllAppInstances: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                org_id?: components["parameters"]["OrgFilter"];
                /** @description Repeat it for several. Left out, every status but `deleted`. */
                status?: components["parameters"]["InstanceStatusFilter"];
                app_slug?: components["parameters"]["AppFilter"];
                app_version?: components["parameters"]["InstanceVersionFilter"];
                /** @description A label as `key=value`. Repeat it to require several. */
                label?: components["parameters"]["InstanceLabelFilter"];
                operator_service_account_id?: components["parameters"]["InstanceOperatorFilter"];
                artifact_digest?: components["parameters"]["InstanceDigestFilter"];
                /** @description Only those that need attention, or with false only the others. */
                attention?: components["parameters"]["InstanceAttentionFilter"];
                /** @description Words that must all be in the instance's name, its id or its app's slug, in any case. Across projects, the names of its project and org count too. */
                search?: components["parameters"]["InstanceSearch"];
                /** @description Whether it waits for GPUs. */
                queued?: components["parameters"]["InstanceQueueFilter"];
                /** @description Only this operator's, which may be a fleet operator. */
                operator_id?: components["schemas"]["Id"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FleetInstancePage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listProjectInvitations: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["InvitationPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    createProjectInvitation: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ProjectInvitationCreate"];
            };
        };
        responses: {
            /** @description The invitation, with its token. */
            201: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IssuedInvitation"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listOrgInvitations: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["InvitationPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    createOrgInvitation: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["OrgInvitationCreate"];
            };
        };
        responses: {
            /** @description The invitation, with its token. */
            201: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IssuedInvitation"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listPlatformInvitations: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["InvitationPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    createPlatformInvitation: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PlatformInvitationCreate"];
            };
        };
        responses: {
            /** @description The invitation, with its token. */
            201: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IssuedInvitation"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    revokeProjectInvitation: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                invitation_id: components["parameters"]["InvitationId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The invitation. One that has ended is left as it is, so if its `state` is `accepted` the role stands. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Invitation"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    revokeOrgInvitation: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
                invitation_id: components["parameters"]["InvitationId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The invitation. One that has ended is left as it is, so if its `state` is `accepted` the role stands. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Invitation"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    revokePlatformInvitation: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                invitation_id: components["parameters"]["InvitationId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The invitation. One that has ended is left as it is, so if its `state` is `accepted` the role stands. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Invitation"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    previewInvitation: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["InvitationToken"];
            };
        };
        responses: {
            /** @description The offer, which may have ended. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["InvitationPreview"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    acceptInvitation: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["InvitationToken"];
            };
        };
        responses: {
            /** @description The caller's membership. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Membership"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    signUpByInvitation: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["InvitationSignUp"];
            };
        };
        responses: {
            /** @description The new user's key, with its token, and their membership. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FirstApiKey"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listOrgInvoices: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                period?: components["parameters"]["PeriodFilter"];
                org_id?: components["parameters"]["OrgFilter"];
                status?: components["schemas"]["InvoiceStatus"];
                /** @description Only those that are open and due. */
                overdue?: boolean;
                /** @description Words of the reference, or of the customer's name. */
                search?: string;
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first, without their lines. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["InvoiceSummaryPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listPlatformInvoices: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                period?: components["parameters"]["PeriodFilter"];
                org_id?: components["parameters"]["OrgFilter"];
                status?: components["schemas"]["InvoiceStatus"];
                /** @description Only those that are open and due. */
                overdue?: boolean;
                /** @description Words of the reference, or of the customer's name. */
                search?: string;
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first, without their lines. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["InvoiceSummaryPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getOrgInvoice: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
                invoice_id: components["parameters"]["InvoiceId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The invoice. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Invoice"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getPlatformInvoice: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                invoice_id: components["parameters"]["InvoiceId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The invoice. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Invoice"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listOrgInvoiceLines: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
                invoice_id: components["parameters"]["InvoiceId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description In the invoice's order. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["InvoiceLinePage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listPlatformInvoiceLines: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                invoice_id: components["parameters"]["InvoiceId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description In the invoice's order. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["InvoiceLinePage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getOrgInvoicePdf: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
                invoice_id: components["parameters"]["InvoiceId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The document. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/pdf": string;
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getPlatformInvoicePdf: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                invoice_id: components["parameters"]["InvoiceId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The document. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/pdf": string;
                };
            };
            default: components["responses"]["Error"];
        };
    };
    issueInvoices: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description One for each currency that had charges which no invoice had, so perhaps none. */
            201: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IssuedInvoices"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    voidInvoice: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
            };
            path: {
                invoice_id: components["parameters"]["InvoiceId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["BillingReason"];
            };
        };
        responses: {
            /** @description The invoice. */
            200: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Invoice"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    writeOffInvoice: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
            };
            path: {
                invoice_id: components["parameters"]["InvoiceId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["BillingReason"];
            };
        };
        responses: {
            /** @description The invoice. */
            200: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Invoice"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    recordPayment: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
            };
            path: {
                invoice_id: components["parameters"]["InvoiceId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PaymentCreate"];
            };
        };
        responses: {
            /** @description The invoice, which is `paid` once nothing remains. */
            201: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Invoice"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    reversePayment: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
            };
            path: {
                invoice_id: components["parameters"]["InvoiceId"];
                payment_id: components["parameters"]["PaymentId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["BillingReason"];
            };
        };
        responses: {
            /** @description The invoice, which is open again. */
            200: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Invoice"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getRevenue: {
        parameters: {
            query?: {
                /** @description How many periods, up to the present one. */
                months?: number;
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description By currency. None is converted. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Revenue"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getLinkOptions: {
        parameters: {
            query: {
                app_slug: components["schemas"]["Slug"];
                versions?: components["schemas"]["VersionRange"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description What there is to link, and what could be created. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["LinkOptions"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getAppInstanceLogs: {
        parameters: {
            query?: {
                /** @description Only this member's. */
                member_id?: components["parameters"]["LogMember"];
                /** @description How many of the lines that are there already, from the end of each member's log. */
                tail?: components["parameters"]["LogTail"];
                /** @description Leave out the lines that are known to be older than this. */
                since?: components["parameters"]["LogSince"];
                /** @description Read each member's run before its last crash. */
                previous?: boolean;
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_instance_id: components["parameters"]["AppInstanceId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Oldest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Logs"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    followAppInstanceLogs: {
        parameters: {
            query?: {
                /** @description Only this member's. */
                member_id?: components["parameters"]["LogMember"];
                /** @description How many of the lines that are there already, from the end of each member's log. */
                tail?: components["parameters"]["LogTail"];
                /** @description Leave out the lines that are known to be older than this. */
                since?: components["parameters"]["LogSince"];
                /** @description The last `next_cursor`. The filters of the first request then hold. */
                cursor?: string;
                /** @description Seconds to hold the request open while there is nothing new. */
                wait?: components["parameters"]["Wait"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_instance_id: components["parameters"]["AppInstanceId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The next lines. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["LogFeed"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    streamAppInstanceLogs: {
        parameters: {
            query?: {
                /** @description Only this member's. */
                member_id?: components["parameters"]["LogMember"];
                /** @description How many of the lines that are there already, from the end of each member's log. */
                tail?: components["parameters"]["LogTail"];
                /** @description Leave out the lines that are known to be older than this. */
                since?: components["parameters"]["LogSince"];
                /** @description End the stream once this long has passed. */
                seconds?: number;
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_instance_id: components["parameters"]["AppInstanceId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Each message's `data` is a `LogLine`. The event `end` says that the instance is deleted, and `error` has an `Error`. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/event-stream": string;
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getAppInstanceFailureLog: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_instance_id: components["parameters"]["AppInstanceId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description It has no `failed_at` and no lines if no failure has left any. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FailureLog"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    claimLogReads: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["LogReadClaim"];
            };
        };
        responses: {
            /** @description Oldest first. Empty if the wait ended without any. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["LogReads"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    sendLogBatch: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                log_read_id: components["parameters"]["LogReadId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["LogBatch"];
            };
        };
        responses: {
            /** @description Whether it was taken. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["LogBatchResult"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    heartbeatLogRead: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                log_read_id: components["parameters"]["LogReadId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["LogReadHeartbeat"];
            };
        };
        responses: {
            /** @description How the read stands. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["LogReadState"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    putFailureLog: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_instance_id: components["parameters"]["AppInstanceId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["FailureLogPut"];
            };
        };
        responses: {
            /** @description Kept. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            default: components["responses"]["Error"];
        };
    };
    getMaintenanceWindow: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The window, which is null until one is set. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Maintenance"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    putMaintenanceWindow: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["MaintenanceWindow"];
            };
        };
        responses: {
            /** @description The window. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Maintenance"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    deleteMaintenanceWindow: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description There is no window. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Maintenance"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listScheduledUpgrades: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                app_instance_id?: components["parameters"]["InstanceFilter"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Oldest instance first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ScheduledUpgradePage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    takeScheduledUpgrade: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                scheduled_upgrade_id: components["parameters"]["ScheduledUpgradeId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Accepted. */
            202: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppInstance"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    postponeScheduledUpgrade: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                scheduled_upgrade_id: components["parameters"]["ScheduledUpgradeId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Postponement"];
            };
        };
        responses: {
            /** @description The upgrade, with its new time. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ScheduledUpgrade"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listMembers: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                component_key?: components["schemas"]["Slug"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_instance_id: components["parameters"]["AppInstanceId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Oldest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MemberPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getMember: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_instance_id: components["parameters"]["AppInstanceId"];
                member_id: components["schemas"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The member. One that has been removed is 404. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Member"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listMemberOperations: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_instance_id: components["parameters"]["AppInstanceId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MemberOperationPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    createMemberOperation: {
        parameters: {
            query?: never;
            header?: {
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_instance_id: components["parameters"]["AppInstanceId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["MemberOperationCreate"];
            };
        };
        responses: {
            /** @description Accepted. */
            202: {
                headers: {
                    /** @description Present when an earlier request with this key began it. */
                    "Idempotent-Replayed"?: "true";
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MemberOperation"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getMemberOperation: {
        parameters: {
            query?: {
                /** @description Seconds to hold the request open while there is nothing new. */
                wait?: components["parameters"]["Wait"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_instance_id: components["parameters"]["AppInstanceId"];
                operation_id: components["schemas"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The operation. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MemberOperation"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listProjectMemberships: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                /** @description Words that must all be in an item's names, in any case. */
                search?: components["parameters"]["Search"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MembershipPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listOrgMemberships: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                /** @description Words that must all be in an item's names, in any case. */
                search?: components["parameters"]["Search"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MembershipPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listPlatformMemberships: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                /** @description Words that must all be in an item's names, in any case. */
                search?: components["parameters"]["Search"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MembershipPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getProjectMembership: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                user_id: components["parameters"]["UserId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The membership. One that comes from breaking glass is only in the list. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Membership"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    putProjectMembership: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                user_id: components["parameters"]["UserId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ProjectMembershipPut"];
            };
        };
        responses: {
            /** @description The membership. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Membership"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    deleteProjectMembership: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                user_id: components["parameters"]["UserId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The user has no membership here. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            default: components["responses"]["Error"];
        };
    };
    getOrgMembership: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
                user_id: components["parameters"]["UserId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The membership. One that comes from breaking glass is only in the list. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Membership"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    putOrgMembership: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
                user_id: components["parameters"]["UserId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["OrgMembershipPut"];
            };
        };
        responses: {
            /** @description The membership. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Membership"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    deleteOrgMembership: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
                user_id: components["parameters"]["UserId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The user has no membership here. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            default: components["responses"]["Error"];
        };
    };
    getPlatformMembership: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                user_id: components["parameters"]["UserId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The membership. One that comes from breaking glass is only in the list. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Membership"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    putPlatformMembership: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                user_id: components["parameters"]["UserId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PlatformMembershipPut"];
            };
        };
        responses: {
            /** @description The membership. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Membership"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    deletePlatformMembership: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                user_id: components["parameters"]["UserId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The user has no membership here. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            default: components["responses"]["Error"];
        };
    };
    breakGlassOrg: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["BreakGlass"];
            };
        };
        responses: {
            /** @description The membership. It replaces the caller's earlier one of this kind. */
            201: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Membership"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    breakGlassProject: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["BreakGlass"];
            };
        };
        responses: {
            /** @description The membership. It replaces the caller's earlier one of this kind. */
            201: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Membership"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    previewOffBoarding: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description As things are now. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OffBoardingPreview"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getOffBoarding: {
        parameters: {
            query?: {
                /** @description Seconds to hold the request open while there is nothing new. */
                wait?: components["parameters"]["Wait"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The off-boarding. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OffBoarding"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    startOffBoarding: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["OffBoardingStart"];
            };
        };
        responses: {
            /** @description It is under way. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OffBoarding"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    cancelOffBoarding: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Cancelled. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OffBoarding"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    previewAnyOffBoarding: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description As things are now. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OffBoardingPreview"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getAnyOffBoarding: {
        parameters: {
            query?: {
                /** @description Seconds to hold the request open while there is nothing new. */
                wait?: components["parameters"]["Wait"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The off-boarding. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OffBoarding"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    startAnyOffBoarding: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PlatformOffBoardingStart"];
            };
        };
        responses: {
            /** @description It is under way. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OffBoarding"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    cancelAnyOffBoarding: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Cancelled. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OffBoarding"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listOffBoardings: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                status?: components["schemas"]["OffBoardingStatus"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OffBoardingPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    exportOrg: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description One JSON object on each line, `{type, data}`, with `project_id` for what is a project's. The last has the type `end`. An export that fails halfway is cut off. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/x-ndjson": string;
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listAllOperators: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                /** @description Words that must all be in an item's names, in any case. */
                search?: components["parameters"]["Search"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. One that is revoked is listed while it has instances. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OperatorPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getOperator: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                /** @description A fleet operator's, or a project operator's service account's. */
                operator_id: components["parameters"]["OperatorId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The operator. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Operator"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    cordonOperator: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                /** @description A fleet operator's, or a project operator's service account's. */
                operator_id: components["parameters"]["OperatorId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The operator. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Operator"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    uncordonOperator: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                /** @description A fleet operator's, or a project operator's service account's. */
                operator_id: components["parameters"]["OperatorId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The operator. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Operator"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getOperatorDrain: {
        parameters: {
            query?: {
                /** @description As in a recovery. */
                fenced?: boolean;
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                /** @description A fleet operator's, or a project operator's service account's. */
                operator_id: components["parameters"]["OperatorId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The operator, and the instances that it still has. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Drain"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    drainOperator: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                /** @description A fleet operator's, or a project operator's service account's. */
                operator_id: components["parameters"]["OperatorId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The operator, and the instances that it still has. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Drain"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    recoverOperator: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                /** @description A fleet operator's, or a project operator's service account's. */
                operator_id: components["parameters"]["OperatorId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Recovery"];
            };
        };
        responses: {
            /** @description The operator, and the instances that it still has. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Drain"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    removeOperatorWorkloads: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                /** @description A fleet operator's, or a project operator's service account's. */
                operator_id: components["parameters"]["OperatorId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["WorkloadRemoval"];
            };
        };
        responses: {
            /** @description The operator. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Operator"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getCapacity: {
        parameters: {
            query?: {
                /** @description Of the one member that is to fit. */
                gpus?: number;
                /** @description Only where this app is taken. */
                app_slug?: components["schemas"]["Slug"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The places that operators serve for this project. It does not look at policy or quotas. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Rooms"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    reportOperatorStatus: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["OperatorStatus"];
            };
        };
        responses: {
            /** @description Empty if the wait ended without any. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CleanUps"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    reportFleetStatus: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["OperatorStatus"];
            };
        };
        responses: {
            /** @description Empty if the wait ended without any. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CleanUps"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listAllPlans: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                status?: components["parameters"]["PlanStatusFilter"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PlanPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listPlans: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                status?: components["parameters"]["PlanStatusFilter"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                app_slug: components["parameters"]["AppSlug"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PlanPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getPlan: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                app_slug: components["parameters"]["AppSlug"];
                plan_key: components["parameters"]["PlanKey"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The plan. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Plan"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    putPlan: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                app_slug: components["parameters"]["AppSlug"];
                plan_key: components["parameters"]["PlanKey"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PlanPut"];
            };
        };
        responses: {
            /** @description The plan. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SavedPlan"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    deletePlan: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                app_slug: components["parameters"]["AppSlug"];
                plan_key: components["parameters"]["PlanKey"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Deleted. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            default: components["responses"]["Error"];
        };
    };
    retirePlan: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                app_slug: components["parameters"]["AppSlug"];
                plan_key: components["parameters"]["PlanKey"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The plan. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Plan"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getPlanOffers: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_slug: components["parameters"]["AppSlug"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The active plans, and the project's own even if it is retired. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PlanOffers"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listProjectPlanSubscriptions: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                app_slug?: components["parameters"]["AppFilter"];
                plan?: components["schemas"]["Slug"];
                /** @description Those that an uninstall has ended too. */
                include_ended?: boolean;
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PlanSubscriptionPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listOrgPlanSubscriptions: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                app_slug?: components["parameters"]["AppFilter"];
                plan?: components["schemas"]["Slug"];
                /** @description Those that an uninstall has ended too. */
                include_ended?: boolean;
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PlanSubscriptionPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listPlatformPlanSubscriptions: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                app_slug?: components["parameters"]["AppFilter"];
                plan?: components["schemas"]["Slug"];
                /** @description Those that an uninstall has ended too. */
                include_ended?: boolean;
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PlanSubscriptionPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getPlanSubscription: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_slug: components["parameters"]["AppSlug"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The subscription. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PlanSubscription"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    putPlanSubscription: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_slug: components["parameters"]["AppSlug"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PlanSubscriptionPut"];
            };
        };
        responses: {
            /** @description The subscription. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PlanSubscription"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listProjectSubscriptionCharges: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                period?: components["parameters"]["PeriodFilter"];
                app_slug?: components["parameters"]["AppFilter"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Oldest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SubscriptionChargePage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listOrgSubscriptionCharges: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                period?: components["parameters"]["PeriodFilter"];
                app_slug?: components["parameters"]["AppFilter"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Oldest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SubscriptionChargePage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listPlatformSubscriptionCharges: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                period?: components["parameters"]["PeriodFilter"];
                app_slug?: components["parameters"]["AppFilter"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Oldest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SubscriptionChargePage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listEntitlements: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["EntitlementPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getEntitlement: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_slug: components["parameters"]["AppSlug"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The entitlement. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Entitlement"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    putEntitlement: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_slug: components["parameters"]["AppSlug"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["EntitlementPut"];
            };
        };
        responses: {
            /** @description The entitlement. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Entitlement"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getEffectivePolicy: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_slug: components["parameters"]["AppSlug"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The policy for this app in this project. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["EffectivePolicy"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getAppAvailability: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_slug: components["parameters"]["AppSlug"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description What the entitlement and policy say of this app in this project. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppAvailability"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getGlobalPolicy: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The layer. It is empty until it is set. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Policy"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    putGlobalPolicy: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Policy"];
            };
        };
        responses: {
            /** @description The layer. It holds from the next request on. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Policy"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getTenantPolicy: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The layer. It is empty until it is set. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Policy"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    putTenantPolicy: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Policy"];
            };
        };
        responses: {
            /** @description The layer. It holds from the next request on. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Policy"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listPromises: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                /** @description Words that must all be in an item's names, in any case. */
                search?: components["parameters"]["Search"];
                projectId?: components["schemas"]["Id"];
                state?: components["schemas"]["PromiseState"];
                /** @description Only the gates of instances, or only the other promises. */
                kind?: "gate" | "standalone";
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_slug: components["parameters"]["OrgSlug"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DurablePromisePage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    createPromise: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_slug: components["parameters"]["OrgSlug"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PromiseCreate"];
            };
        };
        responses: {
            /** @description The same request with this key made it before. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DurablePromise"];
                };
            };
            /** @description Created. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DurablePromise"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getPromise: {
        parameters: {
            query?: {
                /** @description Seconds to hold the request open while there is nothing new. */
                wait?: components["parameters"]["Wait"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_slug: components["parameters"]["OrgSlug"];
                /** @description `id:` and the promise's id, or `key:` and its key, percent-encoded. */
                identifier: components["parameters"]["PromiseIdentifier"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Settled, or still pending when the wait ended. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DurablePromise"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    resolvePromise: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_slug: components["parameters"]["OrgSlug"];
                /** @description `id:` and the promise's id, or `key:` and its key, percent-encoded. */
                identifier: components["parameters"]["PromiseIdentifier"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PromiseResolve"];
            };
        };
        responses: {
            /** @description Settled, by this request or before it. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PromiseSettlement"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    rejectPromise: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_slug: components["parameters"]["OrgSlug"];
                /** @description `id:` and the promise's id, or `key:` and its key, percent-encoded. */
                identifier: components["parameters"]["PromiseIdentifier"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PromiseReject"];
            };
        };
        responses: {
            /** @description Settled, by this request or before it. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PromiseSettlement"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    cancelPromise: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_slug: components["parameters"]["OrgSlug"];
                /** @description `id:` and the promise's id, or `key:` and its key, percent-encoded. */
                identifier: components["parameters"]["PromiseIdentifier"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Settled, by this request or before it. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PromiseSettlement"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getRegistry: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The registry. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Registry"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getRegistryToken: {
        parameters: {
            query?: {
                /** @description `repository:<name>:<actions>`. Repeat it for several. */
                scope?: string[];
                /** @description Ignored. */
                service?: string;
                /** @description Ignored. */
                account?: string;
                /** @description Ignored. */
                client_id?: string;
                /** @description Ignored. */
                offline_token?: string;
            };
            header?: {
                /** @description `Basic`, with the credential. */
                Authorization?: string;
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The token. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RegistryToken"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listSharedRuntimes: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SharedRuntimePage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    createSharedRuntime: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["SharedRuntimeCreate"];
            };
        };
        responses: {
            /** @description Shared. */
            201: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SharedRuntime"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listShareableInstances: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                /** @description Words that must all be in the instance's name, its id or its app's slug, in any case. Across projects, the names of its project and org count too. */
                search?: components["parameters"]["InstanceSearch"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FleetInstancePage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getSharedRuntime: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
                shared_runtime_id: components["parameters"]["SharedRuntimeId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The shared runtime. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SharedRuntime"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    deleteSharedRuntime: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
                shared_runtime_id: components["parameters"]["SharedRuntimeId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Deleted. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            default: components["responses"]["Error"];
        };
    };
    updateSharedRuntime: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
                shared_runtime_id: components["parameters"]["SharedRuntimeId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["SharedRuntimeUpdate"];
            };
        };
        responses: {
            /** @description The shared runtime. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SharedRuntime"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listAttachments: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AttachmentPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listSharedRuntimeOffers: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. One that allows any project is not here, since its id is what lets a project in. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SharedRuntimeOfferPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getAttachment: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                shared_runtime_id: components["parameters"]["SharedRuntimeId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description It is 404 unless the project is attached. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Attachment"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    attachSharedRuntime: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                shared_runtime_id: components["parameters"]["SharedRuntimeId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Attached. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Attachment"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    detachSharedRuntime: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                shared_runtime_id: components["parameters"]["SharedRuntimeId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Detached. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            default: components["responses"]["Error"];
        };
    };
    revealSharedRuntimeCredentials: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                shared_runtime_id: components["parameters"]["SharedRuntimeId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description By name. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RevealedCredentials"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getSignInOptions: {
        parameters: {
            query?: never;
            header?: {
                /** @description Demo users are given only for a loopback name. */
                Host?: string;
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The ways to sign in. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SignInOptions"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    redeemSignInCode: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["SignInCode"];
            };
        };
        responses: {
            /** @description The tokens. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SignInTokens"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    renewSignIn: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["SignInRefreshToken"];
            };
        };
        responses: {
            /** @description The tokens. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SignInTokens"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    revokeSignIn: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["SignInRefreshToken"];
            };
        };
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            default: components["responses"]["Error"];
        };
    };
    getMyPermissions: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The operations. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Permissions"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getOrgPermissions: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The operations. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Permissions"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getProjectPermissions: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The operations. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Permissions"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getHealth: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: components["responses"]["Probe"];
            default: components["responses"]["Error"];
        };
    };
    getReadiness: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: components["responses"]["Probe"];
            default: components["responses"]["Error"];
        };
    };
    getMetrics: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description They name no tenant. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/plain": string;
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getOpenApi: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: components["responses"]["Document"];
            default: components["responses"]["Error"];
        };
    };
    getAsyncApi: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: components["responses"]["Document"];
            default: components["responses"]["Error"];
        };
    };
    listAllOrgs: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                /** @description Words that must all be in an item's names, in any case. */
                search?: components["parameters"]["Search"];
                slug?: components["schemas"]["Slug"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OrgPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    createOrg: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["OrgCreate"];
            };
        };
        responses: {
            /** @description The org. */
            201: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Org"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getAnyOrg: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The org. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Org"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    provisionProject: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ProjectProvision"];
            };
        };
        responses: {
            /** @description The project. */
            201: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Project"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listAllProjects: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                /** @description Words that must all be in an item's names, in any case. */
                search?: components["parameters"]["Search"];
                org_id?: components["parameters"]["OrgFilter"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ProjectPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getAnyProject: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The project. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Project"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listOrgs: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                /** @description Words that must all be in an item's names, in any case. */
                search?: components["parameters"]["Search"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OrgPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getOrg: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The org. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Org"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    updateOrg: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Rename"];
            };
        };
        responses: {
            /** @description The org. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Org"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    archiveOrg: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Archived. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Org"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    createProject: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ProjectCreate"];
            };
        };
        responses: {
            /** @description The project. */
            201: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Project"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listProjects: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                /** @description Words that must all be in an item's names, in any case. */
                search?: components["parameters"]["Search"];
                org_id?: components["parameters"]["OrgFilter"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ProjectPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getProject: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The project. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Project"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    updateProject: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Rename"];
            };
        };
        responses: {
            /** @description The project. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Project"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    archiveProject: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Archived. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Project"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getProjectTimeline: {
        parameters: {
            query: {
                correlation_id: components["parameters"]["TimelineCorrelation"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Oldest first. It is empty for a read that worked, and for a failure that was not kept. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Timeline"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getOrgTimeline: {
        parameters: {
            query: {
                correlation_id: components["parameters"]["TimelineCorrelation"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Oldest first. It is empty for a read that worked, and for a failure that was not kept. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Timeline"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getPlatformTimeline: {
        parameters: {
            query: {
                correlation_id: components["parameters"]["TimelineCorrelation"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Oldest first. It is empty for a read that worked, and for a failure that was not kept. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Timeline"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listProjectUsageRecords: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                period?: components["parameters"]["PeriodFilter"];
                app_instance_id?: components["parameters"]["InstanceFilter"];
                unit?: components["parameters"]["UnitFilter"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Oldest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["UsageRecordPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listOrgUsageRecords: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                period?: components["parameters"]["PeriodFilter"];
                app_instance_id?: components["parameters"]["InstanceFilter"];
                unit?: components["parameters"]["UnitFilter"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Oldest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["UsageRecordPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listPlatformUsageRecords: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                period?: components["parameters"]["PeriodFilter"];
                app_instance_id?: components["parameters"]["InstanceFilter"];
                unit?: components["parameters"]["UnitFilter"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Oldest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["UsageRecordPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    exportProjectUsageRecords: {
        parameters: {
            query: {
                period: components["parameters"]["PeriodQuery"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: components["responses"]["Csv"];
            default: components["responses"]["Error"];
        };
    };
    exportOrgUsageRecords: {
        parameters: {
            query: {
                period: components["parameters"]["PeriodQuery"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: components["responses"]["Csv"];
            default: components["responses"]["Error"];
        };
    };
    exportPlatformUsageRecords: {
        parameters: {
            query: {
                period: components["parameters"]["PeriodQuery"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: components["responses"]["Csv"];
            default: components["responses"]["Error"];
        };
    };
    listProjectLedgerEntries: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                period?: components["parameters"]["PeriodFilter"];
                app_instance_id?: components["parameters"]["InstanceFilter"];
                kind?: "charge" | "correction" | "adjustment";
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Oldest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["LedgerEntryPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listOrgLedgerEntries: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                period?: components["parameters"]["PeriodFilter"];
                app_instance_id?: components["parameters"]["InstanceFilter"];
                kind?: "charge" | "correction" | "adjustment";
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Oldest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["LedgerEntryPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listPlatformLedgerEntries: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                period?: components["parameters"]["PeriodFilter"];
                app_instance_id?: components["parameters"]["InstanceFilter"];
                kind?: "charge" | "correction" | "adjustment";
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Oldest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["LedgerEntryPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    exportProjectLedgerEntries: {
        parameters: {
            query: {
                period: components["parameters"]["PeriodQuery"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: components["responses"]["Csv"];
            default: components["responses"]["Error"];
        };
    };
    exportOrgLedgerEntries: {
        parameters: {
            query: {
                period: components["parameters"]["PeriodQuery"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: components["responses"]["Csv"];
            default: components["responses"]["Error"];
        };
    };
    exportPlatformLedgerEntries: {
        parameters: {
            query: {
                period: components["parameters"]["PeriodQuery"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: components["responses"]["Csv"];
            default: components["responses"]["Error"];
        };
    };
    getProjectUsageSummary: {
        parameters: {
            query: {
                period: components["parameters"]["PeriodQuery"];
                group_by?: "instance" | "app" | "project" | "org" | "day";
                /** @description With `charges`, the highest come first. Currencies are compared by their smallest units, and not converted. */
                order_by?: "key" | "charges";
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The totals, and a page of their parts. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["UsageSummary"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getOrgUsageSummary: {
        parameters: {
            query: {
                period: components["parameters"]["PeriodQuery"];
                group_by?: "instance" | "app" | "project" | "org" | "day";
                /** @description With `charges`, the highest come first. Currencies are compared by their smallest units, and not converted. */
                order_by?: "key" | "charges";
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                org_id: components["parameters"]["OrgId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The totals, and a page of their parts. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["UsageSummary"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getPlatformUsageSummary: {
        parameters: {
            query: {
                period: components["parameters"]["PeriodQuery"];
                group_by?: "instance" | "app" | "project" | "org" | "day";
                /** @description With `charges`, the highest come first. Currencies are compared by their smallest units, and not converted. */
                order_by?: "key" | "charges";
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The totals, and a page of their parts. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["UsageSummary"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    reportUsage: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["UsageReports"];
            };
        };
        responses: {
            /** @description One result for each item, in order. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["UsageResults"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    receiveWebhook: {
        parameters: {
            query?: never;
            header?: {
                "Stripe-Signature"?: string;
                "X-Hub-Signature-256"?: string;
                "X-GitHub-Delivery"?: string;
                "X-GitHub-Event"?: string;
                "webhook-id"?: string;
                "webhook-timestamp"?: string;
                "webhook-signature"?: string;
                "svix-id"?: string;
                "svix-timestamp"?: string;
                "svix-signature"?: string;
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                source_id: components["parameters"]["WebhookSourceId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["JsonObject"];
            };
        };
        responses: {
            /** @description Stored. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WebhookReceipt"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listProjectWebhookSources: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                /** @description Words that must all be in an item's names, in any case. */
                search?: components["parameters"]["Search"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WebhookSourcePage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    createProjectWebhookSource: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["WebhookSourceCreate"];
            };
        };
        responses: {
            /** @description Created. */
            201: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WebhookSource"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listPlatformWebhookSources: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                /** @description Words that must all be in an item's names, in any case. */
                search?: components["parameters"]["Search"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WebhookSourcePage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    createPlatformWebhookSource: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["WebhookSourceCreate"];
            };
        };
        responses: {
            /** @description Created. */
            201: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WebhookSource"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getProjectWebhookSource: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                source_id: components["parameters"]["WebhookSourceId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The source. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WebhookSource"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    deleteProjectWebhookSource: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                source_id: components["parameters"]["WebhookSourceId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Deleted. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            default: components["responses"]["Error"];
        };
    };
    updateProjectWebhookSource: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                source_id: components["parameters"]["WebhookSourceId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["WebhookSourceUpdate"];
            };
        };
        responses: {
            /** @description The source. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WebhookSource"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getPlatformWebhookSource: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                source_id: components["parameters"]["WebhookSourceId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The source. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WebhookSource"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    deletePlatformWebhookSource: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                source_id: components["parameters"]["WebhookSourceId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Deleted. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            default: components["responses"]["Error"];
        };
    };
    updatePlatformWebhookSource: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                source_id: components["parameters"]["WebhookSourceId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["WebhookSourceUpdate"];
            };
        };
        responses: {
            /** @description The source. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WebhookSource"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    rotateProjectWebhookSecret: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                source_id: components["parameters"]["WebhookSourceId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["WebhookSecretRotation"];
            };
        };
        responses: {
            /** @description The source. */
            200: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WebhookSource"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    rotatePlatformWebhookSecret: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
            };
            path: {
                source_id: components["parameters"]["WebhookSourceId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["WebhookSecretRotation"];
            };
        };
        responses: {
            /** @description The source. */
            200: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WebhookSource"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    revokeProjectWebhookSecrets: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                source_id: components["parameters"]["WebhookSourceId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["WebhookSecretRevocation"];
            };
        };
        responses: {
            /** @description The source. */
            200: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WebhookSource"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    revokePlatformWebhookSecrets: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
            };
            path: {
                source_id: components["parameters"]["WebhookSourceId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["WebhookSecretRevocation"];
            };
        };
        responses: {
            /** @description The source. */
            200: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WebhookSource"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listProjectWebhookDeliveries: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                /** @description Words that must all be in an item's names, in any case. */
                search?: components["parameters"]["Search"];
                outcome?: components["schemas"]["WebhookOutcome"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                source_id: components["parameters"]["WebhookSourceId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WebhookDeliveryPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listPlatformWebhookDeliveries: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                /** @description Words that must all be in an item's names, in any case. */
                search?: components["parameters"]["Search"];
                outcome?: components["schemas"]["WebhookOutcome"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                source_id: components["parameters"]["WebhookSourceId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WebhookDeliveryPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listProjectSubscriptions: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                /** @description Words that must all be in an item's names, in any case. */
                search?: components["parameters"]["Search"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SubscriptionPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    createProjectSubscription: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["SubscriptionCreate"];
            };
        };
        responses: {
            /** @description Its secret is shown only now. */
            201: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SubscriptionWithSecret"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listPlatformSubscriptions: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                /** @description Words that must all be in an item's names, in any case. */
                search?: components["parameters"]["Search"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SubscriptionPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    createPlatformSubscription: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["SubscriptionCreate"];
            };
        };
        responses: {
            /** @description Its secret is shown only now. */
            201: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SubscriptionWithSecret"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getProjectSubscription: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                subscription_id: components["parameters"]["SubscriptionId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The subscription. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Subscription"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    deleteProjectSubscription: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                subscription_id: components["parameters"]["SubscriptionId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Deleted. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            default: components["responses"]["Error"];
        };
    };
    updateProjectSubscription: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                subscription_id: components["parameters"]["SubscriptionId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["SubscriptionUpdate"];
            };
        };
        responses: {
            /** @description The subscription. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Subscription"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getPlatformSubscription: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                subscription_id: components["parameters"]["SubscriptionId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The subscription. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Subscription"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    deletePlatformSubscription: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                subscription_id: components["parameters"]["SubscriptionId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Deleted. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            default: components["responses"]["Error"];
        };
    };
    updatePlatformSubscription: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description The write is made only if the resource has one of these tags, or with `*` if it exists. Otherwise 412. */
                "If-Match"?: components["parameters"]["IfMatchHeader"];
                /** @description The write is made only if the resource has none of these tags, or with `*` if it does not exist. Otherwise 412. */
                "If-None-Match"?: components["parameters"]["IfNoneMatchHeader"];
            };
            path: {
                subscription_id: components["parameters"]["SubscriptionId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["SubscriptionUpdate"];
            };
        };
        responses: {
            /** @description The subscription. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Subscription"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    rotateProjectSubscriptionSecret: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                subscription_id: components["parameters"]["SubscriptionId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["SubscriptionRotate"];
            };
        };
        responses: {
            /** @description The new secret is shown only now. */
            200: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SubscriptionWithSecret"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    rotatePlatformSubscriptionSecret: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description 1 to 255 characters, bare or in double quotes. The same request with the same key returns what the first made; another request is 422 `idempotency_key_reused`. A refused request does not use the key up. */
                "Idempotency-Key"?: components["parameters"]["IdempotencyKey"];
                /** @description Another name for `Idempotency-Key`. */
                "X-Idempotency-Key"?: components["parameters"]["IdempotencyKeyAlias"];
            };
            path: {
                subscription_id: components["parameters"]["SubscriptionId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["SubscriptionRotate"];
            };
        };
        responses: {
            /** @description The new secret is shown only now. */
            200: {
                headers: {
                    "Idempotent-Replayed": components["headers"]["Replayed"];
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SubscriptionWithSecret"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    testProjectSubscription: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                subscription_id: components["parameters"]["SubscriptionId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description How it went. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DeliveryAttempt"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    testPlatformSubscription: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                subscription_id: components["parameters"]["SubscriptionId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description How it went. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DeliveryAttempt"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    replayProjectSubscription: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                subscription_id: components["parameters"]["SubscriptionId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["SubscriptionReplay"];
            };
        };
        responses: {
            /** @description Queued. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SubscriptionReplayed"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    replayPlatformSubscription: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                subscription_id: components["parameters"]["SubscriptionId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["SubscriptionReplay"];
            };
        };
        responses: {
            /** @description Queued. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SubscriptionReplayed"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listProjectSubscriptionDeliveries: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                /** @description Words that must all be in an item's names, in any case. */
                search?: components["parameters"]["Search"];
                state?: components["schemas"]["OutboundDeliveryState"];
                /** @description Only those whose last attempt failed, whether or not another is to come. */
                failing?: boolean;
                event_id?: components["schemas"]["Id"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                subscription_id: components["parameters"]["SubscriptionId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OutboundDeliveryPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    listPlatformSubscriptionDeliveries: {
        parameters: {
            query?: {
                /** @description The most items on the page. Large items end a page sooner, so follow `next_cursor` until it is null. */
                limit?: components["parameters"]["Limit"];
                /** @description The `next_cursor` of the page before. */
                cursor?: components["parameters"]["Cursor"];
                /** @description Words that must all be in an item's names, in any case. */
                search?: components["parameters"]["Search"];
                state?: components["schemas"]["OutboundDeliveryState"];
                /** @description Only those whose last attempt failed, whether or not another is to come. */
                failing?: boolean;
                event_id?: components["schemas"]["Id"];
            };
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
            };
            path: {
                subscription_id: components["parameters"]["SubscriptionId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Newest first. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OutboundDeliveryPage"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    claimWork: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["WorkClaim"];
            };
        };
        responses: {
            /** @description The work, longest due first. Empty if the wait ended without any. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WorkItems"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    heartbeatLease: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                lease_id: components["parameters"]["LeaseId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The lease. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Lease"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    reportWork: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                lease_id: components["parameters"]["LeaseId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["WorkReport"];
            };
        };
        responses: {
            /** @description The instance. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppInstance"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    putWorkProgress: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                lease_id: components["parameters"]["LeaseId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["WorkProgress"];
            };
        };
        responses: {
            /** @description The instance. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppInstance"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    ensureWorkCredentials: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                lease_id: components["parameters"]["LeaseId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["WorkCredentialsEnsure"];
            };
        };
        responses: {
            /** @description Those that were named. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RevealedCredentials"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    switchWorkCredentials: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                lease_id: components["parameters"]["LeaseId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The instance. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppInstance"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    declineWork: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                lease_id: components["parameters"]["LeaseId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The instance. */
            200: {
                headers: {
                    ETag: components["headers"]["ETag"];
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppInstance"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    reportHealth: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["HealthReports"];
            };
        };
        responses: {
            /** @description One result for each report, in order. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["HealthResults"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    createWorkPullCredential: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["WorkPullCredentialCreate"];
            };
        };
        responses: {
            /** @description The repository and the credential. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RegistryAccess"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    getWorkAttachedProjects: {
        parameters: {
            query?: never;
            header?: {
                /** @description Follows the work into events, audit entries and logs, and comes back on the response. The server makes one in place of a value that is absent or is not 1 to 128 letters, digits or `._:/@=+-`. */
                "X-Correlation-ID"?: components["parameters"]["CorrelationHeader"];
                /** @description W3C trace context. It follows the work like the correlation id; a malformed one is ignored. */
                traceparent?: components["parameters"]["TraceparentHeader"];
                /** @description If sent, it must equal the project in the path. */
                "X-Project-ID"?: components["parameters"]["ProjectHeader"];
            };
            path: {
                project_id: components["parameters"]["ProjectId"];
                app_instance_id: components["parameters"]["AppInstanceId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description There are none if it backs no shared runtime. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WorkAttachedProjects"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
}
