import { del, get, post } from "../base/api";
import { useLoad } from "../base/load";
import { t } from "../base/preferences";
import { url } from "../base/routes";
import { may } from "../base/session";
import { formatDate } from "../base/time";
import { ActionButton } from "../widgets/actions";
import { Await, StateBadge } from "../widgets/feedback";
import { Table } from "../widgets/lists";

/**
 * The OPC UA trust list. With `pending`, it leaves out the certificates that are already trusted.
 */
export function Certificates({ pending }: { pending?: boolean }) {
  const loaded = useLoad(
    (signal) => get("/certificates", {}, signal),
    null,
    2000,
  );
  return (
    <Await loaded={loaded}>
      {(all) => (
        <Table
          rows={all.filter(({ state }) => !pending || state !== "trusted")}
          id={({ fingerprint }) => fingerprint}
          empty={t(
            "Certificates appear here when an OPC UA server is first connected with security.",
            "Zertifikate erscheinen hier, sobald ein OPC-UA-Server erstmals gesichert verbunden wird.",
          )}
          columns={[
            {
              title: t("State", "Zustand"),
              cell: ({ state }) => <StateBadge of={state} />,
            },
            {
              title: t("Issued to", "Ausgestellt für"),
              look: "prose",
              cell: ({ subject }) => subject,
            },
            {
              title: t(
                "SHA-256; compare it with the PLC's",
                "SHA-256; mit dem der SPS vergleichen",
              ),
              look: "prose",
              cell: ({ fingerprint }) => (
                <code>{fingerprint.replace(/.{8}/g, "$& ")}</code>
              ),
            },
            {
              title: t("Valid until", "Gültig bis"),
              cell: ({ validUntil }) => formatDate(Date.parse(validUntil)),
            },
            {
              title: t("Commands", "Befehle"),
              look: "tools",
              cell: ({ fingerprint, state }) => (
                <>
                  {may("admin") && state === "rejected" && (
                    <ActionButton
                      class="primary"
                      does={() =>
                        post("/certificates/{fingerprint}/trust", {
                          fingerprint,
                        })
                      }
                    >
                      {t("Trust", "Vertrauen")}
                    </ActionButton>
                  )}
                  <a
                    class="button"
                    download
                    href={url("/certificates/{fingerprint}", { fingerprint })}
                  >
                    {t("Download", "Herunterladen")}
                  </a>
                  {may("admin") && state !== "own" && !pending && (
                    <ActionButton
                      confirm={t(
                        "Remove it? Connections that rest on it end.",
                        "Entfernen? Verbindungen, die darauf beruhen, enden.",
                      )}
                      does={() =>
                        del("/certificates/{fingerprint}", { fingerprint })
                      }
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
  );
}
