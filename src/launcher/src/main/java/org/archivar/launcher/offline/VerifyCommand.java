package org.archivar.launcher.offline;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.archivar.core.audit.AuditChain;
import org.archivar.core.backup.Verification;
import org.archivar.core.base.Refusal;
import org.archivar.core.store.disk.LocalDisk;
import org.archivar.launcher.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Checks every checksum below a folder. */
@Command(
    name = "verify",
    description =
        "Checks every archive file and journal below a folder, and the audit trail. Exit code 1"
            + " means damage.")
public final class VerifyCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "DIR",
      description = "A data folder, or any folder with archive files. A server may be using it.")
  private Path folder;

  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    return report(folder.toRealPath(), terminal);
  }

  /** Returns the exit code. */
  static int report(Path folder, Terminal terminal) throws IOException {
    Verification result =
        new Verification(
            LocalDisk.forSharedFiles(),
            folder,
            files -> terminal.progress(files + " files checked"));
    if (result.files() == 0
        && result.findings().isEmpty()
        && !Files.exists(folder.resolve("catalogue"))) {
      throw Refusal.invalid("there is no archive file or journal in " + folder);
    }
    ObjectNode data =
        Terminal.JSON
            .createObjectNode()
            .put("files", result.files())
            .put("samples", result.samples());
    ArrayNode findings = data.putArray("findings");
    List<String> lines = new ArrayList<>();
    List<Verification.Finding> all = new ArrayList<>(result.findings());
    Path catalogue = EmbeddedAuditTrail.file(folder);
    try {
      Optional<String> obstacle = EmbeddedAuditTrail.obstacle(folder);
      if (obstacle.isPresent()) {
        data.put("auditChecked", false);
        lines.add(
            "the audit trail is "
                + obstacle.get()
                + " and was not checked; ask GET /audit/verify, or verify a restored backup");
      } else if (Files.exists(catalogue)) {
        AuditChain audit = EmbeddedAuditTrail.check(folder);
        audit.faults().forEach(fault -> all.add(new Verification.Finding(catalogue, fault)));
        data.put("auditRows", audit.rows()).put("auditHead", audit.head());
        lines.add(audit.rows() + " audit rows checked; the last hash is " + audit.head());
      }
    } catch (SQLException e) {
      all.add(
          new Verification.Finding(catalogue, "the audit trail cannot be read: " + e.getMessage()));
    }
    for (Verification.Finding finding : all) {
      findings.addObject().put("file", finding.file().toString()).put("detail", finding.detail());
      lines.add("DAMAGED " + finding.file() + ": " + finding.detail());
    }
    lines.add(
        result.files()
            + " files checked in "
            + folder
            + ": "
            + (findings.isEmpty() ? "all are sound" : findings.size() + " faults"));
    terminal.result(data, lines);
    return findings.isEmpty() ? 0 : 1;
  }
}
