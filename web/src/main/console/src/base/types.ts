/** What the REST API sends, as far as the console reads it. */

export const ROLES = ["viewer", "operator", "engineer", "admin"] as const;
export type Role = (typeof ROLES)[number];
export interface Session {
  user: string | null;
  role: Role | null;
}
export interface Warning {
  kind: string;
  detail: string;
}
export interface Archive {
  id: string;
  name: string;
  state: "running" | "stopped";
  start?: "auto" | "manual";
  mode: string;
  since: string | null;
  lot: string | null;
  source: string | null;
  fault: string | null;
  groups: string[];
  variables: string[];
}
export interface Remote {
  alias: string;
  fault: string | null;
  archives: Archive[];
  recordings: ArchiveEntry[];
  variables: Variable[];
}
export interface Connection {
  name: string;
  driver: string;
  state: "connected" | "starting" | "reconnecting" | "stopped";
  mode: string;
  writes: boolean;
  error: string | null;
  skew: string | null;
  variables: number;
  faults: { address: string; detail: string }[];
  pair?: { active: string | null };
  statistics: {
    reads: number;
    writes: number;
    errors: number;
    lastError: string | null;
    meanUpdate: number;
  };
}
export interface Health {
  checks: {
    name: string;
    status: "UP" | "DOWN";
    data: Record<string, number>;
  }[];
  warnings: string[];
  freeBytes: number;
  connections: Connection[];
  pair?: { node: string; role: string; partner: string };
}
export interface Certificate {
  fingerprint: string;
  state: "own" | "trusted" | "rejected";
  subject: string;
  validUntil: string;
}
export interface Sample {
  variable: string;
  time: string;
  value: number | string | boolean | null;
  status: string[];
  function?: string;
}
export interface SamplePage {
  samples: Sample[];
  next: string | null;
  warnings: Warning[];
}
export interface Lot {
  archive: string;
  id: string;
  name: string;
  start: string;
  end: string | null;
  attributes: Record<string, string>;
}
export interface LotPage {
  lots: Lot[];
  next: string | null;
  warnings: Warning[];
}
export interface Job {
  id: string;
  kind: string;
  archive: string;
  state: "running" | "completed" | "failed" | "stopped";
  created: string;
  samples: number;
  progress: number;
  file: string | null;
  message: string | null;
  result: { stored: number; duplicates: number } | null;
}
export interface LoggedEvent {
  id: number;
  time: string;
  severity: "info" | "warning" | "error";
  source: string;
  message: string;
}
export interface AuditEntry {
  id: number;
  time: string;
  user: string;
  action: string;
  subject: string;
  reason: string | null;
  before: unknown;
  after: unknown;
}
export interface Changes {
  changes: { action: string; kind: string; name: string }[];
}

/** A part of the configuration, as its schema describes it. */
export type Entry = Record<string, unknown>;
export type Named = Entry & { name: string };
interface Display {
  color?: string;
  width?: number;
  line?: "line" | "steps";
  min?: string;
  max?: string;
  bands?: { low: string; high: string }[];
}
export type Variable = Named & {
  type: string;
  unit?: string;
  connection?: string;
  address?: string;
  comment?: string;
  texts?: Record<string, string>;
  states?: Record<string, string>;
  display?: Display;
};
export type Member = string | (Named & { functions?: string[] });
export type ArchiveEntry = Entry & {
  id: string;
  name?: string;
  variables?: Member[];
  recording: Entry & { mode: string; source?: string; functions?: string[] };
};
export interface Configuration {
  project: string;
  zone: string;
  flushInterval?: string;
  maxFuture?: string;
  connections?: Named[];
  variables?: Variable[];
  archives?: ArchiveEntry[];
  profiles?: Named[];
  exports?: Named[];
  templates?: Named[];
  remotes?: Entry[];
  views?: { name: string; address: string }[];
}
