import { apiText } from "../../base/format";
import type { Sample } from "../../base/types";

/** A sample in the table. Its key is unique, even among samples that are equal in every field. */
export interface Row extends Sample {
  key: string;
}

export function rowsOf(samples: Sample[]): Row[] {
  const seen = new Map<string, number>();
  return samples.map((sample) => {
    const fields = JSON.stringify([
      sample.variable,
      sample.function,
      sample.time,
      apiText(sample.value),
      sample.status,
    ]);
    const repetition = seen.get(fields) ?? 0;
    seen.set(fields, repetition + 1);
    return { ...sample, key: fields + repetition };
  });
}
