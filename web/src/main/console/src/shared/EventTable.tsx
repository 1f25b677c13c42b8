import { t } from "../base/preferences";
import { formatTime } from "../base/time";
import type { LoggedEvent } from "../base/types";
import { StateBadge } from "../widgets/feedback";
import { Table } from "../widgets/lists";

export function EventTable({ events }: { events: LoggedEvent[] }) {
  return (
    <Table
      rows={events}
      id={({ id }) => id}
      empty={t("Nothing has happened yet.", "Es ist noch nichts geschehen.")}
      columns={[
        { title: t("Time", "Zeit"), cell: ({ time }) => formatTime(time) },
        {
          title: t("Kind", "Art"),
          cell: ({ severity }) => <StateBadge of={severity} />,
        },
        {
          title: t("Message", "Meldung"),
          look: "prose",
          cell: ({ source, message }) => (
            <>
              <b>{source}</b> {message}
            </>
          ),
        },
      ]}
    />
  );
}
