import { useState } from "preact/hooks";
import { searcher } from "../base/format";
import { archiveChoices, plant } from "../base/plant";
import { t } from "../base/preferences";
import { may } from "../base/session";
import type { Entry } from "../base/types";
import {
  Check,
  Chips,
  Colour,
  Duration,
  Select,
  Text,
  type Choices,
} from "../widgets/inputs";
import {
  applies,
  definition,
  hasTrait,
  labelOf,
  resolved,
  takes,
  withKey,
  type FormTrait,
  type Schema,
} from "./schema";

const STATUS_BITS = [
  "INVALID",
  "OFF",
  "UNCERTAIN",
  "ALT_VAL",
  "MAN_VAL",
  "SIMULATED",
];

/** The fields of an entry. With `first`, the others are behind a fold. */
export function Fields({
  schema,
  value,
  onChange,
  first,
  without = [],
}: {
  schema: Schema;
  value: Entry;
  onChange: (entry: Entry) => void;
  first?: string[];
  without?: string[];
}) {
  const keys = Object.keys(schema.properties ?? {}).filter(
    (key) =>
      !without.includes(key) &&
      (key in value ||
        (applies(schema, value, key) &&
          (may("admin") || !hasTrait(schema, key, "admin")))),
  );
  const grid = (some: string[]) => (
    <div class="fields">
      {some.map((key) => (
        <Control
          key={key}
          name={key}
          parent={schema}
          value={value[key]}
          onChange={(next) => onChange(withKey(schema, value, key, next))}
        />
      ))}
    </div>
  );
  const rest = first ? keys.filter((key) => !first.includes(key)) : [];
  const given = rest
    .filter((key) => key in value)
    .map((key) => labelOf(schema, key))
    .join(", ");
  return (
    <>
      {grid(first?.filter((key) => keys.includes(key)) ?? keys)}
      {rest.length > 0 && (
        <details>
          <summary>
            {t("More settings", "Weitere Einstellungen")}{" "}
            <span class="quiet">{given}</span>
          </summary>
          {grid(rest)}
        </details>
      )}
    </>
  );
}

/** The entries of the configuration that a key may name; undefined if it names none. */
function referred(name: string, schema: Schema): Choices | undefined {
  const {
    connections = [],
    exports = [],
    profiles = [],
  } = plant().configuration;
  // `id` names a new archive, and `archive` with this pattern names an archive of another node.
  if (!["id", "archive"].includes(name) && schema.pattern === "^[A-Z0-9]{2}$")
    return archiveChoices();
  return { connection: connections, export: exports, profile: profiles }[
    name
  ]?.map((each) => [each.name, each.name] as const);
}

function hintOf({ description = "", writeOnly }: Schema): string {
  if (writeOnly)
    return t(
      "It is never shown. Left empty, the stored one stays.",
      "Wird nie angezeigt. Bleibt das Feld leer, gilt das gespeicherte weiter.",
    );
  // Descriptions are in English, and begin with the drivers or modes that a key is for.
  // A short description only repeats the label.
  const hint = description.replace(/^[a-z0-9, -]+: (.)/, (_, letter: string) =>
    letter.toUpperCase(),
  );
  return t(
    hint.length > 36 || /default|such as/i.test(hint) ? hint : "",
    hint.includes("://") && hint.startsWith("Such as")
      ? `Etwa ${hint.match(/\S+:\/\/[^\s,]+/g)?.join(", ")}`
      : "",
  );
}

