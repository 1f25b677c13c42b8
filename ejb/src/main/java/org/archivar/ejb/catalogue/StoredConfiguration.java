package org.archivar.ejb.catalogue;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.config.syntax.DocumentSyntax;

/** The configuration document as JSON. There is one row; its past is in the audit trail. */
@Entity
@Table(name = "archivar_configuration")
public class StoredConfiguration {
  public static final int ID = 1;

  @Id private int id = ID;
  private String document;

  protected StoredConfiguration() {}

  public StoredConfiguration(ConfigDocument document) {
    this.document = document.tree().toString();
  }

  public ConfigDocument document() {
    return ConfigDocument.of(DocumentSyntax.read(document.getBytes(UTF_8)));
  }
}
