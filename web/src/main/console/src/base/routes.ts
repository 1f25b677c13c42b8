/**
 * The routes of the OpenAPI document as types, so that a wrong path, parameter or field fails
 * `tsc`.
 */
import type { paths } from "../generated/api";

export type Method = "get" | "post" | "put" | "delete";

/** The paths that have this method. */
export type Route<M extends Method> = {
  [Path in keyof paths]: paths[Path][M] extends object ? Path : never;
}[keyof paths];

/**
 * A list parameter also takes a single value. An optional one is left out if it is null or empty.
 */
type Lenient<Declared> = {
  [Key in keyof Declared]:
    | Declared[Key]
    | (NonNullable<Declared[Key]> extends (infer Item)[] ? Item : never)
    | (undefined extends Declared[Key] ? null : never);
};

type ParametersIn<
  Operation,
  Place extends "path" | "query",
> = Operation extends {
  parameters: { [Key in Place]?: infer Declared };
}
  ? [NonNullable<Declared>] extends [never]
    ? unknown
    : Lenient<NonNullable<Declared>>
  : never;

/** The empty type `{}` would accept any key. */
type OrNothing<Keys> = unknown extends Keys ? Record<string, never> : Keys;

/** The parameters of the path and of the query, in one object. */
export type ParametersOf<M extends Method, R extends keyof paths> = OrNothing<
  ParametersIn<paths[R][M], "path"> & ParametersIn<paths[R][M], "query">
>;

type Json<Message> = Message extends {
  content: { "application/json": infer Content };
}
  ? Content
  : never;

/** A file is sent as it is, and the server recognises its format. */
type Content<Body> = Json<Body> | Blob;

/** The last argument of a call: none, an optional body or a required one. */
export type BodyOf<
  M extends Method,
  R extends keyof paths,
> = paths[R][M] extends {
  requestBody: infer Body;
}
  ? [body: Content<Body>]
  : paths[R][M] extends { requestBody?: never }
    ? []
    : paths[R][M] extends { requestBody?: infer Body }
      ? [body?: Content<Body>]
      : never;

/** What the route answers when it succeeds. */
export type AnswerOf<
  M extends Method,
  R extends keyof paths,
> = paths[R][M] extends {
  responses: infer Responses;
}
  ? 204 extends keyof Responses
    ? null
    : Json<Responses[keyof Responses & (200 | 202)]>
  : never;

/**
 * Parameters whose names are only known at run time, such as those of a form or the address bar.
 */
export type Parameters = Record<
  string,
  string | number | boolean | string[] | null | undefined
>;

export function query(parameters: Parameters): string {
  return new URLSearchParams(
    Object.entries(parameters).flatMap(([key, value]) =>
      value == null || value === ""
        ? []
        : [value].flat().map((each) => [key, String(each)]),
    ),
  ).toString();
}

/**
 * Puts the parameters that the route names, such as `{id}`, into the path, and the others into the
 * query.
 */
export function fillRoute(route: keyof paths, parameters: object): string {
  const remaining: Parameters = { ...parameters };
  const path = route.replace(/\{(\w+)}/g, (_, name: string) => {
    const value = encodeURIComponent(String(remaining[name]));
    remaining[name] = undefined;
    return value;
  });
  const search = query(remaining);
  return `api/v1${path}${search && "?"}${search}`;
}

/** The address of a route, for a download link. */
export const url: <R extends Route<"get">>(
  route: R,
  parameters: ParametersOf<"get", R>,
) => string = (route, parameters) => fillRoute(route, parameters as object);
