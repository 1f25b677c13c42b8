/** The view lives in the address bar, so that a link shows a colleague the same thing. */
import { query, type Parameters } from "./routes";
import { Store } from "./store";

function read() {
  const [page = "", search = ""] = location.hash.slice(1).split(/\?(.*)/s);
  return { page, parameters: new URLSearchParams(search) };
}

export const address = new Store(read());
addEventListener("hashchange", () => address.set(read()));

export const param = (key: string) => address.value.parameters.get(key) ?? "";
export const params = (key: string) => address.value.parameters.getAll(key);

export function allParams(): Record<string, string[]> {
  return Object.fromEntries(
    [...address.value.parameters.keys()].map((key) => [key, params(key)]),
  );
}

export function link(page: string, parameters: Parameters = {}): string {
  const search = query(parameters)
    .replaceAll("%3A", ":")
    .replaceAll("%2F", "/");
  return `#${page}${search && "?"}${search}`;
}

/** With `inPlace`, the back button skips this step. That suits typing and dragging. */
export function navigate(target: string, inPlace = false): void {
  history[inPlace ? "replaceState" : "pushState"](null, "", target);
  address.set(read());
}

/** Changes some parameters of the current view. Null removes a parameter. */
export function setParams(parameters: Parameters, inPlace = false): void {
  navigate(
    link(address.value.page, { ...allParams(), ...parameters }),
    inPlace,
  );
}
