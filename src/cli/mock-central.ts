// `appyard mock-central`: the stand-in for central on its own, for trying `appyard serve` or for tests in any language.
import { z } from "zod";
import { serveMockCentral } from "../mock-central/index.js";
import { type Flags, readSettings, wholeNumber } from "../process/settings.js";
import { aborted, stopSignal } from "../process/signals.js";

const settings = {
  port: { env: "PORT", flag: "--port", schema: wholeNumber(0, 65535).default(4101) },
  audience: { env: "APPYARD_AUDIENCE", schema: z.string().optional() },
  controlToken: { env: "APPYARD_MOCK_CONTROL_TOKEN", secret: true, schema: z.string().optional() },
};

export async function runMockCentralCommand(flags: Flags): Promise<void> {
  const signal = stopSignal();
  const central = await serveMockCentral(readSettings(settings, flags));
  console.error(`Mock central is at ${central.url}. Give appyard serve these settings, and APPYARD_PUBLIC_URL:`);
  const lines = Object.entries({ ...central.settings, APPYARD_MOCK_CONTROL_TOKEN: central.controlToken });
  console.log(lines.map(([name, value]) => `${name}=${value}`).join("\n"));
  await aborted(signal);
  await central.stop();
}
