/** The configuration, loaded once for all pages. */
import { get, send } from "./api";
import { refresh } from "./load";
import { preferences } from "./preferences";
import { Store } from "./store";
import type {
  Archive,
  ArchiveEntry,
  Changes,
  Configuration,
  Entry,
  Member,
  Remote,
  Variable,
} from "./types";

export interface Plant {
  configuration: Configuration;
  variables: Map<string, Variable>;
  /** Of this node. */
  archives: Archive[];
  /** By alias. */
  remotes: Map<string, Remote & { byName: Map<string, Variable> }>;
}

const RETRY = 15_000;
let retry: number | undefined;

const byName = (variables: Variable[] = []) =>
  new Map(variables.map((each) => [each.name, each]));

export const loadedPlant = new Store<Plant | undefined>(undefined);

/** No page is drawn before it is there. */
export const plant = () => loadedPlant.value as Plant;

export async function loadPlant(): Promise<void> {
  const [configuration, archives] = await Promise.all([
    get<Configuration>("config"),
    get<Archive[]>("archives", { local: true }),
  ]);
  const remotes = configuration.remotes?.length
    ? await get<Remote[]>("remotes")
    : [];
  const before = loadedPlant.value?.remotes;
  loadedPlant.set({
    configuration,
    archives,
    variables: byName(configuration.variables),
    remotes: new Map(
      remotes.map((remote) => {
        // What is known of a remote stays while it is away, and so do the curves' names and units.
        const known = (remote.fault && before?.get(remote.alias)) || remote;
        return [
          remote.alias,
          { ...known, fault: remote.fault, byName: byName(known.variables) },
        ];
      }),
    ),
  });
  if (remotes.some(({ alias, fault }) => !fault && before?.get(alias)?.fault))
    refresh();
  clearTimeout(retry);
  if (remotes.some(({ fault }) => fault))
    retry = setTimeout(() => void loadPlant().catch(() => undefined), RETRY);
}

export async function reconfigured<T>(change: Promise<T>): Promise<T> {
  const answer = await change;
  await loadPlant();
  refresh();
  return answer;
}

export const configure = (part: Partial<Configuration>) =>
  reconfigured(send<Changes>("POST", "config", {}, part));

/** The remote that has the archive; none for one of this node. */
export const remoteOf = (id = "") =>
  id.includes(":") ? plant().remotes.get(id.split(":")[0] ?? "") : undefined;
export const remoteFaults = () =>
  [...plant().remotes.values()].flatMap(({ fault }) => fault ?? []);
/** Those of the remotes too. */
export const readableArchives = () => [
  ...plant().archives,
  ...[...plant().remotes.values()].flatMap(({ archives }) => archives),
];

/** As the node of that archive knows it. A variable may have been removed, and still have a history. */
export const variable = (name: string, archive?: string): Variable =>
  (remoteOf(archive)?.byName ?? plant().variables).get(name) ?? {
    name,
    type: "LREAL",
  };

/** One of a remote is never unknown, or a link to it would show another while the remote is away. */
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
  (remoteOf(id)?.recordings ?? plant().configuration.archives)?.find(
    (each) => String(each.id) === id,
  );
/** For a page that reads, with the one that it shows. */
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
  String(typeof member === "object" ? member.name : member);
export const title = (name: string, archive?: string) =>
  variable(name, archive).texts?.[preferences.value.language] ?? name;
export const isText = ({ type }: Variable) => type.endsWith("STRING");
export const isState = (of: Variable) =>
  isText(of) || ["BOOL", "TIME", "DATE", "DT", "TOD"].includes(of.type);

/** What an aggregation archive keeps of each variable. It may inherit that from its source. */
export function functionsIn(id: string): (name: string) => string[] {
  const entry = archiveEntry(id);
  if (!entry?.recording.source) return () => [];
  const own = new Map(
    entry.variables?.map((member) => [
      memberName(member),
      typeof member === "object" ? member.functions : undefined,
    ]),
  );
  const inherited = functionsIn(String(entry.recording.source));
  return (name) =>
    own.get(name) ?? entry.recording.functions ?? inherited(name);
}

export async function freeArchiveId(): Promise<string> {
  const taken = await get<string[]>("config/archive-ids");
  const ids = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"].flatMap((letter) =>
    [..."123456789"].map((digit) => letter + digit),
  );
  return ids.find((id) => !taken.includes(id)) ?? "";
}

/** An entry is saved whole, so one key is set in the entry as it is now, not as it was loaded. */
export async function setKeys(
  section: "variables" | "connections",
  name: string,
  keys: Entry,
): Promise<void> {
  await configure({
    [section]: [
      { ...(await get<Entry>(`config/${section}`, { name })), ...keys },
    ],
  });
}
