import { link } from "../base/address";
import { archive, functionsIn } from "../base/plant";
import type { Range } from "../base/range";
import { idOf } from "./source";

/** The address of a trend with the first variables of the archive. */
export function trendLink(id: string, range?: Range): string {
  const figures = functionsIn(id);
  return link("trend", {
    c: archive(id)
      ?.variables.slice(0, 6)
      .map((name) => idOf(id, name, figures(name)[0])),
    ...(range ?? { last: archive(id)?.source ? "P7D" : null }),
  });
}
