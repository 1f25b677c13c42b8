/** What the console knows about its link to the server. api.ts keeps it up to date. */
import { RoleValues } from "../generated/constants";
import { Store } from "./store";
import type { Role, Session } from "./types";

/** Who is logged in. It is undefined until the server has said so. */
export const session = new Store<Session | undefined>(undefined);

/** True while the server does not answer. */
export const offline = new Store(false);

/** Whether the user has this role or a higher one. */
export function may(role: Role): boolean {
  const own = session.value?.role;
  return own != null && RoleValues.indexOf(own) >= RoleValues.indexOf(role);
}

let serverAhead = 0;

/** The time of the server. The clock of an operator panel may be far off. */
export const now = () => Date.now() + serverAhead;

/**
 * Takes the `Date` header of an answer. It has only whole seconds, so small differences are
 * ignored.
 */
export function followServerClock(date: string | null): void {
  const ahead = Date.parse(date ?? "") - Date.now();
  if (Math.abs(ahead - serverAhead) > 5000) serverAhead = ahead + 500;
}
