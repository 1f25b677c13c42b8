package org.archivar.core.plc;

import org.archivar.core.sample.DataType;
import org.jspecify.annotations.Nullable;

/**
 * A node in a PLC. Folders, structures and arrays have children.
 *
 * @param type of an elementary variable; else null
 */
public record PlcNode(String name, String address, boolean variable, @Nullable DataType type) {}
