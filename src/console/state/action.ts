// Changing something on the server.
import { useRef, useState } from "preact/hooks";
import { refresh } from "./query.js";

export function useAction() {
  const [state, setState] = useState<{ busy: boolean; error?: unknown }>({ busy: false });
  // State is set too late to stop the second click of a double one.
  const underWay = useRef(false);

  async function perform(work: () => Promise<unknown>): Promise<void> {
    if (underWay.current) return;
    underWay.current = true;
    setState({ busy: true });
    try {
      await work();
      setState({ busy: false });
    } catch (error) {
      setState({ busy: false, error });
    }
    underWay.current = false;
    // A refusal often means that the page was out of date.
    refresh();
  }

  return { ...state, run: (work: () => Promise<unknown>) => void perform(work) };
}
