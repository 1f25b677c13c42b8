import { useRef } from "preact/hooks";
import { get } from "../../base/api";
import { useLoad } from "../../base/load";
import { plant } from "../../base/plant";
import type { Usage } from "../../base/types";

export interface UsageReading extends Usage {
  /** When it was read, by `performance.now()`. */
  at: number;
  /** Samples per second. It is undefined until two readings are far enough apart. */
  rate?: number;
}

/** Polls the size of each archive. The rate is the growth over the last few polls. */
export function useUsage(): Map<string, UsageReading> {
  const readings = useRef<Map<string, UsageReading>[]>([]);
  const ids = plant().archives.map(({ id }) => id);
  return (
    useLoad(
      async (signal) => {
        const latest = new Map<string, UsageReading>();
        for (const id of ids) {
          const usage = {
            ...(await get("/archives/{id}/usage", { id }, signal)),
            at: performance.now(),
          };
          const old = readings.current[0]?.get(id);
          const comparable =
            old && usage.samples >= old.samples && usage.at - old.at > 2000;
          latest.set(id, {
            ...usage,
            rate: comparable
              ? ((usage.samples - old.samples) * 1000) / (usage.at - old.at)
              : undefined,
          });
        }
        readings.current = [...readings.current.slice(-5), latest];
        return latest;
      },
      ids,
      3000,
    ).data ?? new Map()
  );
}
