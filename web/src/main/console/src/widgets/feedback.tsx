import type { ComponentChildren } from "preact";
import type { Loaded } from "../base/load";
import { t } from "../base/preferences";
import { Store } from "../base/store";
import type { Warning } from "../base/types";
import { word } from "../base/words";

const notice = new Store<{ text: string; bad: boolean } | undefined>(undefined);

/** Shows a message for five seconds. A failure stays until the user dismisses it. */
export function notify(text: string, bad = false): void {
  const shown = { text, bad };
  notice.set(shown);
  if (!bad)
    setTimeout(() => notice.value === shown && notice.set(undefined), 5000);
}

export function Notice() {
  return (
    <div class="notice" role="status">
      {notice.value && (
        <p class={notice.value.bad ? "alert" : "alert good"}>
          {notice.value.text}
          <button
            class="plain"
            aria-label={t("Close", "Schließen")}
            onClick={() => notice.set(undefined)}
          >
            ×
          </button>
        </p>
      )}
    </div>
  );
}

export function Alert({ children }: { children: ComponentChildren }) {
  return children ? (
    <p class="alert" role="alert">
      {children}
    </p>
  ) : null;
}

export function Warnings({ of = [] }: { of?: (Warning | string)[] }) {
  const details = new Set(
    of.map((each) => (typeof each === "string" ? each : each.detail)),
  );
  return (
    <>
      {[...details].map((detail) => (
        <p key={detail} class="alert warn">
          {detail}
        </p>
      ))}
    </>
  );
}

export function Empty({ children }: { children: ComponentChildren }) {
  return <p class="empty">{children}</p>;
}

/** Shows the loaded data, or the error, or "Loading…". */
export function Await<T>({
  loaded,
  children,
}: {
  loaded: Loaded<T>;
  children: (data: T) => ComponentChildren;
}) {
  if (loaded.error) return <Alert>{loaded.error}</Alert>;
  return loaded.data === undefined ? (
    <Empty>{t("Loading…", "Lädt…")}</Empty>
  ) : (
    <>{children(loaded.data)}</>
  );
}

const TONES: Record<string, string> = {
  running: "good",
  connected: "good",
  completed: "good",
  trusted: "good",
  added: "good",
  starting: "warn",
  warning: "warn",
  rejected: "warn",
  changed: "warn",
  reconnecting: "bad",
  failed: "bad",
  error: "bad",
  removed: "bad",
};

export function StateBadge({ of }: { of: string }) {
  return <span class={`state ${TONES[of] ?? ""}`}>{word(of)}</span>;
}
