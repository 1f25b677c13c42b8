/**
 * Writes src/generated from the server's two contracts: the OpenAPI document and the JSON Schema of
 * the configuration. Every script in package.json that needs the result runs this first.
 */
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import openapiTS, { astToString } from "openapi-typescript";
import { parse } from "yaml";

const OPENAPI = "../resources/org/archivar/web/rest/openapi.yaml";
const CONFIGURATION =
  "../../../../core/src/main/resources/org/archivar/core/config/config-1.schema.json";

const here = (path) => join(import.meta.dirname, path);
const read = (path) => readFileSync(here(path), "utf8");

function write(name, source, text) {
  mkdirSync(here("src/generated"), { recursive: true });
  writeFileSync(
    here(`src/generated/${name}`),
    `// Generated from ${source}. Do not edit.\n${text}`,
  );
}

const typesOf = async (document) => astToString(await openapiTS(document));

const mapValues = (object, map) =>
  Object.fromEntries(
    Object.entries(object).map(([key, value]) => [key, map(value)]),
  );

const constant = (name, value) =>
  `export const ${name} = ${JSON.stringify(value)} as const;\n`;

/** For each operation a constant with its query parameters, such as `importFileQuery`. */
function queryConstants({ paths, components }) {
  const resolve = (parameter) =>
    components.parameters[parameter.$ref?.split("/").at(-1)] ?? parameter;
  return Object.values(paths)
    .flatMap(Object.values)
    .filter(({ operationId }) => operationId)
    .map(({ operationId, parameters = [] }) =>
      constant(
        `${operationId}Query`,
        Object.fromEntries(
          parameters.map(resolve).map(({ name, schema }) => [name, schema]),
        ),
      ),
    );
}

/**
 * For each enumeration a constant with its values, such as `RoleValues` or `ConnectionModeValues`.
 */
function enumConstants(name, schema) {
  return schema.enum
    ? [constant(`${name}Values`, schema.enum)]
    : Object.entries(schema.properties ?? {}).flatMap(([key, property]) =>
        enumConstants(name + key[0].toUpperCase() + key.slice(1), property),
      );
}

/**
 * A schema of the configuration as the server sends it back. The server accepts numbers and
 * booleans, but stores and sends every single value as a text.
 */
function asSent(schema, document) {
  const { $ref, type, items, properties, additionalProperties } = schema;
  if ($ref) {
    const [, , name, , key] = $ref.split("/");
    return key
      ? asSent(document.definitions[name].properties[key], document)
      : { $ref: `#/components/schemas/${name}` };
  }
  const convert = (part) => asSent(part, document);
  const forms = [type ?? "string"].flat().map((form) => {
    if (form === "array") return { type: form, items: convert(items) };
    if (form !== "object") return { type: "string" };
    return properties
      ? {
          type: form,
          required: schema.required,
          properties: mapValues(properties, convert),
        }
      : { type: form, additionalProperties: convert(additionalProperties) };
  });
  const distinct = [
    ...new Map(forms.map((form) => [form.type, form])).values(),
  ];
  return distinct.length === 1 ? distinct[0] : { anyOf: distinct };
}

/** Applies `x-exact`, which the description at the top of the OpenAPI document explains. */
function exact(_key, value) {
  if (!value?.["x-exact"]) return value;
  const { "x-exact": refinement, ...schema } = value;
  const properties = refinement.properties && {
    properties: { ...schema.properties, ...refinement.properties },
  };
  return { ...schema, ...refinement, ...properties };
}

/** Each value of an enumeration of the configuration, with what the server says about it. */
const traitsOf = ({ enum: values, "x-traits": traits }) =>
  Object.fromEntries(values.map((value) => [value, traits[value] ?? {}]));

const api = parse(read(OPENAPI), exact);
write(
  "constants.ts",
  OPENAPI,
  [
    ...queryConstants(api),
    ...Object.entries(api.components.schemas).flatMap(([name, schema]) =>
      enumConstants(name, schema),
    ),
  ].join(""),
);
write("api.ts", OPENAPI, await typesOf(api));

const configuration = JSON.parse(read(CONFIGURATION));
write(
  "configuration.ts",
  CONFIGURATION,
  await typesOf({
    openapi: "3.1.0",
    info: { title: configuration.title, version: "1" },
    components: {
      schemas: mapValues(
        { ...configuration.definitions, configuration },
        (schema) => asSent(schema, configuration),
      ),
    },
  }),
);

const {
  connection,
  recording,
  function: aggregate,
} = configuration.definitions;
write(
  "traits.ts",
  CONFIGURATION,
  constant("drivers", traitsOf(connection.properties.driver)) +
    constant("modes", traitsOf(recording.properties.mode)) +
    constant("functions", traitsOf(aggregate)),
);
