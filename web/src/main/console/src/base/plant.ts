/** The configuration, loaded once for all pages. */
import { get, post } from "./api";
import { refresh } from "./load";
import { preferences } from "./preferences";
import { Store } from "./store";
import type {
  Archive,
  ArchiveEntry,
  Configuration,
  Entry,
  Member,
  Remote,
  Variable,
} from "./types";

export interface Plant {
  configuration: Configuration;
  variables: Map<string, Variable>;
  /** The archives of this node, without those of remotes. */
  archives: Archive[];
  /** The remotes by their aliases. */
  remotes: Map<string, RemoteNode>;
}

interface RemoteNode extends Pick<Remote, "alias" | "fault" | "archives"> {
  entries: ArchiveEntry[];
  variables: Map<string, Variable>;
}

/** The pause in ms before an unreachable remote is asked again. */
const RETRY = 15_000;
let retry: number | undefined;

const byName = (variables: Variable[] = []) =>
  new Map(variables.map((each) => [each.name, each]));

export const loadedPlant = new Store<Plant | undefined>(undefined);

/** Pages may rely on the plant, because the frame draws no page before it is loaded. */
export const plant = () => loadedPlant.value as Plant;

// The OpenAPI document describes configurations as plain objects, so the next two functions cast.
export const readConfiguration = async () =>
  (await get("/config", {})) as Configuration;

const remoteNodeOf = ({
  alias,
  fault,
  archives,
  recordings,
  variables,
}: Remote): RemoteNode => ({
  alias,
  fault,
  archives,
  entries: recordings as ArchiveEntry[],
  variables: byName(variables as Variable[]),
});

export async function loadPlant(): Promise<void> {
  const [configuration, archives] = await Promise.all([
    readConfiguration(),
    get("/archives", { local: true }),
  ]);
  const remotes = configuration.remotes?.length
    ? await get("/remotes", {})
    : [];
  const before = loadedPlant.value?.remotes;
  loadedPlant.set({
    configuration,
    archives,
    variables: byName(configuration.variables),
    remotes: new Map(
      remotes.map((remote) => {
        // An unreachable remote sends empty lists. The old ones stay, so that curves keep their
        // names and units.
        const known =
          (remote.fault && before?.get(remote.alias)) || remoteNodeOf(remote);
        return [remote.alias, { ...known, fault: remote.fault }];
      }),
    ),
  });
  if (remotes.some(({ alias, fault }) => !fault && before?.get(alias)?.fault))
    refresh();
  clearTimeout(retry);
  if (remotes.some(({ fault }) => fault))
    retry = setTimeout(() => void loadPlant().catch(() => undefined), RETRY);
}

/**
 * Waits for a change of the configuration, and then loads the plant and all that is shown again.
 */
export async function reloadAfter<T>(change: Promise<T>): Promise<T> {
  const answer = await change;
  await loadPlant();
  refresh();
  return answer;
}

/** Merges the part into the configuration. Each entry replaces the stored one of the same name. */
export const configure = (part: { [Key in keyof Configuration]?: unknown }) =>
  reloadAfter(post("/config", {}, part));

/** The remote that has the archive. It is undefined for an archive of this node. */
export const remoteOf = (id = "") =>
  id.includes(":") ? plant().remotes.get(id.split(":")[0] ?? "") : undefined;
export const remoteFaults = () =>
  [...plant().remotes.values()].flatMap(({ fault }) => fault ?? []);

/** The archives of this node and of all remotes. */
export const readableArchives = () => [
  ...plant().archives,
  ...[...plant().remotes.values()].flatMap(({ archives }) => archives),
];

/**
 * The variable as the archive's node knows it. A removed variable may still have a history, so it
 * gets defaults.
 */
export const variable = (name: string, archive?: string): Variable =>
  (remoteOf(archive) ?? plant()).variables.get(name) ?? {
    name,
    type: "LREAL",
  };

/**
 * An archive of an unreachable remote gets a placeholder. Otherwise a link to it would show another
 * archive.
 */
export function archive(id: string): Archive | undefined {
  const remote = remoteOf(id);
  const known = (remote ?? plant()).archives.find((each) => each.id === id);
  return (
    known ??
    (remote && {
      id,
      name: id,
      state: "stopped",
      mode: "",
      since: null,
      lot: null,
      source: null,
      fault: remote.fault,
      groups: [],
      variables: [],
    })
  );
}

export const archiveEntry = (id: string): ArchiveEntry | undefined =>
  (remoteOf(id)?.entries ?? plant().configuration.archives)?.find(
    (each) => each.id === id,
  );

/**
 * The choices of a page that reads archives. They include the shown archive, even if it is a
 * placeholder.
 */
export const readableChoices = (
  shown?: Archive,
  archives = readableArchives(),
) =>
  archiveChoices(
    !shown || archives.includes(shown) ? archives : [...archives, shown],
  );
export const archiveChoices = (
  archives = plant().archives,
): [string, string][] =>
  archives.map(({ id, name }) => [id, name === id ? id : `${id} · ${name}`]);
export const memberName = (member: Member) =>
  typeof member === "object" ? member.name : member;

/** The name in the user's language, if the variable has one. */
export const displayName = (name: string, archive?: string) =>
  variable(name, archive).texts?.[preferences.value.language] ?? name;
export const isText = ({ type }: Variable) => type.endsWith("STRING");

/** Whether the chart shows the variable as a bar of states, and not as a curve. */
export const isState = (of: Variable) =>
  isText(of) || ["BOOL", "TIME", "DATE", "DT", "TOD"].includes(of.type);

/**
 * The functions that an aggregation archive stores for each variable. It may inherit them from its
 * source.
 */
export function functionsIn(id: string): (name: string) => string[] {
  const entry = archiveEntry(id);
  if (!entry?.recording.source) return () => [];
  const own = new Map(
    entry.variables?.map((member) => [
      memberName(member),
      typeof member === "object" ? member.functions : undefined,
    ]),
  );
  const inherited = functionsIn(entry.recording.source);
  return (name) =>
    own.get(name) ?? entry.recording.functions ?? inherited(name);
}

export async function freeArchiveId(): Promise<string> {
  const taken = await get("/config/archive-ids", {});
  const ids = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"].flatMap((letter) =>
    [..."123456789"].map((digit) => letter + digit),
  );
  return ids.find((id) => !taken.includes(id)) ?? "";
}

/**
 * Sets some keys of an entry. The server replaces the whole entry, so its newest state is read
 * first.
 */
export async function setKeys(
  section: "variables" | "connections",
  name: string,
  keys: Entry,
): Promise<void> {
  await configure({
    [section]: [{ ...(await get(`/config/${section}`, { name })), ...keys }],
  });
}
