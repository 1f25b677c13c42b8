/**
 * The API's keys and choices in people's words. Those of the configuration come from its schema, and
 * the others stand here. A key that has no words is shown as it is.
 */
import published from "../../../../../../core/src/main/resources/org/archivar/core/config/config-1.schema.json";
import { t } from "./preferences";

interface Declared {
  title?: string;
  "x-german"?: string;
  "x-labels"?: Record<string, string[]>;
}

/** A key with its English word, and with its German word unless that is the same. */
type Row = (string | undefined)[];

const declared = [published, ...Object.values(published.definitions)].flatMap(
  (group) =>
    Object.entries<Declared>("properties" in group ? group.properties : {}),
);

/** The lines win over the rows from the schema. */
function dictionary(rows: Row[], lines: string): (key: string) => string {
  const own: Row[] = lines
    .trim()
    .split("\n")
    .map((line) => line.split("|"));
  const words = new Map(
    [...rows, ...own].map(([key, english = "", german = english]) => [
      key,
      [english, german] as const,
    ]),
  );
  return (key) => t(...(words.get(key) ?? [key, key]));
}

const choiceRows = declared.flatMap(([, key]) =>
  Object.entries(key["x-labels"] ?? {}).map(([choice, words]) => [
    choice,
    ...words,
  ]),
);
const keyRows = declared.map(([name, key]) => [
  name,
  key.title,
  key["x-german"],
]);

export const word = dictionary(
  choiceRows,
  `
running|running|läuft
stopped|stopped|gestoppt
completed|completed|fertig
failed|failed|fehlgeschlagen
connected|connected|verbunden
starting|starting|startet
reconnecting|reconnecting|verbindet neu
info|info|Info
warning|warning|Warnung
error|error|Fehler
own|own|eigenes
trusted|trusted|vertraut
rejected|not trusted|nicht vertraut
viewer|Viewer|Betrachter
operator|Operator|Bediener
engineer|Engineer|Ingenieur
admin|Administrator
added|added|neu
changed|changed|geändert
removed|removed|entfernt
new|new|neu
recorded|recorded|aufgezeichnet
bad|bad|schlecht
substitute|substitute or uncertain|Ersatzwert oder unsicher
corrected|corrected|korrigiert
none|none|keine
hardware|real PLC|echte SPS
static|simulated, static|simuliert, statisch
counting|simulated, counting|simuliert, zählend
programmed|simulated, programmed|simuliert, programmiert
point|point|Punkt
comma|comma|Komma
semicolon|semicolon|Semikolon
dmy|day, month, year|Tag, Monat, Jahr
mdy|month, day, year|Monat, Tag, Jahr
long|a row per sample|eine Zeile je Wert
wide|a column per variable|eine Spalte je Variable
xml|XML
json|JSON
yaml|YAML
sql|SQL
export|Export
import|Import
offload|Offload|Auslagerung
reindex|Reindex|Neuindizierung
recompute|Recompute|Neuberechnung
sqlExport|SQL export|SQL-Export
leader|leader|führend
stand-in|stand-in|Vertretung
standby|standby|Reserve
away|away|nicht erreichbar
`,
);

export const label = dictionary(
  keyRows,
  `
dateOrder|Order of dates|Datumsfolge
decimal|Decimal mark|Dezimalzeichen
ignore|Columns to leave out|Spalten auslassen
lotColumn|Column of the lot|Spalte der Charge
repeatedHour|Repeated hour|Doppelte Stunde
sheet|Sheet|Tabellenblatt
timeColumn|Columns of the time|Spalten der Zeit
timeUnit|Unit of numeric times|Einheit numerischer Zeiten
to|To|Bis
`,
);

export const nameTaken = (name: string) =>
  new Error(t(`There is a ${name} already.`, `${name} gibt es schon.`));