function Control({
  name,
  parent,
  value,
  onChange,
}: {
  name: string;
  parent: Schema;
  value: unknown;
  onChange: (value: unknown) => void;
}) {
  const schema = resolved(parent.properties?.[name]);
  const items = resolved(schema.items);
  const required =
    parent === definition("archive") || parent.properties?.name
      ? parent.required?.includes(name)
      : false;
  const has = (trait: FormTrait) => hasTrait(parent, name, trait);
  const hint = hintOf(schema);
  const shared = {
    label: labelOf(parent, name),
    hint,
    required,
    onChange,
  };
  const text = String(value ?? "");
  const choices =
    schema.enum?.filter(
      (choice) => may("admin") || !schema["x-traits"]?.[choice]?.admin,
    ) ?? referred(name, schema);

  if (schema.properties) {
    return (
      <details class="whole" open={required}>
        <summary>
          {shared.label}{" "}
          <span class="quiet">
            {!required &&
              Object.keys(value ?? {})
                .map((key) => labelOf(schema, key))
                .join(", ")}
          </span>
        </summary>
        <Fields
          schema={schema}
          value={(value ?? {}) as Entry}
          onChange={onChange}
        />
      </details>
    );
  }
  if (items.properties)
    return (
      <Entries
        label={shared.label}
        schema={items}
        value={(value ?? []) as Entry[]}
        onChange={onChange}
      />
    );
  if (takes(schema, "object"))
    return (
      <Pairs
        label={shared.label}
        value={(value ?? {}) as Record<string, string>}
        onChange={onChange}
      />
    );
  if (takes(schema, "array")) {
    const offered =
      items.enum ??
      (name === "function" ? definition("function").enum : undefined);
    return (
      <Chips
        {...shared}
        hint={/^status/.test(name) ? STATUS_BITS.join(", ") : hint}
        value={[value ?? []].flat().map(String)}
        choices={offered}
      />
    );
  }
  if (choices)
    return (
      <Select
        {...shared}
        value={text}
        choices={choices}
        none={
          required ? undefined : schema.enum ? t("(default)", "(Vorgabe)") : ""
        }
      />
    );
  // If it is left out, such a flag follows the source or the variable, so "no" must be a choice of its own.
  if (has("inherited"))
    return (
      <Select
        {...shared}
        value={text}
        none=""
        choices={[
          ["true", t("yes", "ja")],
          ["false", t("no", "nein")],
        ]}
      />
    );
  if (schema.type?.[0] === "boolean")
    return (
      <Check
        {...shared}
        value={text === "true"}
        onChange={(on) => onChange(on || undefined)}
      />
    );
  if (name === "color") return <Colour {...shared} value={text} />;
  if (schema.pattern?.includes("[Pp]"))
    // A retention of 30 that is taken for seconds would delete the history.
    return <Duration {...shared} value={text} long={has("long")} />;
  if (schema.type?.[0] === "number")
    return (
      <Text
        {...shared}
        value={text}
        onChange={(typed) => onChange(typed.replace(/^([+-]?\d*),/, "$1."))}
      />
    );
  const suggestions =
    has("variable") || name === "lotFrom"
      ? [...plant().variables.keys()].filter(searcher(text)).slice(0, 30)
      : name === "zone"
        ? Intl.supportedValuesOf("timeZone")
        : undefined;
  return (
    <Text
      {...shared}
      value={text}
      secret={schema.writeOnly}
      lines={has("lines")}
      suggestions={suggestions}
    />
  );
}

function Entries({
  label,
  schema,
  value,
  onChange,
}: {
  label: string;
  schema: Schema;
  value: Entry[];
  onChange: (entries: Entry[]) => void;
}) {
  return (
    <fieldset class="whole">
      <legend>{label}</legend>
      {value.map((entry, index) => (
        <div key={index} class="item">
          <Fields
            schema={schema}
            value={entry}
            onChange={(next) =>
              onChange(value.map((each) => (each === entry ? next : each)))
            }
          />
          <button
            type="button"
            onClick={() => onChange(value.filter((each) => each !== entry))}
          >
            {t("Remove", "Entfernen")}
          </button>
        </div>
      ))}
      <button type="button" onClick={() => onChange([...value, {}])}>
        {t("Add", "Hinzufügen")}
      </button>
    </fieldset>
  );
}

export function Pairs({
  label,
  value,
  onChange,
}: {
  label: string;
  value: Record<string, string>;
  onChange: (pairs: Record<string, string>) => void;
}) {
  // The rows are kept here, since keys are empty or alike while they are typed.
  const [rows, setRows] = useState(Object.entries(value));
  const put = (next: [string, string][]) => {
    setRows(next);
    onChange(Object.fromEntries(next.filter(([key]) => key !== "")));
  };
  const at = (index: number, row: [string, string]) =>
    put(rows.map((each, other) => (other === index ? row : each)));
  return (
    <fieldset class="whole">
      <legend>{label}</legend>
      {rows.map(([key, text], index) => (
        <div key={index} class="item">
          <div class="fields">
            <Text
              label={t("Key", "Schlüssel")}
              value={key}
              onChange={(next) => at(index, [next, text])}
            />
            <Text
              label="Text"
              value={text}
              onChange={(next) => at(index, [key, next])}
            />
          </div>
          <button
            type="button"
            onClick={() => put(rows.filter((_, other) => other !== index))}
          >
            {t("Remove", "Entfernen")}
          </button>
        </div>
      ))}
      <button type="button" onClick={() => put([...rows, ["", ""]])}>
        {t("Add", "Hinzufügen")}
      </button>
    </fieldset>
  );
}
