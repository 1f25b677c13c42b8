/** The public REST API, which is all that the console knows of the server. */

export type Role = "viewer" | "operator" | "engineer" | "admin";
export interface Session {
  user: string | null;
  role: Role | null;
}
export interface Archive {
  id: string;
  name: string;
  state: "running" | "stopped";
  mode: string;
  since: string | null;
  lot: string | null;
  fault: string | null;
  groups: string[];
  variables: string[];
}
export interface Connection {
  name: string;
  state: "connected" | "reconnecting";
  error: string | null;
  faults: { address: string; detail: string }[];
}
export interface Variable {
  name: string;
  type: string;
  unit?: string;
  texts?: Record<string, string>;
  states?: Record<string, string>;
}
export interface Sample {
  variable: string;
  time: string;
  value: number | string | boolean | null;
  status: string[];
}
export interface Page {
  samples: Sample[];
  next: string | null;
  warnings: { detail: string }[];
}

export const LOGGED_OUT = "archivar-logged-out";

export async function call<T>(
  method: string,
  path: string,
  headers: Record<string, string> = {},
): Promise<T> {
  let response: Response;
  try {
    response = await fetch(`api/v1/${path}`, {
      method,
      headers: { "X-Requested-With": "console", ...headers },
    });
  } catch {
    throw new Error("The server does not answer. Trying again…");
  }
  if (response.status === 401) {
    dispatchEvent(new Event(LOGGED_OUT));
  }
  const body: unknown = await response.json().catch(() => null);
  if (!response.ok) {
    throw new Error(
      (body as { detail?: string } | null)?.detail ??
        `The server answered with status ${response.status}.`,
    );
  }
  return body as T;
}

export function logIn(user: string, password: string): Promise<Session> {
  const utf8 = new TextEncoder().encode(`${user}:${password}`);
  return call("POST", "session", {
    Authorization: `Basic ${btoa(String.fromCharCode(...utf8))}`,
  });
}

export function messageOf(failure: unknown): string {
  return failure instanceof Error ? failure.message : String(failure);
}
