package org.archivar.connector.api;

/** The IEC 61131-3 type in which a value is delivered; see {@link PlcValue}. */
public enum PlcType {
  BOOL,
  SINT,
  USINT,
  BYTE,
  INT,
  UINT,
  WORD,
  DINT,
  UDINT,
  DWORD,
  LINT,
  ULINT,
  LWORD,
  REAL,
  LREAL,
  STRING,
  WSTRING,
  TIME,
  DATE,
  DT,
  TOD
}
