import type { Nouns } from "./types.js";

export const catalog: Nouns = {
  app: {
    summary: "the apps in the catalog",
    examples: [
      "app list --search notebook",
      "app set echo --name Echo --category demo --publisher 'Platform team' --icon @echo.svg",
    ],
    verbs: { list: { calls: "listApps" }, get: { calls: "getApp" }, set: { calls: "putApp" } },
  },
  "app-version": {
    summary: "an app's immutable versions",
    examples: ["app-version list hello", "app-version publish echo 1.0.0 --runtime-backend k8s --manifest @echo.yaml"],
    verbs: {
      list: { calls: "listAppVersions" },
      get: { calls: "getAppVersion" },
      publish: { calls: "publishAppVersion" },
      release: { calls: "releaseAppVersion", confirm: "It cannot become a preview again." },
      deprecate: { calls: "deprecateAppVersion", confirm: "It cannot become active again." },
      disable: { calls: "disableAppVersion", confirm: "It will never get a new instance again." },
    },
  },
  entitlement: {
    summary: "which apps a project may use",
    examples: ["entitlement replace hello --enabled --policy-overrides '{max_instances_per_project: 5}'"],
    verbs: {
      list: { calls: "listEntitlements" },
      get: { calls: "getEntitlement" },
      check: { calls: "getAppAvailability" },
      replace: { calls: "putEntitlement", confirm: "Every override that is not given here is removed." },
    },
  },
  policy: {
    summary: "the limits of the platform and of each org",
    examples: ["policy effective hello", "policy replace --org acme --allowed-regions eu-1,eu-2 --max-gpus-per-org 64"],
    verbs: {
      get: { calls: { org: "getTenantPolicy", platform: "getGlobalPolicy" } },
      replace: {
        calls: { org: "putTenantPolicy", platform: "putGlobalPolicy" },
        confirm: "Every key that is not given here is removed.",
      },
      effective: { calls: "getEffectivePolicy" },
    },
  },
  installation: {
    summary: "the apps that a project has bought",
    examples: [
      "installation install notebook",
      "installation activate notebook --wait",
      "installation activate studio --plan pro",
    ],
    verbs: {
      list: { calls: { project: "listInstallations", platform: "listAllInstallations" } },
      get: { calls: "getInstallation" },
      install: { calls: "installApp", wait: "checkout" },
      activate: { calls: "activateApp", wait: "checkout", stakes: "plan" },
      update: { calls: "updateInstallation" },
      uninstall: { calls: "uninstallApp", wait: "checkout", stakes: "leaving", confirm: "Its settings are lost." },
      suspend: { calls: "suspendApp", confirm: "All its instances are stopped." },
      resume: { calls: "resumeApp" },
      "force-install": { calls: "forceInstallApp" },
      "force-activate": { calls: "forceActivateApp", stakes: "plan" },
      "force-uninstall": { calls: "forceUninstallApp", confirm: "Its settings are lost, and central is not asked." },
      drift: { calls: "listInstallationDrift" },
    },
  },
  artifact: {
    summary: "a project's images and blobs, and their channels",
    examples: ["artifact prepare-push web --app-version 1.4.0 --json", "artifact list --app web"],
    verbs: {
      list: { calls: "listAppArtifacts" },
      get: { calls: "getAppArtifact" },
      uses: { calls: "getAppArtifactUses" },
      "prepare-push": { calls: "createPublishIntent", args: ["app_slug"] },
      register: { calls: "registerAppArtifact", args: ["app_slug"] },
      promote: { calls: "promoteAppArtifact" },
      "clear-channel": { calls: "clearAppArtifactChannel", confirm: "Requests that name it are refused." },
      promotions: { calls: "listAppArtifactPromotions" },
      "set-trust": { calls: "putAppArtifactTrust" },
      deprecate: { calls: "deprecateAppArtifact" },
      retire: { calls: "retireAppArtifact", confirm: "It cannot be used again." },
      "pull-credentials": { calls: "createPullCredential" },
      registry: { calls: "getRegistry" },
    },
  },
};
