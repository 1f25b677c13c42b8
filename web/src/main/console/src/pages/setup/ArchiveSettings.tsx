import { useMemo, useState } from "preact/hooks";
import { get, post } from "../../base/api";
import { durationMillis, formatDuration } from "../../base/duration";
import { useLoad } from "../../base/load";
import {
  freeArchiveId,
  memberName,
  plant,
  reloadAfter,
} from "../../base/plant";
import { t } from "../../base/preferences";
import { FIRST_MODE } from "../../base/traits";
import type { ArchiveEntry, Member, Template } from "../../base/types";
import { label } from "../../base/words";
import { EntryForm } from "../../forms/EntryForm";
import { definition, withKey } from "../../forms/schema";
import { ActionButton, DialogButton, Form } from "../../widgets/actions";
import { notify } from "../../widgets/feedback";
import { Select, type Input } from "../../widgets/inputs";
import { Panel, SearchList } from "../../widgets/lists";
import { VariablePicker } from "../../widgets/VariablePicker";
import { Settings } from "./Section";

export function ArchiveSettings({ entry }: { entry?: ArchiveEntry }) {
  const id = useLoad(freeArchiveId, null).data;
  return id === undefined ? null : (
    <>
      <Settings
        section="archives"
        entry={entry}
        fresh={{
          id,
          recording: { mode: FIRST_MODE, interval: "PT1S" },
        }}
        without={["variables"]}
        first={[
          "id",
          "name",
          "start",
          "cycle",
          "retention",
          "groups",
          "recording",
        ]}
      >
        {(draft, setDraft) => (
          <Members
            members={(draft.variables ?? []) as Member[]}
            onChange={(members) =>
              setDraft(
                withKey(definition("archive"), draft, "variables", members),
              )
            }
          />
        )}
      </Settings>
      {entry && (
        <Maintenance
          id={entry.id}
          computed={entry.recording.source !== undefined}
        />
      )}
    </>
  );
}

function Members({
  members,
  onChange,
}: {
  members: Member[];
  onChange: (members: Member[]) => void;
}) {
  const all = useMemo(() => [...plant().variables.keys()], [plant()]);
  const choose = (names: string[]) => {
    const old = new Map(members.map((member) => [memberName(member), member]));
    onChange(names.map((name) => old.get(name) ?? name));
  };
  return (
    <fieldset>
      <legend>{label("variables")}</legend>
      <SearchList
        items={members}
        rows={7}
        text={memberName}
        empty={t(
          "None are chosen. A condensed archive then takes those of its source.",
          "Keine gewählt. Ein verdichtetes Archiv nimmt dann die seiner Quelle.",
        )}
        tools={() => (
          <VariablePicker
            names={all}
            chosen={members.map(memberName)}
            none={t("Choose", "Wählen")}
            onChange={choose}
          />
        )}
      >
        {(member) => (
          <>
            <span class="name">{memberName(member)}</span>
            <span class="quiet">
              {typeof member === "object" &&
                Object.keys(member)
                  .filter((key) => key !== "name")
                  .map(label)
                  .join(", ")}
            </span>
            <DialogButton
              class="plain"
              label={t("Conditioning", "Aufbereitung")}
              title={memberName(member)}
              wide
            >
              {(close) => (
                <EntryForm
                  schema={definition("member")}
                  without={["name"]}
                  entry={typeof member === "object" ? member : { name: member }}
                  submit={t("Apply", "Übernehmen")}
                  does={(next) => {
                    onChange(
                      members.map((each) =>
                        each === member ? (next as Member) : each,
                      ),
                    );
                    close();
                  }}
                />
              )}
            </DialogButton>
          </>
        )}
      </SearchList>
    </fieldset>
  );
}

export function TemplateSelect(input: Omit<Input<string>, "label">) {
  const { data } = useLoad((signal) => get("/templates", {}, signal), null);
  // The answer has two lists: the plant's own templates and the built-in ones.
  const templates = Object.values(data ?? {}).flat() as Template[];
  const chosen = templates.find(({ name }) => name === input.value);
  return (
    <Select
      label={t("Condense by template", "Verdichten nach Vorlage")}
      none={t("no", "nein")}
      choices={templates.map(({ name }) => [name, name])}
      {...input}
      hint={
        chosen &&
        [
          chosen.functions?.join(", "),
          chosen.levels
            .map(({ interval }) => formatDuration(durationMillis(interval)))
            .join(" → "),
        ]
          .filter(Boolean)
          .join(": ")
      }
    />
  );
}

function Maintenance({ id, computed }: { id: string; computed: boolean }) {
  const [template, setTemplate] = useState("");
  const job = (kind: "recompute" | "reindex") => () =>
    post(`/archives/{id}/${kind}`, { id }).then(() =>
      notify(
        t(
          "The job has started; Import, Export shows it.",
          "Der Auftrag läuft; siehe Import, Export.",
        ),
      ),
    );
  return (
    <Panel title={t("Upkeep", "Pflege")}>
      <div class="buttons">
        <DialogButton label={t("Add a cascade", "Kaskade anlegen")}>
          {(close) => (
            <Form
              submit={t("Add", "Hinzufügen")}
              does={() =>
                reloadAfter(
                  post("/archives/{id}/cascade", { id }, { template }),
                ).then(close)
              }
            >
              <TemplateSelect
                value={template}
                onChange={setTemplate}
                required
              />
            </Form>
          )}
        </DialogButton>
        {computed ? (
          <ActionButton does={job("recompute")}>
            {t("Compute again", "Neu berechnen")}
          </ActionButton>
        ) : (
          <>
            <ActionButton
              does={() =>
                post("/archives/{id}/rollover", { id }).then(() =>
                  notify(
                    t("The cycle is closed.", "Der Zyklus ist geschlossen."),
                  ),
                )
              }
            >
              {t("Close the cycle now", "Zyklus jetzt schließen")}
            </ActionButton>
            <ActionButton does={job("reindex")}>
              {t("Rebuild the lot index", "Chargenindex neu aufbauen")}
            </ActionButton>
          </>
        )}
      </div>
    </Panel>
  );
}
