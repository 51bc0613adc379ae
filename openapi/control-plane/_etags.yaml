# The schemas that have an `ETag`. Every answer that is one, or extends one, has its tag, which is a hash of its fields.
# A write names the schema with `x-if-match`, on its own operation.
#   except  fields that the tag leaves out, since they change with nobody changing the thing
#   only    in place of that, the fields that it covers
App:
  except: [updated_at, has_plans]
AppArtifact:
  except: [updated_at]
AppInstance:
  # What was asked of it, and nothing that its operator reports.
  only:
    [
      id,
      display_name,
      labels,
      release_id,
      next_release,
      stop_cause,
      shared_runtime_id,
      deletion_protection,
      expires_at,
      backup_policy,
    ]
AppVersion:
  only: [id, status, preview]
BillingAccount: {}
Budget: {}
Entitlement:
  except: [updated_at, updated_by_user_id]
FleetOperator:
  except: [org_names]
GroupMembership: {}
Installation:
  only: [id, settings]
Maintenance:
  only: [window]
Membership:
  except: [user]
Org:
  except: [signed_up_by_user_id, suspension]
Plan:
  except: [updated_at, has_had_subscribers]
PlanSubscription:
  only: [id, plan]
PlatformService: {}
Policy: {}
Project:
  except: [org_name]
Seller: {}
SharedRuntime:
  except: [app_version, status, health, endpoints, credential_names, attached_project_ids, instance_name]
SignUpTerms: {}
Subscription:
  except: [last_success_at, failing_deliveries, last_failure]
WebhookSource:
  except: [url, secrets, refusals, last_delivery_at]
