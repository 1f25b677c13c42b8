/** A list of the configuration, beside the settings of one of its entries. */
import type { ComponentChildren } from "preact";
import { change, link, param } from "../../base/address";
import { may, send } from "../../base/api";
import { configure, plant, reconfigured } from "../../base/plant";
import { t } from "../../base/preferences";
import type { Entry } from "../../base/types";
import { EntryForm } from "../../forms/EntryForm";
import { definition } from "../../forms/schema";
import { Act } from "../../widgets/actions";
import { Empty, notify } from "../../widgets/feedback";
import { LongList, Panel } from "../../widgets/lists";

import { checkSaving, identity, type SectionName as Name } from "./saving";

const NONE: Entry[] = [];
const entriesOf = (section: Name): Entry[] =>
  plant().configuration[section] ?? NONE;

export function Section({
  section,
  detail,
  children,
}: {
  section: Name;
  detail: (entry: Entry) => string;
  children: (entry?: Entry) => ComponentChildren;
}) {
  const entries = entriesOf(section);
  const adding = param("new") !== "";
  const chosen = adding
    ? undefined
    : (entries.find((entry) => identity(entry) === param("name")) ??
      entries[0]);
  return (
    <div class="sidebar">
      <Panel>
        <LongList
          items={entries}
          rows={18}
          text={(entry) => `${identity(entry)} ${detail(entry)}`}
          empty={t("There are none yet.", "Es gibt noch keine.")}
          tools={() =>
            may("engineer") && (
              <a
                class="button end"
                href={link(`setup/${section}`, { new: true })}
              >
                {t("New", "Neu")}
              </a>
            )
          }
        >
          {(entry) => (
            <a
              href={link(`setup/${section}`, { name: identity(entry) })}
              aria-current={entry === chosen ? "true" : undefined}
            >
              <span class="name">{identity(entry)}</span>
              <span class="quiet">{detail(entry)}</span>
            </a>
          )}
        </LongList>
      </Panel>
      <div class="stack" key={JSON.stringify(chosen)}>
        {chosen || may("engineer") ? (
          children(chosen)
        ) : (
          <Empty>
            {t("An engineer can add one.", "Ein Ingenieur kann das anlegen.")}
          </Empty>
        )}
      </div>
    </div>
  );
}

export function Settings({
  section,
  entry,
  fresh,
  without = [],
  ...form
}: {
  section: Name;
  entry?: Entry;
  fresh: Entry;
  first?: string[];
  without?: string[];
  children?: (
    draft: Entry,
    setDraft: (entry: Entry) => void,
  ) => ComponentChildren;
}) {
  const name = entry && identity(entry);
  const save = async (draft: Entry) => {
    const renamed = identity(draft) !== name;
    await checkSaving(section, entry, draft);
    // A renamed variable keeps its history and its place in the archives.
    const former =
      renamed && name
        ? {
            formerNames: [
              ...((draft.formerNames ?? []) as string[]).filter(
                (each) => each !== draft.name,
              ),
              name,
            ],
          }
        : {};
    await configure({ [section]: [{ ...draft, ...former }] });
    change({ name: identity(draft), new: null });
    notify(t("Saved.", "Gespeichert."));
  };
  const remove = name && (
    <Act
      class="end"
      asks={t(
        `Remove ${name}? What was recorded stays.`,
        `${name} entfernen? Aufgezeichnetes bleibt erhalten.`,
      )}
      does={() =>
        reconfigured(
          send(
            "DELETE",
            section === "templates" ? section : `config/${section}`,
            { name },
          ),
        )
      }
    >
      {t("Remove", "Entfernen")}
    </Act>
  );
  const fixed =
    !entry || section === "variables"
      ? []
      : [
          section === "archives"
            ? "id"
            : section === "remotes"
              ? "alias"
              : "name",
        ];
  return (
    <Panel
      title={
        name
          ? `${t("Settings of", "Einstellungen von")} ${name}`
          : t("New", "Neu")
      }
    >
      <EntryForm
        schema={definition(section.slice(0, -1))}
        entry={entry ?? fresh}
        does={save}
        beside={remove}
        without={[...without, ...fixed]}
        {...form}
      />
    </Panel>
  );
}
