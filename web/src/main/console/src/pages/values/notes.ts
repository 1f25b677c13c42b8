import { get } from "../../base/api";
import { useLoad } from "../../base/load";
import type { AnswerOf } from "../../base/routes";
import { iso } from "../../base/time";
import type { Sample } from "../../base/types";

const keyOf = ({ variable, time }: Pick<Sample, "variable" | "time">) =>
  time + variable;

/** Loads the annotations of the shown samples. Aggregated figures have no annotations. */
export function useNotes(archive: string, samples: Sample[]) {
  const times = samples
    .filter((each) => !each.function)
    .map(({ time }) => Date.parse(time));
  const range = times.length > 0 && {
    from: iso(Math.min(...times)),
    to: iso(Math.max(...times) + 1),
  };
  const { data, error } = useLoad(async (signal) => {
    const notes = new Map<string, string[]>();
    for (let cursor: string | null = ""; range && cursor !== null;) {
      const page: AnswerOf<"get", "/archives/{id}/annotations"> = await get(
        "/archives/{id}/annotations",
        { id: archive, ...range, cursor },
        signal,
      );
      for (const note of page.annotations)
        notes.set(keyOf(note), [
          ...(notes.get(keyOf(note)) ?? []),
          `${note.text} (${note.user})`,
        ]);
      cursor = page.next;
    }
    return notes;
  }, range);
  return {
    error,
    of: (sample: Sample) => data?.get(keyOf(sample))?.join("; "),
  };
}
