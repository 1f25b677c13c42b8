/** A plant and a server for unit tests. */
import { vi } from "vitest";
import { loadedPlant } from "../base/plant";
import type { Archive, Configuration, Sample } from "../base/types";

/** Loads a plant whose archives are all running. */
export function givenPlant(part: Partial<Configuration>): void {
  const { variables = [], archives = [] } = part;
  loadedPlant.set({
    configuration: { project: "Test", zone: "UTC", ...part },
    variables: new Map(variables.map((each) => [each.name, each])),
    archives: archives.map(({ id, recording }): Archive => ({
      id,
      name: id,
      state: "running",
      mode: recording.mode,
      source: recording.source,
      fault: null,
      groups: [],
      variables: [],
    })),
    remotes: new Map(),
  });
}

export const sampleOf = (
  value: Sample["value"],
  rest: Partial<Sample> = {},
): Sample => ({
  variable: "meter",
  time: "2025-03-13T10:00:00.000Z",
  value,
  status: ["SPONT"],
  ...rest,
});

export interface SentRequest {
  method: string;
  /** The address below `api/v1`, with its query. */
  address: string;
  body: unknown;
}

/**
 * Replaces `fetch` until the test ends, and returns the list of the requests that it gets. An
 * answer that is no `Response` is sent as JSON.
 */
export function givenServer(
  answer: (request: SentRequest) => unknown,
): SentRequest[] {
  const requests: SentRequest[] = [];
  vi.stubGlobal(
    "fetch",
    async (address: string, { method = "GET", body }: RequestInit) => {
      const request = {
        method,
        address: address.replace("api/v1", ""),
        body: typeof body === "string" ? JSON.parse(body) : body,
      };
      requests.push(request);
      const reply = await answer(request);
      return reply instanceof Response ? reply : Response.json(reply);
    },
  );
  return requests;
}
