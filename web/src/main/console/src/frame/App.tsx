import { useEffect, useErrorBoundary } from "preact/hooks";
import { address, link } from "../base/address";
import { get, logOut, messageOf } from "../base/api";
import { useLoad } from "../base/load";
import { loadedPlant, loadPlant } from "../base/plant";
import { prefer, preferences, t, type Preferences } from "../base/preferences";
import { may, offline, session } from "../base/session";
import { useStores } from "../base/store";
import { BROWSER_ZONE, displayZone } from "../base/time";
import { label, word } from "../base/words";
import icon from "../icon.svg";
import { Administration } from "../pages/admin/Administration";
import { Exchange } from "../pages/exchange/Exchange";
import { Lots } from "../pages/lots/Lots";
import { Overview } from "../pages/overview/Overview";
import { SetUp } from "../pages/setup/SetUp";
import { Trend } from "../pages/trend/Trend";
import { Values } from "../pages/values/Values";
import { ActionButton, Dialog, DialogButton } from "../widgets/actions";
import { Alert, Empty, Notice } from "../widgets/feedback";
import { Select } from "../widgets/inputs";
import { Login } from "./Login";

const OVERVIEW = {
  name: "overview",
  title: () => t("Overview", "Übersicht"),
  Page: Overview,
  role: "viewer",
} as const;
const PAGES = [
  OVERVIEW,
  { name: "trend", title: () => "Trend", Page: Trend, role: "viewer" },
  {
    name: "lots",
    title: () => t("Lots", "Chargen"),
    Page: Lots,
    role: "viewer",
  },
  {
    name: "values",
    title: () => t("Values", "Werte"),
    Page: Values,
    role: "viewer",
  },
  {
    name: "exchange",
    title: () => "Import, Export",
    Page: Exchange,
    role: "operator",
  },
  {
    name: "setup",
    title: () => t("Set-up", "Einrichtung"),
    Page: SetUp,
    role: "operator",
  },
  {
    name: "admin",
    title: () => t("Administration", "Verwaltung"),
    Page: Administration,
    role: "viewer",
  },
] as const;

export function App() {
  useStores();
  useEffect(
    () =>
      void get("/session", {}).then(
        (found) => session.set(found),
        () => undefined,
      ),
    [],
  );
  const user = session.value?.user;
  const loading = useLoad(async () => {
    // A refresh does not load the plant again, because a large configuration takes a second.
    if (!loadedPlant.value) await loadPlant();
  }, user);
  const away = offline.value && (
    <p class="banner" role="alert">
      {t(
        "The server does not answer. What you see may be old; trying again…",
        "Der Server antwortet nicht. Die Anzeige kann veraltet sein; neuer Versuch läuft…",
      )}
    </p>
  );
  if (!loadedPlant.value) {
    return (
      <>
        {away}
        <main class="login">
          <h1>
            <img src={icon} alt="" /> Archivar
          </h1>
          {session.value && !user ? (
            <Login />
          ) : loading.error ? (
            <Alert>{loading.error}</Alert>
          ) : (
            <Empty>{t("Loading…", "Lädt…")}</Empty>
          )}
        </main>
      </>
    );
  }
  return (
    <>
      <Frame />
      {away}
      <Notice />
      {/* The login is a dialog over the page, so that typed text survives a restart of the server. */}
      {session.value && !user && (
        <Dialog title={t("Log in again", "Erneut anmelden")}>
          <Login onLogin={loadPlant} />
        </Dialog>
      )}
    </>
  );
}

function Frame() {
  const [crash, recover] = useErrorBoundary();
  const pages = PAGES.filter(({ role }) => may(role) || !session.value?.user);
  const current =
    pages.find(({ name }) => name === address.value.page.split("/")[0]) ??
    OVERVIEW;
  const project = loadedPlant.value?.configuration.project;
  useEffect(() => void (document.title = `${current.title()} · ${project}`));
  useEffect(() => void (crash && recover()), [address.value]);
  return (
    <>
      <header>
        <span class="brand">
          <img src={icon} alt="Archivar" />
          <span>{project}</span>
        </span>
        <nav aria-label={t("Pages", "Seiten")}>
          {pages.map((page) => (
            <a
              key={page.name}
              href={link(page.name)}
              aria-current={page === current ? "page" : undefined}
            >
              {page.title()}
            </a>
          ))}
        </nav>
        <DialogButton
          class="plain end"
          label={`${displayZone()} · ${session.value?.user ?? ""} ▾`}
          title={t("Your console", "Ihre Konsole")}
        >
          {() => <Account />}
        </DialogButton>
      </header>
      <main class={`${current.name}-page`}>
        {" "}
        <h1 class="printed">
          {project} · {current.title()} <small>{displayZone()}</small>
        </h1>
        {crash ? (
          <Alert>
            {t(
              "This view cannot be shown: ",
              "Diese Ansicht lässt sich nicht zeigen: ",
            ) + messageOf(crash)}
          </Alert>
        ) : (
          <current.Page />
        )}
      </main>
    </>
  );
}

function Account() {
  const choice = (key: keyof Preferences) => ({
    value: preferences.value[key],
    onChange: (value: string) => prefer({ [key]: value }),
  });
  return (
    <>
      <div class="fields">
        <Select
          label={t("Language", "Sprache")}
          {...choice("language")}
          choices={[
            ["en", "English"],
            ["de", "Deutsch"],
          ]}
        />
        <Select
          label={t("Colours", "Farben")}
          {...choice("theme")}
          choices={[
            ["auto", t("as the system", "wie das System")],
            ["light", t("light", "hell")],
            ["dark", t("dark", "dunkel")],
          ]}
        />
        <Select
          label={label("zone")}
          {...choice("zone")}
          choices={[
            [
              "plant",
              `${t("Plant", "Anlage")}: ${loadedPlant.value?.configuration.zone}`,
            ],
            ["browser", `Browser: ${BROWSER_ZONE}`],
            ["UTC", "UTC"],
          ]}
        />
      </div>
      <div class="bar">
        <span class="quiet">
          {session.value?.user}, {word(session.value?.role ?? "")}
        </span>
        <a href="rest.html">{t("REST API", "REST-API")}</a>
        <ActionButton class="end" does={logOut}>
          {t("Log out", "Abmelden")}
        </ActionButton>
      </div>
    </>
  );
}
