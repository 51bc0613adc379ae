# `npm run generate` gives each message its payload from the control plane's contract, and fails unless there is one
# message here for each event type there.
asyncapi: 3.0.0
info:
  title: Appyard events
  version: 0.1.0
  description: >-
    Every event commits with the change that it tells of. Later releases add types and fields, and readers must
    bear them.
defaultContentType: application/json
channels:
  projectFeed:
    address: /api/v1/projects/{project_id}/events
    description: >-
      A project's feed, read over HTTP with a cursor, oldest first. The same messages are in the org's and the platform's
      feeds, and go out as server-sent events, as Standard Webhooks, and to NATS JetStream.
    parameters:
      project_id: { description: The project's id. }
    messages:
      apps.entitlement.updated:
        summary: An entitlement was set.
      apps.instance.requested:
        summary: An instance was requested, retried, started, or handed back by its first operator.
      apps.instance.deploying:
        summary: An operator claimed the deploy.
      apps.instance.running:
        summary: The operator reported success.
      apps.instance.failed:
        summary: The deploy failed or ran out of time or attempts, or the workload died.
      apps.instance.deleting:
        summary: Deletion was requested.
      apps.instance.deleted:
        summary: The instance is gone.
      apps.instance.operation_updated:
        summary: A stop was asked for; a gate was settled; an attempt began, failed or was declined; or work is held up. The status is as before.
      apps.instance.health_changed:
        summary: A running instance's health changed.
      apps.instance.runtime_state_changed:
        summary: The operator reported a new runtime state, endpoints or credentials between operations.
      apps.instance.stopped:
        summary: The workload has stopped, and its data is kept.
      apps.installation.installed:
        summary: The app was installed.
      apps.installation.activated:
        summary: The app was activated.
      apps.installation.suspended:
        summary: The installation was suspended, or who suspends it has changed.
      apps.installation.resumed:
        summary: Its suspension was lifted.
      apps.installation.uninstalled:
        summary: The app was uninstalled.
      apps.installation.settings_updated:
        summary: The installation's settings were replaced.
      apps.installation.checkout_started:
        summary: Central asked for the browser. The installation is as before.
      apps.installation.checkout_cancelled:
        summary: The user cancelled at central. The installation is as before.
      apps.promise.created:
        summary: A promise was created.
      apps.promise.resolved:
        summary: It was resolved.
      apps.promise.rejected:
        summary: It was rejected.
      apps.promise.cancelled:
        summary: It was cancelled, or its instance was deleted.
      apps.promise.timed_out:
        summary: Its timeout passed.
      apps.instance.updated:
        summary: Its name, labels, protection or expiry changed, or it was shared or unshared.
      apps.instance.upgrading:
        summary: An upgrade or a rollback was requested.
      apps.instance.upgraded:
        summary: It has moved to another release.
      apps.instance.upgrade_failed:
        summary: An upgrade or a rollback failed, and the earlier release stays.
      apps.instance.links_changed:
        summary: An instance that it uses has another state, name, endpoints or credentials.
      apps.instance.relinked:
        summary: Its workloads have been replaced, and have what its links now give.
      apps.instance.restarted:
        summary: A restart has replaced its workloads.
      apps.instance.credentials_rotated:
        summary: A rotation has finished, and its earlier credentials no longer work.
      apps.instance.action_succeeded:
        summary: An action that its manifest declares has succeeded.
      apps.instance.action_failed:
        summary: An action failed, or its outcome is unknown.
      apps.instance.backup_restored:
        summary: It runs with a backup's data.
      apps.instance.backup_restore_failed:
        summary: The restore of a backup failed, and it has the data from before.
      apps.instance.queued:
        summary: It has begun to wait for GPUs.
      apps.instance.placed:
        summary: An operator's GPUs were set aside for it.
      apps.instance.moving:
        summary: Its move to another operator has begun.
      apps.instance.moved:
        summary: It is with another operator now.
      apps.instance.move_failed:
        summary: Its move failed or was overtaken, and it stays with its operator.
      apps.operator.updated:
        summary: An operator's version, features, capacity or unknown workloads changed. Only the platform's feed has operators' events.
      apps.operator.silent:
        summary: It has not been heard from for 90 s.
      apps.operator.returned:
        summary: It was silent, and has been heard from.
      apps.operator.cordoned:
        summary: It gets no new instances.
      apps.operator.uncordoned:
        summary: It gets new instances again.
      apps.operator.draining:
        summary: Its instances are being moved to others.
      apps.operator.fenced:
        summary: It was declared dead, and its instances are being brought up on others.
      apps.operator.drained:
        summary: It has no instances left.
      apps.fleet_upgrade.halted:
        summary: A fleet upgrade halted. Only the platform's feed has fleet upgrades' events.
      apps.fleet_upgrade.resumed:
        summary: It was resumed.
      apps.fleet_upgrade.finished:
        summary: It has no instances left. A reason says that some are down.
      apps.fleet_upgrade.cancelled:
        summary: It was cancelled.
      apps.maintenance.window_updated:
        summary: The project's maintenance window was set or removed.
      apps.maintenance.upgrade_scheduled:
        summary: A fleet upgrade is coming to an instance, or its earliest time has changed.
      apps.maintenance.upgrade_cancelled:
        summary: It was cancelled before the instance's turn.
      apps.maintenance.upgrade_reverted:
        summary: The instance failed during its soak, and its rollback has begun.
      apps.backup.requested:
        summary: A backup was asked for, fell due, or is to come before an upgrade, a delete or a restore.
      apps.backup.succeeded:
        summary: A backup is stored whole.
      apps.backup.failed:
        summary: A backup failed, or its operation ended without it.
      apps.backup.missed:
        summary: A backup on the schedule could not be begun.
      apps.backup.deleted:
        summary: A backup was deleted, or has expired.
      apps.artifact.registered:
        summary: An artifact was registered.
      apps.artifact.promoted:
        summary: A channel was pointed at it.
      apps.artifact.channel_cleared:
        summary: A channel that pointed at it now points at nothing.
      apps.artifact.deprecated:
        summary: It was deprecated.
      apps.artifact.retired:
        summary: It was retired.
      apps.artifact.trust_changed:
        summary: A verdict on it was recorded.
      apps.member.restarted:
        summary: A member's workload ended by itself, and was started again.
      apps.usage.interval_filled:
        summary: An operator showed that the instance ran in this time, which had not been metered. It now is.
      apps.usage.interval_cut:
        summary: An operator showed that the instance did not run in this time, which had been metered. It no longer is.
      apps.member_operation.requested:
        summary: A member operation was accepted.
      apps.member_operation.succeeded:
        summary: It succeeded.
      apps.member_operation.failed:
        summary: It failed, or a stop or a delete overtook it.
      apps.shared_runtime.created:
        summary: An instance was shared with its org. It is in the host project's feed.
      apps.shared_runtime.updated:
        summary: Its settings changed.
      apps.shared_runtime.deleted:
        summary: It is shared no more.
      apps.shared_runtime.attached:
        summary: A project attached to it. It is in that project's feed.
      apps.shared_runtime.detached:
        summary: A project detached.
      apps.org.signed_up:
        summary: A person made an org of their own.
      apps.user.disabled:
        summary: A user was disabled. Only the platform's feed has users' events.
      apps.user.enabled:
        summary: They can sign in again.
      apps.user.erased:
        summary: Their name and address were erased.
      apps.plan.updated:
        summary: A plan was added, changed or retired. Only the platform's feed has it.
      apps.plan.deleted:
        summary: It was deleted.
      apps.plan_subscription.started:
        summary: A project activated an app with a plan.
      apps.plan_subscription.changed:
        summary: It changed to another plan.
      apps.plan_subscription.ended:
        summary: It uninstalled the app.
      apps.billing_account.updated:
        summary: An org's billing details, tax or limits changed. As with all that is of a whole org, no project's feed has it.
      apps.credit.granted:
        summary: An org was given credit.
      apps.credit.revoked:
        summary: What was left of it was taken back.
      apps.invoice.issued:
        summary: An invoice or a credit note was issued.
      apps.invoice.payment_recorded:
        summary: Money came for it.
      apps.invoice.payment_reversed:
        summary: A payment was taken back.
      apps.invoice.paid:
        summary: Nothing remains to pay.
      apps.invoice.voided:
        summary: It was voided.
      apps.invoice.written_off:
        summary: It was marked as uncollectible.
      apps.payment.succeeded:
        summary: Money came through Stripe, for invoices or as a top-up.
      apps.payment.failed:
        summary: A payment was declined, or an invoice fell due with no payment method to charge.
      apps.payment.refunded:
        summary: Stripe is paying some or all of a payment back.
      apps.payment.refund_failed:
        summary: A refund was refused or came back, and the credit that it took is returned.
      apps.payment.disputed:
        summary: The customer's bank has taken a payment back, so what it paid for is owed again.
      apps.payment.dispute_won:
        summary: The money has come back, and pays again.
      apps.payment_method.updated:
        summary: An org's payment method was saved, replaced, renewed by its bank, or removed.
      apps.budget.updated:
        summary: A budget was set.
      apps.budget.deleted:
        summary: It was removed.
      apps.budget.threshold_crossed:
        summary: The month's spending reached one of its `alert_at`.
      apps.off_boarding.started:
        summary: An org began to be off-boarded.
      apps.off_boarding.blocked:
        summary: Its off-boarding met an obstacle that somebody has to act on.
      apps.off_boarding.completed:
        summary: The org is empty, settled and archived.
      apps.off_boarding.cancelled:
        summary: Its off-boarding was cancelled.
      apps.org.suspended:
        summary: An org was suspended.
      apps.org.resumed:
        summary: A suspension was lifted.
      apps.billing_hold.placed:
        summary: A budget, a spending limit or an empty prepaid balance began to stop instances.
      apps.billing_hold.lifted:
        summary: It no longer does.
      apps.webhook_subscription.disabled:
        summary: A project's webhook subscription was disabled, since its endpoint is gone or kept failing.
      apps.webhook_subscription.test:
        summary: A test send. It goes to that one endpoint, and is in no feed.
operations:
  sendProjectEvent:
    action: send
    channel: { $ref: "#/channels/projectFeed" }
