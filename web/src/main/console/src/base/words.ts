/** The API's keys and choices in people's words. What is missing here is shown as it is. */
import { t } from "./preferences";

function dictionary(lines: string): (key: string) => string {
  const words = new Map(
    lines
      .trim()
      .split("\n")
      .map((line) => line.split("|"))
      .map(([key, english = "", german = english]) => [
        key,
        [english, german] as const,
      ]),
  );
  return (key) => t(...(words.get(key) ?? [key, key]));
}

export const word = dictionary(`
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
cyclic|cyclic|zyklisch
change|on change|bei Änderung
change-all|all on any change|alle bei jeder Änderung
x-change|on change of x|bei Änderung von x
trigger|on a trigger|bei Trigger
manual|on request|auf Anforderung
rda|blocks from the PLC|Blöcke aus der SPS
kafka|from Kafka|aus Kafka
aggregate|condensed|verdichtet
auto|with the server|mit dem Server
opcua|OPC UA
modbus|Modbus TCP
s7|Siemens S7
codesys-nvl|CODESYS network variables|CODESYS-Netzwerkvariablen
strongest|strongest offered|stärkste angebotene
encrypt|sign and encrypt|signieren und verschlüsseln
sign|sign|signieren
none|none|keine
hardware|real PLC|echte SPS
static|simulated, static|simuliert, statisch
counting|simulated, counting|simuliert, zählend
programmed|simulated, programmed|simuliert, programmiert
line|line|Linie
steps|steps|Stufen
point|point|Punkt
comma|comma|Komma
semicolon|semicolon|Semikolon
dmy|day, month, year|Tag, Monat, Jahr
mdy|month, day, year|Monat, Tag, Jahr
long|a row per sample|eine Zeile je Wert
wide|a column per variable|eine Spalte je Variable
delete|delete|löschen
files|move the files|Dateien verschieben
expiry|when it expires|bei Ablauf
close|when the cycle closes|bei Zyklusende
csv|CSV
xlsx|Excel
dbf|dBase
xml|XML
json|JSON
yaml|YAML
parquet|Parquet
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
`);

