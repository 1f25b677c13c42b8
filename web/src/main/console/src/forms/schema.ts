/** The published schema of the configuration, from which the forms are made, so that they lack no setting. */
import { allParams } from "../base/address";
import { t } from "../base/preferences";
import type { Entry } from "../base/types";
import { label } from "../base/words";
import published from "../../../../../../core/src/main/resources/org/archivar/core/config/config-1.schema.json";

/** What the declaration of a key says about its input field. */
export type FormTrait = "admin" | "variable" | "lines" | "long" | "inherited";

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
  title?: string;
  default?: string;
  "x-german"?: string;
  /** The key, and those of its values, with which this key has a meaning. */
  "x-only"?: { key: string; values: string[] };
  "x-form"?: FormTrait[];
  /** The English and the German label of each value of an enum that has any. */
  "x-labels"?: Record<string, string[]>;
  /** Facts about the values of an enum. */
  "x-traits"?: Record<string, Record<string, unknown>>;
}

export const DOCUMENT = published as Schema & {
  definitions: Record<string, Schema>;
};

export const definition = (name: string): Schema =>
  DOCUMENT.definitions[name] ?? {};

/** The schema that a reference points to, or else the schema itself. */
export function resolved(schema: Schema = {}): Schema {
  const name = schema.$ref?.split("/").at(-1);
  return name ? definition(name) : schema;
}

export const takes = ({ type }: Schema, kind: string) =>
  [type].flat().includes(kind);

/** Whether the declaration of the key has this trait. */
export const hasTrait = (parent: Schema, key: string, trait: FormTrait) =>
  parent.properties?.[key]?.["x-form"]?.includes(trait) ?? false;

/** The label of a key. Keys that are not from the configuration get theirs by name. */
export function labelOf(parent: Schema, key: string): string {
  const { title, "x-german": german } = parent.properties?.[key] ?? {};
  return title && german ? t(title, german) : label(key);
}

/** Whether the key has a meaning with the driver, mode, target or format that the entry has. */
export function applies(schema: Schema, entry: Entry, key: string): boolean {
  const only = schema.properties?.[key]?.["x-only"];
  if (!only) return true;
  const selector = schema.properties?.[only.key];
  // A choice that may be left out stands for its default, or else for its first value.
  const implied = schema.required?.includes(only.key)
    ? undefined
    : (selector?.default ?? selector?.enum?.[0]);
  return only.values.includes(String(entry[only.key] ?? implied));
}

/** Returns the entry with the key set, or without the key if the value is empty. A change of driver, mode, target or format drops the keys that lose their meaning. */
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

/** The values that the address bar has for these keys. */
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
