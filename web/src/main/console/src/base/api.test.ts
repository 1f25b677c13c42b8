import { afterEach, expect, expectTypeOf, test, vi } from "vitest";
import { givenServer } from "../testing/fixtures";
import { del, get, post } from "./api";
import { url } from "./routes";
import { followServerClock, now, offline, session } from "./session";
import type { Job } from "./types";

afterEach(() => {
  session.set(undefined);
  followServerClock(new Date().toUTCString());
});

// `tsc` fails if a line that is marked as an error compiles.
test("the compiler holds each call to the OpenAPI document", () => {
  const wrongCalls = () => [
    // @ts-expect-error The path does not exist.
    get("/archive", {}),
    // @ts-expect-error The path has no such method.
    del("/health", {}),
    // @ts-expect-error The id of the path is missing.
    get("/jobs/{id}", {}),
    // @ts-expect-error The route has no parameter.
    get("/jobs", { limit: 1 }),
    // @ts-expect-error The parameter is misspelt.
    get("/archives/{id}/samples", { id: "A1", varaible: "x" }),
    // @ts-expect-error A required parameter is missing.
    get("/archives/{id}/states", { id: "A1", variable: "x" }),
    // @ts-expect-error The value is not in the enumeration.
    url("/archives/{id}/export", { id: "A1", format: "no such format" }),
    // @ts-expect-error The body is missing.
    post("/archives/{id}/cascade", { id: "A1" }),
    // @ts-expect-error The route takes no body.
    post("/archives/{id}/stop", { id: "A1" }, {}),
    // @ts-expect-error A field of the body is misspelt.
    post("/archives/{id}/start", { id: "A1" }, { lots: "7" }),
    // @ts-expect-error A field of the answer is misspelt.
    get("/lots", {}).then((page) => page.lot),
  ];
  expectTypeOf(wrongCalls).toBeFunction();
  expectTypeOf(() => get("/jobs", {})).returns.resolves.toEqualTypeOf<Job[]>();
  expectTypeOf(() => del("/session", {})).returns.resolves.toBeNull();
});

test("a name in the path is encoded, and is not repeated in the query", () => {
  expect(
    url("/connections/{name}/nodes", { name: "hall/2 #1?", parent: "a&b" }),
  ).toBe("api/v1/connections/hall%2F2%20%231%3F/nodes?parent=a%26b");
});

test("a list is repeated, and only empty parameters are left out", () => {
  expect(
    url("/lots", {
      archive: ["A1", "B1"],
      from: "",
      to: null,
      merge: false,
      limit: 0,
    }),
  ).toBe("api/v1/lots?archive=A1&archive=B1&merge=false&limit=0");
});

test("a refusal is thrown with the server's explanation", async () => {
  givenServer(() =>
    Response.json({ detail: "there is no job 7" }, { status: 404 }),
  );
  await expect(get("/jobs/{id}", { id: "7" })).rejects.toThrow(
    "there is no job 7",
  );
});

test("an unhealthy server's report is an answer", async () => {
  givenServer(() =>
    Response.json({ status: "DOWN", checks: [] }, { status: 503 }),
  );
  expect(await get("/health", {})).toEqual({ status: "DOWN", checks: [] });
});

test("status 401 ends the session", async () => {
  session.set({ user: "admin", role: "admin" });
  givenServer(() => Response.json({}, { status: 401 }));
  await expect(get("/jobs", {})).rejects.toThrow("401");
  expect(session.value?.user).toBeNull();
});

test("a proxy's error page means offline, until the server answers again", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout"] });
  givenServer(() => new Response("<h1>Bad Gateway</h1>", { status: 502 }));
  await expect(get("/jobs", {})).rejects.toThrow("does not answer");
  expect(offline.value).toBe(true);
  givenServer(() => ({ user: null, role: null }));
  await vi.runAllTimersAsync();
  expect(offline.value).toBe(false);
});

test("the time is the server's, even if the panel's clock is far off", async () => {
  vi.setSystemTime("2001-01-01T00:00Z");
  givenServer(() =>
    Response.json([], { headers: { Date: "Thu, 13 Mar 2025 10:00:00 GMT" } }),
  );
  await get("/jobs", {});
  expect(new Date(now()).toISOString()).toBe("2025-03-13T10:00:00.500Z");
});
