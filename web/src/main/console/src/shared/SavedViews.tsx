import { del, post } from "../base/api";
import { plant, reloadAfter } from "../base/plant";
import { t } from "../base/preferences";
import { may } from "../base/session";
import { NameForm } from "../forms/EntryForm";
import { ActionButton, DialogButton } from "../widgets/actions";
import { Table } from "../widgets/lists";

const saved = () => plant().configuration.views ?? [];

export function ViewLinks() {
  return saved().length === 0 ? null : (
    <div class="buttons centred">
      {saved().map(({ name, address }) => (
        <a key={name} class="button" href={`#${address}`}>
          {name}
        </a>
      ))}
    </div>
  );
}

/** Opens the saved views, and saves the current address as a new one. */
export function SavedViews() {
  return (
    <DialogButton label={t("Views", "Ansichten")}>
      {(close) => (
        <>
          <Table
            rows={saved()}
            empty={t(
              "No view has been saved yet.",
              "Es ist noch keine Ansicht gespeichert.",
            )}
            columns={[
              {
                title: "Name",
                cell: ({ name, address }) => (
                  <a href={`#${address}`} onClick={close}>
                    {name}
                  </a>
                ),
              },
              may("operator") && {
                title: t("Remove", "Entfernen"),
                look: "tools",
                cell: ({ name }) => (
                  <ActionButton
                    does={() => reloadAfter(del("/views", { name }))}
                  >
                    {t("Remove", "Entfernen")}
                  </ActionButton>
                ),
              },
            ]}
          />
          {may("operator") && (
            <NameForm
              does={(name) =>
                reloadAfter(
                  post("/views", {}, { name, address: location.hash.slice(1) }),
                ).then(close)
              }
            />
          )}
        </>
      )}
    </DialogButton>
  );
}
