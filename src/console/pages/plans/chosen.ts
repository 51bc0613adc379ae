// The plan that someone was about to take when sign-up, or a checkout, came between. It only picks which button to offer.
import { useAddress } from "../../state/address.js";

const keyOf = (checkoutId: string): string => `appyard-plan-after:${checkoutId}`;

/** A checkout's return address has no room for it. */
export const rememberPlan = (checkoutId: string, plan: string): void => sessionStorage.setItem(keyOf(checkoutId), plan);

export function useChosenPlan(): string | undefined {
  const { plan, checkout } = useAddress().query;
  return plan ?? (checkout && sessionStorage.getItem(keyOf(checkout))) ?? undefined;
}
