import { useMemo, useState } from "preact/hooks";
import { post } from "../../base/api";
import { formatNumber } from "../../base/format";
import { useLoad } from "../../base/load";
import { configure, loadPlant, plant, setKeys } from "../../base/plant";
import { t } from "../../base/preferences";
import { driverTraits } from "../../base/traits";
import type { ConnectionEntry, Variable } from "../../base/types";
import { nameTaken } from "../../base/words";
import { EntryForm } from "../../forms/EntryForm";
import { applies, definition } from "../../forms/schema";
import { DialogButton } from "../../widgets/actions";
import { Alert, notify } from "../../widgets/feedback";
import { FileDrop } from "../../widgets/FileDrop";
import { Text } from "../../widgets/inputs";
import { CheckList } from "../../widgets/lists";

/**
 * Offers variables to record: the symbols of the PLC or of a file, and the variables that the
 * connection already has.
 */
export function Symbols({
  connection,
  connected,
  chosen,
  onChange,
}: {
  connection: ConnectionEntry;
  connected: boolean;
  chosen: Variable[];
  onChange: (variables: Variable[]) => void;
}) {
  const [file, setFile] = useState<File>();
  const [addressPrefix, setAddressPrefix] = useState("");
  const isCodesys2File = /\.sym_xml$/i.test(file?.name ?? "");
  const declared = applies(
    definition("connection"),
    connection,
    "declarations",
  );
  const hasSymbols = declared
    ? Boolean(connection.declarations)
    : Boolean(file) ||
      (connected && driverTraits(connection.driver).browses === true);
  const symbols = useLoad(
    async () =>
      hasSymbols
        ? post(
            "/connections/{name}/symbols",
            {
              name: connection.name,
              dryRun: true,
              addressPrefix: (isCodesys2File && addressPrefix) || undefined,
            },
            file,
          )
        : undefined,
    [hasSymbols, file?.name, file?.lastModified, addressPrefix],
  );
  const all = useMemo(() => {
    const offered =
      symbols.data?.variables.map(({ name, address, type }): Variable => ({
        name,
        type,
        connection: connection.name,
        address,
      })) ?? [];
    return new Map(
      [
        ...offered,
        ...[...plant().variables.values()].filter(
          (each) => each.connection === connection.name,
        ),
      ].map((each) => [each.name, each]),
    );
  }, [symbols.data, plant()]);
  const items = useMemo(
    () => [...all.values()].sort((a, b) => (a.name < b.name ? -1 : 1)),
    [all],
  );
  // A network variable list belongs to its connection, which cannot read a telegram without it.
  const take = (dropped: File) =>
    declared
      ? void dropped
          .text()
          .then((declarations) =>
            setKeys("connections", connection.name, { declarations }),
          )
          .catch((failure: Error) => notify(failure.message, true))
      : setFile(dropped);
  const add = async (variable: Variable) => {
    await loadPlant();
    if (plant().variables.has(variable.name)) throw nameTaken(variable.name);
    await configure({ variables: [variable] });
    onChange([...chosen, variable]);
  };
  const skipped = symbols.data?.skipped ?? [];
  return (
    <>
      {hasSymbols && symbols.busy && (
        <progress
          class="whole"
          aria-label={t("Reading the symbols", "Symbole werden gelesen")}
        />
      )}
      <Alert>{symbols.error}</Alert>
      <CheckList
        items={items}
        id={({ name }) => name}
        text={({ name, address }) => `${name} ${address}`}
        chosen={chosen.map(({ name }) => name)}
        onChange={(names) =>
          onChange(names.flatMap((name) => all.get(name) ?? []))
        }
        empty={t(
          "An OPC UA server is asked as soon as it is connected. Else drop a symbol file, or add addresses by hand.",
          "Ein OPC-UA-Server wird abgefragt, sobald er verbunden ist. Sonst eine Symboldatei ablegen oder Adressen von Hand eintragen.",
        )}
      >
        {({ name, type, address }) => (
          <>
            <span class="name">{name}</span>
            <span class="quiet">{address}</span>
            <span class="tag">{type}</span>
          </>
        )}
      </CheckList>
      {skipped.length > 0 && (
        <details>
          <summary>
            {t(
              `${formatNumber(skipped.length)} symbols cannot be recorded`,
              `${formatNumber(skipped.length)} Symbole lassen sich nicht aufzeichnen`,
            )}
          </summary>
          {skipped.slice(0, 200).map(({ name, reason }) => (
            <p key={name}>
              {name}: <span class="quiet">{reason}</span>
            </p>
          ))}
        </details>
      )}
      <div class="bar">
        <FileDrop
          label={
            file?.name ??
            t(
              "Drop a CODESYS symbol file here, or choose one",
              "CODESYS-Symboldatei hier ablegen oder auswählen",
            )
          }
          onFile={take}
        />
        {isCodesys2File && (
          <Text
            label={t("Before each address", "Vor jeder Adresse")}
            value={addressPrefix}
            onChange={(prefix) => {
              // The ticked variables still have the old addresses, so they are unticked.
              onChange([]);
              setAddressPrefix(prefix);
            }}
            placeholder="Application."
          />
        )}
        <DialogButton label={t("Add an address", "Adresse eintragen")} wide>
          {(close) => (
            <EntryForm
              schema={definition("variable")}
              entry={{ type: "REAL", connection: connection.name }}
              without={["connection"]}
              first={["name", "type", "unit", "address"]}
              does={(entry) => add(entry as Variable).then(close)}
            />
          )}
        </DialogButton>
      </div>
    </>
  );
}
