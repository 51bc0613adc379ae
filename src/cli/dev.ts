import { DEFAULT_DATA_DIR } from "../dev/dev-file.js";
import { hostSettings } from "../dev/hosts.js";
import { runDev } from "../dev/run-dev.js";
import { withCleanup } from "../process/cleanup.js";
import { type Flags, readSettings } from "../process/settings.js";
import { stopSignal } from "../process/signals.js";
import { startTracing } from "../process/tracing.js";
import { readServerConfig } from "../server/index.js";

export function runDevCommand(
  flags: Flags & { operator: boolean; stripe: boolean; demo?: boolean; rolePicker?: boolean },
): Promise<void> {
  // Demo data has a folder of its own, so that `appyard serve` never opens it by default.
  const config = readServerConfig(flags, {
    ...process.env,
    APPYARD_DATA_DIR: process.env.APPYARD_DATA_DIR || DEFAULT_DATA_DIR,
    APPYARD_WEBHOOK_ALLOWED_NETWORKS: process.env.APPYARD_WEBHOOK_ALLOWED_NETWORKS || "127.0.0.0/8,::1/128",
    // The two cannot be on together.
    APPYARD_SIGN_UP: process.env.APPYARD_SIGN_UP || (process.env.APPYARD_INVITATION_SIGN_UP ? "off" : "open"),
  });
  const { operator, stripe, demo = false, rolePicker = true } = flags;
  const hardware = readSettings(hostSettings, flags);
  const options = { config, operator, stripe, hardware, demo, rolePicker, signal: stopSignal(config.drainSeconds) };
  console.log("Starting Appyard…\n");
  return withCleanup(async (defer) => {
    defer(await startTracing("appyard", console.warn));
    await runDev(options, defer);
  });
}
