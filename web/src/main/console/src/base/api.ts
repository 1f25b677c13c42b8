/** Calls to the public REST API, which is all that the console knows of the server. */
import { t } from "./preferences";
import {
  fillRoute,
  type AnswerOf,
  type BodyOf,
  type Method,
  type ParametersOf,
  type Route,
} from "./routes";
import { followServerClock, offline, session } from "./session";
import type { Session } from "./types";

const NOBODY: Session = { user: null, role: null };

const noAnswer = () =>
  new Error(t("The server does not answer.", "Der Server antwortet nicht."));

function parseAnswer<T>(status: number, text: string): T {
  let body: unknown;
  try {
    body = status === 204 ? null : JSON.parse(text);
  } catch {
    // An answer that is not JSON comes from a proxy, or from a server that is still starting.
    awaitServer();
    throw noAnswer();
  }
  if (status === 401 && session.value?.user) session.set(NOBODY);
  const { detail } = (body ?? {}) as { detail?: string };
  // An unhealthy server answers /health with 503, and the body is valid all the same.
  if (status >= 400 && !(status === 503 && "checks" in Object(body)))
    throw new Error(
      detail ??
        `${t("The server answers with status", "Der Server antwortet mit Status")} ${status}.`,
    );
  return body as T;
}

/** Marks the server as offline, and asks it again and again until it answers. */
export function awaitServer(): void {
  if (offline.value) return;
  offline.set(true);
  const probe = () =>
    get("/session", {}, AbortSignal.timeout(5000)).then(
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
    followServerClock(response.headers.get("Date"));
    text = await response.text();
  } catch {
    if (!init.signal?.aborted) awaitServer();
    throw noAnswer();
  }
  return parseAnswer(response.status, text);
}

export function get<R extends Route<"get">>(
  route: R,
  parameters: ParametersOf<"get", R>,
  signal?: AbortSignal,
): Promise<AnswerOf<"get", R>> {
  return request(fillRoute(route, parameters as object), { signal });
}

const sender =
  <M extends Method>(method: M) =>
  <R extends Route<M>>(
    route: R,
    parameters: ParametersOf<M, R>,
    ...[body]: BodyOf<M, R>
  ): Promise<AnswerOf<M, R>> =>
    request(fillRoute(route, parameters as object), {
      method: method.toUpperCase(),
      body: body instanceof Blob ? body : JSON.stringify(body),
    });

export const post = sender("post");
export const put = sender("put");
export const del = sender("delete");

/** Posts a file and reports the share that has been sent, which `fetch` cannot do. */
export function upload<R extends Route<"post">>(
  route: R,
  parameters: ParametersOf<"post", R>,
  file: Blob,
  onProgress: (share: number) => void,
): Promise<AnswerOf<"post", R>> {
  return new Promise<XMLHttpRequest>((resolve, reject) => {
    const call = new XMLHttpRequest();
    call.open("POST", fillRoute(route, parameters as object));
    call.setRequestHeader("X-Requested-With", "console");
    call.upload.onprogress = ({ loaded, total }) => onProgress(loaded / total);
    call.onload = () => resolve(call);
    call.onerror = () => reject(noAnswer());
    call.send(file);
  }).then((call) => parseAnswer(call.status, call.responseText));
}

export async function logIn(user: string, password: string): Promise<void> {
  const utf8 = new TextEncoder().encode(`${user}:${password}`);
  session.set(
    await request<AnswerOf<"post", "/session">>(fillRoute("/session", {}), {
      method: "POST",
      headers: { Authorization: `Basic ${btoa(String.fromCharCode(...utf8))}` },
    }),
  );
}

export async function logOut(): Promise<void> {
  const before = session.value;
  // The session is forgotten first, so that no page sends a request with it after it has ended.
  session.set(undefined);
  await del("/session", {}).catch((failure: unknown) => {
    session.set(before);
    throw failure;
  });
  location.reload();
  // A user with unsaved changes may refuse the reload, and must then log in again.
  setTimeout(() => session.set(NOBODY), 5000);
}

export function messageOf(failure: unknown): string {
  return failure instanceof Error ? failure.message : String(failure);
}
