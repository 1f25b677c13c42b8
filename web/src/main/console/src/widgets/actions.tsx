import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { messageOf } from "../base/api";
import { refresh } from "../base/load";
import { t } from "../base/preferences";
import { Alert, notify } from "./feedback";

/**
 * A button that sends a request and then refreshes the page. With `confirm`, it first asks the user
 * that question.
 */
export function ActionButton({
  does,
  confirm,
  children,
  ...rest
}: {
  does: () => Promise<unknown>;
  confirm?: string;
  children: ComponentChildren;
  class?: string;
}) {
  const [state, setState] = useState<"idle" | "asking" | "busy">("idle");
  const run = () => {
    setState("busy");
    void does()
      .then(refresh, (failure) => notify(messageOf(failure), true))
      .finally(() => setState("idle"));
  };
  return (
    <>
      <button
        type="button"
        {...rest}
        disabled={state === "busy"}
        onClick={confirm ? () => setState("asking") : run}
      >
        {children}
      </button>
      {state === "asking" && (
        <Dialog title={confirm ?? ""} onClose={() => setState("idle")}>
          <div class="buttons">
            <button type="button" class="primary" onClick={run}>
              {children}
            </button>
            <button type="button" onClick={() => setState("idle")}>
              {t("Cancel", "Abbrechen")}
            </button>
          </div>
        </Dialog>
      )}
    </>
  );
}

/**
 * A form with a submit button. If `does` fails, the form shows the message and keeps what was
 * typed.
 */
export function Form({
  submit,
  does,
  children,
  beside,
  class: look,
}: {
  submit: string;
  does: () => unknown;
  children?: ComponentChildren;
  beside?: ComponentChildren;
  class?: string;
}) {
  const [busy, setBusy] = useState(false);
  const [error, setError] = useState<string>();
  const run = async (event: Event) => {
    event.preventDefault();
    event.stopPropagation();
    setBusy(true);
    setError(undefined);
    try {
      await does();
    } catch (failure) {
      setError(messageOf(failure));
    }
    setBusy(false);
  };
  return (
    <form class={look ?? "stack"} onSubmit={run}>
      {children}
      <Alert>{error}</Alert>
      <div class="buttons">
        <button class="primary" disabled={busy}>
          {submit}
        </button>
        {beside}
      </div>
    </form>
  );
}

/** A modal dialog. Without `onClose` the user cannot dismiss it. */
export function Dialog({
  title,
  onClose,
  children,
  wide,
}: {
  title: string;
  onClose?: () => void;
  children: ComponentChildren;
  wide?: boolean;
}) {
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useId();
  useLayoutEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    dialog.current?.showModal();
    dialog.current?.querySelector<HTMLElement>("input, select")?.focus();
    return () => void setTimeout(() => opener?.focus());
  }, []);
  return (
    <dialog
      ref={dialog}
      class={wide ? "wide" : ""}
      aria-labelledby={heading}
      onCancel={(event) => {
        // The cancel event of a file chooser bubbles up to here, and must not close the dialog.
        if (event.target !== dialog.current) return;
        event.preventDefault();
        onClose?.();
      }}
    >
      <div class="bar">
        <h2 id={heading}>{title}</h2>
        {onClose && (
          <button
            type="button"
            class="plain end"
            aria-label={t("Close", "Schließen")}
            onClick={onClose}
          >
            ×
          </button>
        )}
      </div>
      {children}
    </dialog>
  );
}

/** A button that opens a dialog. */
export function DialogButton({
  label,
  title = label,
  wide,
  children,
  ...rest
}: {
  label: string;
  title?: string;
  wide?: boolean;
  children: (close: () => void) => ComponentChildren;
  class?: string;
  "aria-label"?: string;
}) {
  const [open, setOpen] = useState(false);
  const close = () => setOpen(false);
  return (
    <>
      <button type="button" {...rest} onClick={() => setOpen(true)}>
        {label}
      </button>
      {open && (
        <Dialog title={title} wide={wide} onClose={close}>
          {children(close)}
        </Dialog>
      )}
    </>
  );
}
