// The one dialog, and the one toast. They live above the page, so that a live update which takes away the button that
// opened a dialog does not take the dialog too.
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Store, useStore } from "../state/store.js";
import { earlierAttempt } from "../state/unanswered.js";
import { Notice } from "./notice.js";
import { Copyable } from "./values.js";

const TOAST_MS = 5_000;

const dialog = new Store<{ title: string; content: ComponentChildren } | undefined>(undefined);
const toast = new Store<{ message: string } | undefined>(undefined);

export const openDialog = (title: string, content: ComponentChildren): void => dialog.set({ title, content });
export const closeDialog = (): void => dialog.set(undefined);
export const isDialogOpen = (): boolean => dialog.value !== undefined;

/** For the content of a dialog, whose work may outlast it. */
export function useOwnDialog() {
  const { current: own } = useRef(dialog.value);
  return { isOpen: () => dialog.value === own, close: () => void (dialog.value === own && closeDialog()) };
}

/** For what a slow answer has to say, which must not replace a dialog that was opened meanwhile. */
export function afterDialogs(then: () => void): void {
  if (!dialog.value) return then();
  const stop = dialog.subscribe(() => (stop(), setTimeout(() => afterDialogs(then))));
}

export function announce(message: string): void {
  const shown = { message };
  toast.set(shown);
  setTimeout(() => toast.value === shown && toast.set(undefined), TOAST_MS);
}

export function showMessage(title: string, content: ComponentChildren): void {
  openDialog(
    title,
    <>
      {content}
      <div class="row form-buttons">
        <button class="primary" onClick={closeDialog}>
          Done
        </button>
      </div>
    </>,
  );
}

export function announceOrWarn(done: string, warnings: string[]): void {
  if (warnings.length === 0) return announce(`${done}.`);
  const notices = warnings.map((warning) => <Notice tone="warn">{warning}</Notice>);
  showMessage(`${done}, with warnings`, notices);
}

/** Whether they go on. Closing the dialog in any other way is a no. */
export function ask(title: string, content: ComponentChildren, confirm: string): Promise<boolean> {
  return new Promise((resolve) => {
    openDialog(
      title,
      <>
        {content}
        <div class="row form-buttons">
          <button onClick={closeDialog}>Go back</button>
          <button class="primary" onClick={() => (resolve(true), closeDialog())}>
            {confirm}
          </button>
        </div>
      </>,
    );
    const stop = dialog.subscribe(() => (stop(), resolve(false)));
  });
}

export function showSecret(what: string, value: string, advice = ""): void {
  showMessage(
    `Copy the ${what}`,
    <>
      <p>It is shown only this once. {advice}</p>
      <div class="secret">
        <Copyable value={value} what={what} />
      </div>
    </>,
  );
}

function Modal({ title, children }: { title: string; children: ComponentChildren }) {
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const modal = element.current;
    modal?.showModal();
    // A field's own buttons come before it, and would get the focus.
    modal?.querySelector<HTMLElement>("input, select, textarea")?.focus();
    return () => {
      // Closing is what gives the focus back to the button that opened it.
      modal?.removeEventListener("close", closeDialog);
      modal?.close();
    };
  }, []);
  useLayoutEffect(() => element.current?.addEventListener("close", closeDialog), []);
  return (
    <dialog ref={element} aria-labelledby="dialog-title">
      <div class="stack">
        <h2 id="dialog-title">{title}</h2>
        {children}
      </div>
    </dialog>
  );
}

/** It stays until it is dismissed, since it is about a thing that exists and may not be as they last typed it. */
function EarlierAttempt() {
  const message = useStore(earlierAttempt);
  if (!message) return null;
  return (
    <Notice tone="warn">
      <p>{message}</p>
      <button class="small" onClick={() => earlierAttempt.set(undefined)}>
        Dismiss
      </button>
    </Notice>
  );
}

export function Overlays({ page }: { page: string }) {
  const open = useStore(dialog);
  const message = useStore(toast)?.message;
  useLayoutEffect(() => closeDialog, [page]);
  return (
    <>
      {open && (
        <Modal key={open} title={open.title}>
          <EarlierAttempt />
          {open.content}
        </Modal>
      )}
      <div class="toast" role="status">
        {!open && <EarlierAttempt />}
        {message && <p>{message}</p>}
      </div>
    </>
  );
}
