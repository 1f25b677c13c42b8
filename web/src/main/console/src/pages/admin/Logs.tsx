import type { ComponentChildren } from "preact";
import { param, setParams } from "../../base/address";
import { get } from "../../base/api";
import { formatNumber } from "../../base/format";
import { useLoad } from "../../base/load";
import { t } from "../../base/preferences";
import { formatTime } from "../../base/time";
import { label } from "../../base/words";
import { Difference } from "../../shared/Difference";
import { EventTable } from "../../shared/EventTable";
import { ActionButton } from "../../widgets/actions";
import { Await, notify } from "../../widgets/feedback";
import { Panel, Table } from "../../widgets/lists";

/** A log with buttons to turn its pages. */
function Log<T extends { next: string | null }>({
  read,
  title,
  tools,
  children,
}: {
  read: (
    page: { cursor: string; limit: number },
    signal: AbortSignal,
  ) => Promise<T>;
  title: string;
  tools?: ComponentChildren;
  children: (page: T) => ComponentChildren;
}) {
  const cursor = param("cursor");
  const loaded = useLoad(
    (signal) => read({ cursor, limit: 50 }, signal),
    cursor,
    10_000,
  );
  const pages = (
    <>
      {tools}
      <button
        type="button"
        disabled={!cursor}
        onClick={() => setParams({ cursor: null })}
      >
        {t("Newest", "Neueste")}
      </button>
      <button
        type="button"
        disabled={!loaded.data?.next}
        onClick={() => setParams({ cursor: loaded.data?.next })}
      >
        {t("Older", "Ältere")}
      </button>
    </>
  );
  return (
    <Panel title={title} tools={pages}>
      <Await loaded={loaded}>{children}</Await>
    </Panel>
  );
}

export function Events() {
  return (
    <Log
      read={(page, signal) => get("/events", page, signal)}
      title={t("Event log", "Ereignisse")}
    >
      {({ events }) => <EventTable events={events} />}
    </Log>
  );
}

export function Audit() {
  const verify = async () => {
    const { intact, rows, head, faults } = await get("/audit/verify", {});
    notify(
      intact
        ? t(
            `All ${formatNumber(rows)} rows are intact. Last hash: ${head}`,
            `Alle ${formatNumber(rows)} Zeilen sind unversehrt. Letzter Hash: ${head}`,
          )
        : faults.join("; "),
      !intact,
    );
  };
  return (
    <Log
      read={(page, signal) => get("/audit", page, signal)}
      title={t("Audit trail", "Audit-Trail")}
      tools={<ActionButton does={verify}>{t("Verify", "Prüfen")}</ActionButton>}
    >
      {({ entries }) => (
        <Table
          rows={entries}
          id={({ id }) => id}
          empty={t(
            "Nobody has changed anything yet.",
            "Noch hat niemand etwas geändert.",
          )}
          columns={[
            { title: t("Time", "Zeit"), cell: ({ time }) => formatTime(time) },
            { title: label("user"), cell: ({ user }) => user },
            {
              title: t("Action", "Aktion"),
              look: "prose",
              cell: ({ action, subject }) => (
                <>
                  {action.replaceAll("-", " ")} <b>{subject}</b>
                </>
              ),
            },
            {
              title: t("Change", "Änderung"),
              look: "prose",
              cell: (entry) => <Difference {...entry} />,
            },
            {
              title: t("Reason", "Begründung"),
              look: "prose",
              cell: ({ reason }) => reason,
            },
          ]}
        />
      )}
    </Log>
  );
}
