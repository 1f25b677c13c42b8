package org.archivar.core.model;

/** What a client says about the file, as every face and every saved export names it. */
public enum ExportOption {
  FORMAT("format"),
  SEPARATOR("separator"),
  DECIMAL_COMMA("decimalComma"),
  DECIMALS("decimals"),
  ENCODING("encoding"),
  LAYOUT("layout"),
  COLUMNS("columns"),
  FILE_NAME("fileName"),
  NAME_FROM("nameFrom"),
  POSTFIX("postfix");

  private final String label;

  ExportOption(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  public boolean goesWithAnyFormat() {
    return this == FORMAT || this == FILE_NAME || this == NAME_FROM || this == POSTFIX;
  }
}