export const label = dictionary(`
acceptLoss|Accept loss of detail|Detailverlust hinnehmen
absolute|Absolute|Absolut
address|Address|Adresse
alarms|Alarm array|Alarm-Array
alias|Alias (prefix)|Alias (Präfix)
ca|Trusted certificates|Vertraute Zertifikate
archive|Archive|Archiv
attribute|Lot attributes|Chargenattribute
bands|Tolerance bands|Toleranzbänder
bitWrite|Writing bits|Bits schreiben
bounds|With the value before|Mit dem Wert davor
brokers|Brokers|Broker
byteOrder|Byte order|Bytefolge
caFile|Trusted certificates|Vertraute Zertifikate
clear|Bits clear|Bits nicht gesetzt
clearVariable|Clear variable|Löschvariable
color|Colour|Farbe
column|Column|Spalte
columns|Columns|Spalten
comment|Comment|Kommentar
completed|The period before|Die Periode davor
connection|Connection|Verbindung
connectionType|Connection resource|Verbindungsressource
consume|Kafka source|Kafka-Quelle
consumerGroup|Consumer group|Consumer-Gruppe
copyTo|Mirror folder|Spiegelordner
counterMax|Counter wraps at|Zählerüberlauf bei
cycle|Cycle|Zyklus
dataSource|Data source|Datenquelle
dateOrder|Order of dates|Datumsfolge
decimal|Decimal mark|Dezimalzeichen
decimalComma|Decimal comma|Dezimalkomma
decimals|Decimals|Nachkommastellen
declarations|Declarations|Deklarationen
depth|Filter depth|Filtertiefe
display|Curve|Kurve
down|Falling|Fallend
driver|Driver|Treiber
encoding|Encoding|Zeichensatz
errorSubstitute|Substitute on error|Ersatzwert bei Fehler
everyPolls|Every n-th poll|Jede n-te Abfrage
export|Run export|Export ausführen
feedbackAddress|Feedback address|Rückmeldeadresse
fileName|File name|Dateiname
fillGaps|Fill gaps|Lücken füllen
filter|Filter
flushInterval|On the disk within|Auf der Platte binnen
folder|Folder|Ordner
format|Format
formerNames|Former names|Frühere Namen
from|From|Von
function|Functions|Funktionen
functions|Functions|Funktionen
group|Equipment group|Anlagengruppe
groups|Equipment groups|Anlagengruppen
high|High|Hoch
higher|Higher|Höher
highest|Highest|Am höchsten
hysteresis|Hysteresis|Hysterese
id|Id|Kennung
identification|Identification|Kennzeichnung
ignore|Columns to leave out|Spalten auslassen
ignoreInitial|Ignore first value|Ersten Wert ignorieren
in|Kept in|Ablage
interval|Interval|Intervall
keyFile|Own key and certificate|Eigener Schlüssel mit Zertifikat
last|The last|Die letzten
lastLots|Last so many lots|Letzte n Chargen
layout|Layout|Aufbau
levels|Levels|Stufen
line|Drawn as|Darstellung
listId|List identifier|Listenkennung
login|Login|Anmeldung
lot|Lots|Chargen
lotArchive|Lots of archives|Chargen der Archive
lotColumn|Column of the lot|Spalte der Charge
lotFrom|Lot named by variable|Charge aus Variable
lotOnChange|New lot on change|Neue Charge bei Änderung
lotState|State of lots|Chargenzustand
lotVariable|Lot variable|Chargenvariable
low|Low|Tief
mask|Text pattern|Textmuster
max|Maximum
maxBytes|Most bytes|Maximale Größe
maxFiles|Most files|Maximale Dateizahl
maxFuture|Furthest future|Maximale Zukunft
maxGap|Largest gap read|Größte gelesene Lücke
maxSamples|Samplings per cycle|Abtastungen je Zyklus
maxSkew|Largest clock skew|Größte Uhrabweichung
maxSubstitute|Substitute above|Ersatzwert oberhalb
maxValue|Values up to|Werte bis
mechanism|SASL mechanism|SASL-Verfahren
merge|Merge lots of one name|Gleichnamige Chargen vereinen
min|Minimum
minSubstitute|Substitute below|Ersatzwert unterhalb
minValue|Values from|Werte ab
mode|Mode|Modus
name|Name
nameFrom|Name after|Benennen nach
normal|Normal
offload|Offload|Auslagerung
offset|Offset|Versatz
onEnd|Actions at the end|Aktionen am Ende
onStart|Actions at the start|Aktionen beim Start
onTimestamp|Also on time stamp|Auch bei Zeitstempel
origin|Counted from|Gezählt ab
original|As first recorded|Wie ursprünglich erfasst
password|Password|Passwort
percentBad|Percent bad|Prozent schlecht
percentGood|Percent good|Prozent gut
period|Period|Periode
points|Points|Punkte
pollInterval|Poll interval|Abfrageintervall
postfix|Ending of the name|Namenszusatz
prefix|Prefix of names|Namenspräfix
priorities|Poll intervals by priority|Abfrageintervalle je Priorität
priority|Priority|Priorität
probeAddress|Probe address|Prüfadresse
profile|Profile|Profil
project|Project|Projekt
publish|Publish to Kafka|An Kafka senden
publishInterval|Publish interval|Sendeintervall
queueSize|Queue size|Länge der Warteschlange
rack|Rack
rawMax|Raw maximum|Rohwert-Maximum
rawMin|Raw minimum|Rohwert-Minimum
readBack|With read-back folder|Mit Rückleseordner
recording|Recording|Aufzeichnung
relation|Lots and range|Chargen und Zeitraum
relative|Lot by lot|Charge für Charge
remotes|Remotes|Andere Knoten
repeatedHour|Repeated hour|Doppelte Stunde
replay|File to replay|Abzuspielende Datei
resetTrigger|Reset the trigger|Trigger zurücksetzen
resize|Move the end by|Ende verschieben um
retention|Keep for|Aufbewahren
retries|Retries|Wiederholungen
ring|Ring buffer|Ringpuffer
rolloverVariable|Rollover variable|Zykluswechsel-Variable
runVariable|Run variable|Startvariable
samples|Samplings|Abtastungen
samplingInterval|Sampling interval|Abtastintervall
scale|Scaling|Skalierung
schedule|Repeat every|Wiederholen alle
secondaryUrl|Secondary PLC|Zweite SPS
secret|Secret|Geheimnis
security|Security|Sicherheit
selectorVariable|Selector variable|Auswahlvariable
sender|Only from host|Nur von Host
separator|Separator|Trennzeichen
set|Bits set|Bits gesetzt
sheet|Sheet|Tabellenblatt
shift|Shift by|Verschieben um
simulation|Simulation
since|Since|Seit
slopedExtrapolation|Extrapolate the slope|Steigung fortsetzen
slot|Slot|Steckplatz
snapshotAtEnd|Snapshot at the end|Abbild am Ende
snapshotAtStart|Snapshot at the start|Abbild am Anfang
sort|Sort by|Sortieren nach
source|Source archive|Quellarchiv
span|Per mille of the span|Promille des Bereichs
stamp|Time stamp|Zeitstempel
start|Start
states|Texts of states|Zustandstexte
statusClear|Status bits clear|Statusbits nicht gesetzt
statusFilter|Status filter|Statusfilter
statusSet|Status bits set|Statusbits gesetzt
stepped|Values hold|Werte halten
stop|Stop|Stopp
substitute|Substitute|Ersatzwert
sql|Into a database|In eine Datenbank
tablePrefix|Prefix of tables|Tabellenpräfix
texts|Names by language|Namen je Sprache
timeColumn|Columns of the time|Spalten der Zeit
timeUnit|Unit of numeric times|Einheit numerischer Zeiten
timeout|Timeout|Zeitlimit
timestamps|Clock|Uhr
tls|TLS
to|To|Bis
token|Token
topic|Topic
treatUncertainAsBad|Uncertain counts as bad|Unsicher zählt als schlecht
triggerVariable|Trigger variable|Triggervariable
type|Type|Typ
unit|Unit|Einheit
unitId|Unit identifier|Geräteadresse
up|Rising|Steigend
url|URL
user|User|Benutzer
value|Value|Wert
variable|Variables|Variablen
variables|Variables|Variablen
waveform|Waveform|Signalform
webhook|Webhook
when|When|Wann
width|Line width|Linienbreite
writable|May be written to|Darf beschrieben werden
leaderOnly|Only the leader connects|Nur der führende Knoten verbindet
write|Write variable|Variable schreiben
xVariable|x variable|x-Variable
zone|Time zone|Zeitzone
`);

export const nameTaken = (name: string) =>
  new Error(t(`There is a ${name} already.`, `${name} gibt es schon.`));
