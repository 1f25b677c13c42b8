/** The published schema of the configuration, from which its forms are made. So they lack no setting. */
import { allParams } from "../base/address";
import type { Entry } from "../base/types";
import published from "../../../../../../core/src/main/resources/org/archivar/core/config/config-1.schema.json";

export interface Schema {
  $ref?: string;
  description?: string;
  type?: string | string[];
  enum?: string[];
  pattern?: string;
  writeOnly?: boolean;
  items?: Schema;
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | boolean;
  required?: string[];
  dependencies?: Record<string, { properties: { driver: { enum: string[] } } }>;
}

export const DOCUMENT = published as Schema & {
  definitions: Record<string, Schema>;
};

export const definition = (name: string): Schema =>
  DOCUMENT.definitions[name] ?? {};

export function resolved(schema: Schema = {}): Schema {
  const [, , name, , key] = schema.$ref?.split("/") ?? [];
  return name
    ? key
      ? resolved(definition(name).properties?.[key])
      : definition(name)
    : schema;
}

export const takes = ({ type }: Schema, kind: string) =>
  [type].flat().includes(kind);

const FIGURES =
  "source functions interval stamp statusFilter stepped treatUncertainAsBad percentGood percentBad slopedExtrapolation";
const SNAPSHOTS = "snapshotAtStart snapshotAtEnd";
const KEYS_OF_MODE: Record<string, string> = {
  cyclic: `interval offset fillGaps everyPolls connection ${SNAPSHOTS}`,
  change: `onTimestamp ignoreInitial ${SNAPSHOTS}`,
  "change-all": `onTimestamp ignoreInitial ${SNAPSHOTS}`,
  "x-change": `xVariable ignoreInitial ${SNAPSHOTS}`,
  trigger: `triggerVariable resetTrigger stamp ${SNAPSHOTS}`,
  manual: SNAPSHOTS,
  rda: SNAPSHOTS,
  aggregate: FIGURES,
  kafka: "consume",
};

/** Whether the key has a meaning beside the driver, mode or target that the entry has. */
export function applies(schema: Schema, entry: Entry, key: string): boolean {
  if (schema === definition("recording"))
    return `mode ${KEYS_OF_MODE[String(entry.mode)]}`.split(" ").includes(key);
  if (schema === definition("offload")) {
    const keys =
      entry.to === "sql"
        ? "when url dataSource user password tablePrefix"
        : entry.to === "delete" || !entry.to
          ? ""
          : "when folder acceptLoss";
    return `to ${keys}`.split(" ").includes(key);
  }
  return (
    schema.dependencies?.[key]?.properties.driver.enum.includes(
      String(entry.driver),
    ) ?? true
  );
}

/** With the key set, or without it if the value is empty. Another driver, mode or target drops the keys that lose their meaning. */
export function withKey(
  schema: Schema,
  entry: Entry,
  key: string,
  value: unknown,
): Entry {
  const next = { ...entry, [key]: value };
  const empty =
    value === undefined ||
    value === "" ||
    (typeof value === "object" && Object.keys(value ?? {}).length === 0);
  return Object.fromEntries(
    Object.entries(next).filter(([each]) =>
      each === key
        ? !empty
        : applies(schema, next, each) || !applies(schema, entry, each),
    ),
  );
}

/** What the address bar says of these keys. */
export function entryOfAddress(
  schema: Schema,
  keys = Object.keys(schema.properties ?? {}),
): Entry {
  return Object.fromEntries(
    Object.entries(allParams())
      .filter(([key]) => keys.includes(key))
      .map(([key, values]) => [
        key,
        takes(resolved(schema.properties?.[key]), "array") ? values : values[0],
      ]),
  );
}
