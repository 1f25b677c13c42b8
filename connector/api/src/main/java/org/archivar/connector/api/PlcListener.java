package org.archivar.connector.api;

/** What a message-driven bean implements. The calls for one PLC come one after the other. */
public interface PlcListener {
  void onValues(ValueBatch values);

  void onEvent(PlcEvent event);
}
