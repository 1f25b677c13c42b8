package org.archivar.connector.api;

/** What a message-driven bean implements. The calls for one PLC come one after the other. */
public interface PlcListener {
  void onValues(ValueBatch values);

  /** The values of one poll of the PLC have just been delivered. */
  void onPolled(String plc);

  void onEvent(PlcEvent event);
}
