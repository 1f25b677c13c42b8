package org.archivar.core.catalogue;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.archivar.core.config.ConfigDocument;
import org.archivar.core.config.syntax.DocumentSyntax;

/** The configuration document as JSON. There is one row; its past is in the audit trail. */
public class StoredConfiguration {
  public static final int ID = 1;

  @SuppressWarnings("unused") // JPA reads the key.
  private int id = ID;

  private String document;

  @SuppressWarnings("NullAway.Init") // JPA fills the fields.
  protected StoredConfiguration() {}

  public StoredConfiguration(ConfigDocument document) {
    this.document = document.tree().toString();
  }

  public ConfigDocument document() {
    return ConfigDocument.of(DocumentSyntax.read(document.getBytes(UTF_8)));
  }
}
