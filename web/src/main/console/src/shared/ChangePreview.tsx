import { useLoad } from "../base/load";
import { reloadAfter } from "../base/plant";
import { t } from "../base/preferences";
import type { Changes } from "../base/types";
import { ActionButton } from "../widgets/actions";
import { Await, notify, StateBadge, Warnings } from "../widgets/feedback";
import { Table } from "../widgets/lists";
import { Difference } from "./Difference";

const SHOWN = 500;

/** What a file would change in the configuration, and a button that applies it. */
export function ChangePreview({
  submit,
  options,
  details = false,
  onDone,
}: {
  /** Sends the file to the server. */
  submit: (dryRun: boolean) => Promise<Changes>;
  /** The preview loads again when these change. */
  options?: unknown;
  /** Whether the answer has each entry before and after. */
  details?: boolean;
  onDone: () => void;
}) {
  const loaded = useLoad(() => submit(true), options ?? null);
  const apply = () =>
    reloadAfter(submit(false).then(onDone)).then(() =>
      notify(t("Applied.", "Übernommen.")),
    );
  return (
    <Await loaded={loaded}>
      {({ changes, ignoredColumns = [] }) => (
        <>
          <Warnings
            of={
              ignoredColumns.length > 0
                ? [
                    `${t("Columns that are not read", "Nicht gelesene Spalten")}: ${ignoredColumns.join(", ")}`,
                  ]
                : []
            }
          />
          <Table
            rows={changes.slice(0, SHOWN)}
            empty={t("It changes nothing.", "Es ändert nichts.")}
            columns={[
              {
                title: t("Action", "Aktion"),
                cell: ({ action }) => <StateBadge of={action} />,
              },
              {
                title: "Name",
                cell: ({ kind, name }) => (
                  <>
                    {kind} <b>{name}</b>
                  </>
                ),
              },
              details && {
                title: t("Change", "Änderung"),
                look: "prose",
                cell: (change) => <Difference {...change} />,
              },
            ]}
          />
          {changes.length > 0 && !loaded.busy && (
            <div class="buttons">
              <ActionButton class="primary" does={apply}>
                {t(
                  `Apply ${changes.length} changes`,
                  `${changes.length} Änderungen übernehmen`,
                )}
              </ActionButton>
            </div>
          )}
        </>
      )}
    </Await>
  );
}
