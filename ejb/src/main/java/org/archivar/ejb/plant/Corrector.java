package org.archivar.ejb.plant;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Times;
import org.archivar.core.correction.Correction;
import org.archivar.core.correction.SampleChange;
import org.archivar.ejb.catalogue.AuditEntry;
import org.archivar.ejb.catalogue.Catalogue;

/**
 * Changes samples by hand. The audit row comes first, so that no sample changes without a record.
 */
@ApplicationScoped
public class Corrector {
  private static final String ACTION = "samples-corrected";

  @Inject private Plant plant;
  @Inject private Catalogue catalogue;

  /** Returns how many samples it has concerned. */
  public int correct(String actor, String archive, ObjectNode request) throws IOException {
    String reason = SampleChange.reasonOf(request);
    boolean[] audited = {false};
    try {
      return new Correction(plant.historian().snapshot(), archive, actor)
          .apply(
              reason,
              SampleChange.allOf(request),
              (before, after) -> {
                catalogue.write(
                    new AuditEntry(actor, ACTION, archive, before, after).because(reason)::append);
                audited[0] = true;
              });
    } catch (Refusal refusal) {
      if (audited[0]) {
        catalogue.write(
            new AuditEntry(
                    actor,
                    "correction-unconfirmed",
                    archive,
                    null,
                    TextNode.valueOf(refusal.getMessage()))
                ::append);
      }
      throw refusal;
    }
  }

  /** The rows of the audit trail that name this time in the archive, oldest first. */
  public List<AuditEntry> entriesAbout(String archive, long time) {
    return catalogue.read(
        manager ->
            manager
                .createQuery(
                    "select e from AuditEntry e where e.act = :action and e.subject = :archive and"
                        + " (e.oldState like :time or e.newState like :time) order by e.id",
                    AuditEntry.class)
                .setParameter("action", ACTION)
                .setParameter("archive", archive)
                .setParameter("time", "%\"" + Times.format(time) + "\"%")
                .setMaxResults(100)
                .getResultList());
  }
}
