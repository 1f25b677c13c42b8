/** The public REST API, which is all that the console knows of the server. */
import { t } from "./preferences";
import { Store } from "./store";
import { ROLES, type Role, type Session } from "./types";

export type Parameters = Record<
  string,
  string | number | boolean | string[] | null | undefined
>;

const NOBODY: Session = { user: null, role: null };
export const session = new Store<Session | undefined>(undefined);
export const offline = new Store(false);

/** A panel's own clock may be far off. */
let clockAhead = 0;

export const now = () => Date.now() + clockAhead;

export function may(role: Role): boolean {
  const own = session.value?.role;
  return own != null && ROLES.indexOf(own) >= ROLES.indexOf(role);
}

export function query(parameters: Parameters): string {
  return new URLSearchParams(
    Object.entries(parameters).flatMap(([key, value]) =>
      value == null || value === ""
        ? []
        : [value].flat().map((each) => [key, String(each)]),
    ),
  ).toString();
}

export function url(route: string, parameters: Parameters = {}): string {
  const search = query(parameters);
  return `api/v1/${route}${search && "?"}${search}`;
}

const silence = () =>
  new Error(t("The server does not answer.", "Der Server antwortet nicht."));

function answer<T>(status: number, text: string): T {
  let body: unknown;
  try {
    body = status === 204 ? null : JSON.parse(text);
  } catch {
    // A proxy, or a server that is still starting.
    awaitServer();
    throw silence();
  }
  if (status === 401 && session.value?.user) session.set(NOBODY);
  const { detail } = (body ?? {}) as { detail?: string };
  // A health that is DOWN comes with 503, and is an answer all the same.
  if (status >= 400 && !(status === 503 && "checks" in Object(body)))
    throw new Error(
      detail ??
        `${t("The server answers with status", "Der Server antwortet mit Status")} ${status}.`,
    );
  return body as T;
}

export function awaitServer(): void {
  if (offline.value) return;
  offline.set(true);
  const probe = () =>
    get<Session>("session", {}, AbortSignal.timeout(5000)).then(
      (found) => {
        session.set(found);
        offline.set(false);
      },
      () => setTimeout(probe, 2000),
    );
  setTimeout(probe, 500);
}

async function request<T>(address: string, init: RequestInit): Promise<T> {
  let response: Response, text: string;
  try {
    response = await fetch(address, {
      ...init,
      headers: { "X-Requested-With": "console", ...init.headers },
    });
    const ahead = Date.parse(response.headers.get("Date") ?? "") - Date.now();
    if (Math.abs(ahead - clockAhead) > 5000) clockAhead = ahead + 500;
    text = await response.text();
  } catch {
    if (!init.signal?.aborted) awaitServer();
    throw silence();
  }
  return answer(response.status, text);
}

export function get<T>(
  route: string,
  parameters: Parameters = {},
  signal?: AbortSignal,
): Promise<T> {
  return request(url(route, parameters), { signal });
}

export function send<T>(
  method: "POST" | "PUT" | "DELETE",
  route: string,
  parameters: Parameters = {},
  body?: unknown,
): Promise<T> {
  return request(url(route, parameters), {
    method,
    body: body instanceof Blob ? body : JSON.stringify(body),
  });
}

/** Unlike fetch, this tells how much has been sent. */
export function upload<T>(
  route: string,
  parameters: Parameters,
  file: Blob,
  onProgress: (share: number) => void,
): Promise<T> {
  return new Promise<XMLHttpRequest>((resolve, reject) => {
    const call = new XMLHttpRequest();
    call.open("POST", url(route, parameters));
    call.setRequestHeader("X-Requested-With", "console");
    call.upload.onprogress = ({ loaded, total }) => onProgress(loaded / total);
    call.onload = () => resolve(call);
    call.onerror = () => reject(silence());
    call.send(file);
  }).then((call) => answer<T>(call.status, call.responseText));
}

export async function logIn(user: string, password: string): Promise<void> {
  const utf8 = new TextEncoder().encode(`${user}:${password}`);
  session.set(
    await request(url("session"), {
      method: "POST",
      headers: { Authorization: `Basic ${btoa(String.fromCharCode(...utf8))}` },
    }),
  );
}

export async function logOut(): Promise<void> {
  const before = session.value;
  // First, so that no page asks for anything with the session that has ended.
  session.set(undefined);
  await send("DELETE", "session").catch((failure: unknown) => {
    session.set(before);
    throw failure;
  });
  location.reload();
  // Whoever stays for unsaved changes must log in again.
  setTimeout(() => session.set(NOBODY), 5000);
}

export function messageOf(failure: unknown): string {
  return failure instanceof Error ? failure.message : String(failure);
}
