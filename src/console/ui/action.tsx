// Buttons that change something. Each names its operation, and is there only for those who may call it.
import type { ComponentChildren } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { AppyardError, type CallOptions, type OperationId } from "appyard/sdk";
import { type Changes, Form, type FormProps } from "../form/form.js";
import { isOvertaken, unchangedSince, useAction } from "../state/action.js";
import { usePlace } from "../state/place.js";
import { afterDialogs, announce, closeDialog, isDialogOpen, openDialog, showMessage, useOwnDialog } from "./dialog.js";
import { Problem } from "./notice.js";

interface ButtonProps<Result> {
  needs: OperationId;
  label: string;
  look?: "primary" | "danger";
  /** What to announce when it has worked, or what to do then. */
  done?: string | ((result: Result) => void);
}

function finish<Result>(done: ButtonProps<Result>["done"], result: Result): void {
  if (typeof done === "string") announce(done);
  else if (done) afterDialogs(() => done(result));
}

const reportFailure = (label: string, error: unknown): void =>
  afterDialogs(() => showMessage(`“${label}” did not go through`, <Problem error={error} />));

/** Acts at once. */
export function Action<Result>({
  needs,
  label,
  look,
  run,
  done,
  opensDialog,
}: ButtonProps<Result> & { run: () => Promise<Result>; opensDialog?: boolean }) {
  const action = useAction();
  const { error } = action;
  useLayoutEffect(() => void (error && reportFailure(label, error)), [error]);
  if (!usePlace().can(needs)) return null;
  return (
    <button
      class={look}
      aria-haspopup={opensDialog && "dialog"}
      aria-disabled={action.busy}
      onClick={() => action.run(async () => finish(done, await run()))}
    >
      {label}
    </button>
  );
}

interface DialogProps<Values, Result>
  extends ButtonProps<Result>, Partial<Pick<FormProps<Values>, "fields" | "initial" | "review">> {
  title?: string;
  /** Of the dialog's own button, if it is not `label`. */
  confirm?: string;
  /** What to say if the condition of a write fails. For a PUT that must only make a thing, `run` passes `absent` on. */
  taken?: string;
  run: (values: Values, absent: CallOptions) => Promise<Result>;
  /** What the user should know first. */
  children?: ComponentChildren;
}

type Sending<Values, Result> = Omit<DialogProps<Values, Result>, "run"> &
  Pick<FormProps<Values>, "reread"> & {
    /** It gives nothing if there is nothing to send. */
    send: (values: Values, changes: Changes<Values>) => Promise<Result> | undefined;
  };

function DialogForm<Values, Result>(props: Sending<Values, Result>) {
  const { label, look, confirm = label, fields = {}, initial, reread, review, send, done, children } = props;
  const dialog = useOwnDialog();
  async function submit(values: Values, changes: Changes<Values>): Promise<void> {
    const sending = send(values, changes);
    if (!sending) return (dialog.close(), announce("There was nothing to save."));
    const result = await sending.catch((error: unknown) => {
      if (!dialog.isOpen()) reportFailure(label, error);
      throw error;
    });
    dialog.close();
    finish(done, result);
  }
  return (
    <>
      {children && <p class="muted">{children}</p>}
      <Form {...{ fields, initial, reread, review, submit }} label={confirm} danger={look === "danger"}>
        <button type="button" onClick={closeDialog}>
          Go back
        </button>
      </Form>
    </>
  );
}

/** Asks first: for values if it has `fields`, or else only whether to go on. */
export function DialogAction<Values, Result>(props: DialogProps<Values, Result>) {
  const { needs, label, look, title = label, taken, run } = props;
  if (!usePlace().can(needs)) return null;
  const send = (values: Values) =>
    run(values, unchangedSince(undefined)).catch((cause: unknown) => {
      throw taken && isOvertaken(cause) ? new Error(taken, { cause }) : cause;
    });
  return (
    <button
      class={look}
      aria-haspopup="dialog"
      onClick={() => openDialog(title, <DialogForm {...props} send={send} />)}
    >
      {label}
    </button>
  );
}

interface EditProps<Thing, Values, Result> extends Omit<DialogProps<Values, Result>, "initial" | "run" | "taken"> {
  /** It gives nothing for a thing that saving will make. */
  read: () => Promise<Thing>;
  /** The form's values, if they are not the thing's own fields. */
  initial?: (thing: Thing) => object;
  /** A PUT sends `values`, and a PATCH sends `changes`. */
  run: (values: Values, unchanged: CallOptions, changes: Changes<Values>) => Promise<Result>;
}

function asRemoval(cause: unknown): never {
  const isGone = cause instanceof AppyardError && cause.status === 404;
  throw isGone ? new Error("This has been removed since you saw it, so nothing was changed.", { cause }) : cause;
}

/** Reads a thing as the dialog opens, and saves it only if nobody has changed it since. */
export function EditAction<Thing extends object | undefined, Values, Result>(props: EditProps<Thing, Values, Result>) {
  const { needs, label, look, title = label, read, initial, run } = props;
  async function open(): Promise<void> {
    const { pathname } = location;
    let thing: Thing;
    async function reread(): Promise<object> {
      thing = await read().catch(asRemoval);
      return initial?.(thing) ?? thing ?? {};
    }
    const send = (values: Values, changes: Changes<Values>) =>
      thing && Object.keys(changes).length === 0 ? undefined : run(values, unchangedSince(thing), changes);
    const form = <DialogForm {...props} initial={await reread()} reread={reread} send={send} />;
    // They may have gone on to something else while it was being read.
    if (location.pathname === pathname && !isDialogOpen()) openDialog(title, form);
  }
  return <Action needs={needs} label={label} look={look} opensDialog run={open} />;
}
