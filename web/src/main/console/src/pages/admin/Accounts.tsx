import { useState } from "preact/hooks";
import { del, get, post, put } from "../../base/api";
import { refresh, useLoad } from "../../base/load";
import { t } from "../../base/preferences";
import { formatTime } from "../../base/time";
import type { Role, User } from "../../base/types";
import { label, nameTaken, word } from "../../base/words";
import { RoleValues } from "../../generated/constants";
import { ActionButton, DialogButton, Form } from "../../widgets/actions";
import { Await } from "../../widgets/feedback";
import { Select, Text } from "../../widgets/inputs";
import { Panel, Table } from "../../widgets/lists";

/** A token has the same name and role as a user. */
type Account = User;

const describeRole = (role: Role) =>
  ({
    viewer: t("Reads.", "Liest."),
    operator: t(
      "Also starts, stops, imports and exports.",
      "Startet, stoppt, importiert und exportiert auch.",
    ),
    engineer: t(
      "Also configures, corrects and writes to PLCs.",
      "Konfiguriert, korrigiert und schreibt auch in die SPS.",
    ),
    admin: t(
      "Also manages logins, certificates, folders and databases.",
      "Verwaltet auch Zugänge, Zertifikate, Ordner und Datenbanken.",
    ),
  })[role];

const COLUMNS = () => [
  { title: "Name", cell: ({ name }: Account) => name },
  {
    title: t("Role", "Rolle"),
    cell: ({ role }: Account) => (
      <>
        {word(role)} <span class="quiet">{describeRole(role)}</span>
      </>
    ),
  },
];

function AccountForm({
  of,
  withPassword,
  does,
}: {
  of?: Account;
  withPassword?: boolean;
  does: (account: Account, password?: string) => Promise<unknown>;
}) {
  const [name, setName] = useState(of?.name ?? "");
  const [role, setRole] = useState(of?.role ?? "viewer");
  const [password, setPassword] = useState("");
  return (
    <Form
      submit={t("Save", "Speichern")}
      does={() => does({ name, role }, password || undefined).then(refresh)}
    >
      {!of && <Text label="Name" value={name} onChange={setName} required />}
      <Select
        label={t("Role", "Rolle")}
        value={role}
        choices={RoleValues}
        onChange={(chosen) => setRole(chosen as Role)}
        hint={describeRole(role)}
      />
      {withPassword && (
        <Text
          secret
          label={label("password")}
          value={password}
          onChange={setPassword}
          required={!of}
          hint={
            t("At least 8 characters.", "Mindestens 8 Zeichen.") +
            (of
              ? t(
                  " Leave it empty to keep the old one.",
                  " Leer lassen, um das alte zu behalten.",
                )
              : "")
          }
        />
      )}
    </Form>
  );
}

export function Users() {
  const users = useLoad((signal) => get("/users", {}, signal), null);
  const editor = (of?: Account) => (close: () => void) => (
    <AccountForm
      of={of}
      withPassword
      does={async ({ name, role }, password) => {
        if (!of && users.data?.some((user) => user.name === name))
          throw nameTaken(name);
        await put("/users/{name}", { name }, { role, password });
        close();
      }}
    />
  );
  return (
    <Panel
      title={t("Users", "Benutzer")}
      tools={
        <DialogButton class="primary" label={t("New user", "Neuer Benutzer")}>
          {editor()}
        </DialogButton>
      }
    >
      <Await loaded={users}>
        {(rows) => (
          <Table
            rows={rows}
            empty=""
            id={({ name }) => name}
            columns={[
              ...COLUMNS(),
              {
                title: t("Commands", "Befehle"),
                look: "tools",
                cell: (user) => (
                  <>
                    <DialogButton
                      label={t("Change", "Ändern")}
                      title={user.name}
                    >
                      {editor(user)}
                    </DialogButton>
                    {user.name !== "admin" && (
                      <ActionButton
                        confirm={t(
                          `Remove ${user.name}?`,
                          `${user.name} entfernen?`,
                        )}
                        does={() => del("/users/{name}", { name: user.name })}
                      >
                        {t("Remove", "Entfernen")}
                      </ActionButton>
                    )}
                  </>
                ),
              },
            ]}
          />
        )}
      </Await>
    </Panel>
  );
}

export function Tokens() {
  const tokens = useLoad((signal) => get("/tokens", {}, signal), null);
  const [secret, setSecret] = useState<string>();
  const create = (
    <DialogButton class="primary" label={t("New token", "Neues Token")}>
      {(close) => (
        <AccountForm
          does={(token) =>
            post("/tokens", {}, token)
              .then((made) => setSecret(made.token))
              .then(close)
          }
        />
      )}
    </DialogButton>
  );
  return (
    <Panel title="Tokens" tools={create}>
      {secret && (
        <p class="alert good">
          {t(
            "Copy it now; it is not shown again:",
            "Jetzt kopieren; es wird nicht wieder gezeigt:",
          )}{" "}
          <code>{secret}</code>
        </p>
      )}
      <Await loaded={tokens}>
        {(rows) => (
          <Table
            rows={rows}
            id={({ name }) => name}
            empty={t(
              "A token logs a program in, such as an MES. There is none yet.",
              "Ein Token meldet ein Programm an, etwa ein MES. Es gibt noch keines.",
            )}
            columns={[
              ...COLUMNS(),
              {
                title: t("Created", "Erstellt"),
                cell: ({ created }) => formatTime(created),
              },
              {
                title: t("Commands", "Befehle"),
                look: "tools",
                cell: ({ name }) => (
                  <ActionButton
                    confirm={t(`Revoke ${name}?`, `${name} widerrufen?`)}
                    does={() => del("/tokens/{name}", { name })}
                  >
                    {t("Revoke", "Widerrufen")}
                  </ActionButton>
                ),
              },
            ]}
          />
        )}
      </Await>
    </Panel>
  );
}
