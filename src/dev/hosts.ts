// The demo project's hosts. All are this machine, and each has an operator, a state folder and GPUs of its own.
import { type Device, findDevices, gpusSetting } from "../operator/index.js";
import type { Logger } from "../process/logger.js";
import { type Settings, wholeNumber } from "../process/settings.js";
import { StartupError } from "../process/startup-error.js";

export const hostSettings = {
  hosts: { env: "APPYARD_DEV_HOSTS", flag: "--hosts", schema: wholeNumber(1, 8).default(1) },
  pretendGpus: { env: "APPYARD_DEV_PRETEND_GPUS", flag: "--pretend-gpus", schema: wholeNumber(0, 16).optional() },
  gpus: gpusSetting,
};

export interface DevHost {
  /** Its operator's, at the host agent. */
  name: string;
  account: string;
  /** Follows the project's id in the name of its state folder. */
  suffix: string;
  hostname?: string;
  devices?: Device[];
}

const FIRST = { name: "default", account: "Dev operator", suffix: "" };

export const TOUR_HOST: DevHost = { ...FIRST, name: "tour" };

export const NEW_ORGS_HOST: DevHost = { ...FIRST, name: "new-orgs" };

/** No real GPU has such a name, so a workload that is given one sees none. */
const pretended = (host: number, count: number): Device[] =>
  Array.from({ length: count }, (_each, at) => ({ name: `GPU-pretend-${host}-${at.toString(16)}` }));

export async function devHosts(
  { hosts, pretendGpus, gpus }: Settings<typeof hostSettings>,
  log: Logger,
): Promise<DevHost[]> {
  if (gpus && (hosts > 1 || pretendGpus !== undefined))
    throw new StartupError(
      `${gpusSetting.env} names the real GPUs of one host. Unset it for --hosts or --pretend-gpus.`,
    );
  const real = gpus && (await findDevices(gpus, log));
  return Array.from({ length: hosts }, (_each, at) => at + 1).map((number) => ({
    ...(number === 1
      ? FIRST
      : { name: `host-${number}`, account: `Dev operator ${number}`, suffix: `-host-${number}` }),
    hostname: hosts > 1 ? `host-${number}` : undefined,
    devices: pretendGpus === undefined ? real : pretended(number, pretendGpus),
  }));
}
