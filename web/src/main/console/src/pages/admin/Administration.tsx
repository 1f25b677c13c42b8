import { t } from "../../base/preferences";
import { may } from "../../base/session";
import { Certificates } from "../../shared/Certificates";
import { Panel, Tabs } from "../../widgets/lists";
import { Tokens, Users } from "./Accounts";
import { ConfigurationFile } from "./ConfigurationFile";
import { Audit, Events } from "./Logs";

export function Administration() {
  return (
    <Tabs
      of={[
        may("admin") && ["users", t("Users", "Benutzer"), () => <Users />],
        may("admin") && ["tokens", "Tokens", () => <Tokens />],
        may("engineer") && [
          "certificates",
          t("Certificates", "Zertifikate"),
          () => (
            <Panel>
              <Certificates />
            </Panel>
          ),
        ],
        may("engineer") && [
          "audit",
          t("Audit trail", "Audit-Trail"),
          () => <Audit />,
        ],
        ["events", t("Event log", "Ereignisse"), () => <Events />],
        [
          "configuration",
          t("Configuration", "Konfiguration"),
          () => <ConfigurationFile />,
        ],
      ]}
    />
  );
}
