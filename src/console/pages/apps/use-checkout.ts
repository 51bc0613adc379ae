import type { ActivateResult, InstallResult, UninstallResult } from "appyard/sdk";
import { isWebUrl, useAddress } from "../../state/address.js";
import { announce } from "../../ui/dialog.js";

/** Goes to checkout if central or a paid plan asks for it, and otherwise to where a checkout would have ended. */
export function useCheckout() {
  const { go } = useAddress();
  return (message: string, landing: string) => (result: InstallResult | ActivateResult | UninstallResult) => {
    if (result.outcome !== "redirect") {
      announce(message);
      go(landing, { replace: true });
    } else if (isWebUrl(result.redirectUrl)) location.assign(result.redirectUrl);
  };
}
