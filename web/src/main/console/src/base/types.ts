/** Short names for the generated types. No field is declared here; see generate.js. */
import type { components as Api } from "../generated/api";
import type { components as Config } from "../generated/configuration";

type Sent = Api["schemas"];
export type Archive = Sent["Archive"];
export type AuditedSample = Sent["AuditedSample"];
export type AuditEntry = Sent["AuditEntry"];
export type Changes = Sent["Changes"];
export type Connection = Sent["Connection"];
export type Health = Sent["Health"];
export type Imported = Sent["Imported"];
export type Job = Sent["Job"];
export type LoggedEvent = Sent["Event"];
export type Lot = Sent["Lot"];
export type Remote = Sent["Remote"];
export type Role = Sent["Role"];
export type Sample = Sent["Sample"];
export type SampleChange = Sent["SampleChange"];
export type Session = Sent["Session"];
export type Usage = Sent["Usage"];
export type User = Sent["User"];
export type Warning = Sent["Warning"];

/** Any part of the configuration. The forms edit it by its schema, so they need no type of it. */
export type Entry = Sent["Document"];

type Configured = Config["schemas"];
export type ArchiveEntry = Configured["archive"];
export type ConnectionEntry = Configured["connection"];
export type Member = Configured["member"];
export type Template = Configured["template"];
export type Variable = Configured["variable"];

/** A document may leave out the project and the zone, but a server always has both. */
export type Configuration = Configured["configuration"] &
  Required<Pick<Configured["configuration"], "project" | "zone">>;
