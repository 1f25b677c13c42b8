/** Shows one list of the configuration, and beside it the settings of the chosen entry. */
import type { ComponentChildren } from "preact";
import { link, param, setParams } from "../../base/address";
import { del } from "../../base/api";
import { configure, plant, reloadAfter } from "../../base/plant";
import { t } from "../../base/preferences";
import { may } from "../../base/session";
import type { Configuration, Entry } from "../../base/types";
import { EntryForm } from "../../forms/EntryForm";
import { definition } from "../../forms/schema";
import { ActionButton } from "../../widgets/actions";
import { Empty, notify } from "../../widgets/feedback";
import { Panel, SearchList } from "../../widgets/lists";
import { checkSaving, identity, type SectionName as Name } from "./saving";

type EntryOf<S extends Name> = NonNullable<Configuration[S]>[number];

/** One list for all empty sections, so that a memo on the list stays valid. */
const NONE: never[] = [];

export function Section<S extends Name>({
  section,
  detail,
  children,
}: {
  section: S;
  detail: (entry: EntryOf<S>) => string;
  children: (entry?: EntryOf<S>) => ComponentChildren;
}) {
  const entries: EntryOf<S>[] = plant().configuration[section] ?? NONE;
  const adding = param("new") !== "";
  const chosen = adding
    ? undefined
    : (entries.find((entry) => identity(entry) === param("name")) ??
      entries[0]);
  return (
    <div class="sidebar">
      <Panel>
        <SearchList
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
        </SearchList>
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

/** The form of one entry. Without `entry` it creates a new one, which starts as `fresh`. */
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
    setParams({ name: identity(draft), new: null });
    notify(t("Saved.", "Gespeichert."));
  };
  const remove = name && (
    <ActionButton
      class="end"
      confirm={t(
        `Remove ${name}? What was recorded stays.`,
        `${name} entfernen? Aufgezeichnetes bleibt erhalten.`,
      )}
      does={() =>
        reloadAfter(
          del(
            section === "templates"
              ? "/templates"
              : (`/config/${section}` as const),
            { name },
          ),
        )
      }
    >
      {t("Remove", "Entfernen")}
    </ActionButton>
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
