package org.archivar.core.offload;

import com.fasterxml.jackson.databind.JsonNode;

/** The audit trail, as retention writes to it before it deletes cycles. */
@FunctionalInterface
public interface RetentionAudit {
  /** Returns when the entry is durable. If it throws, no file is deleted. */
  void record(String actor, String action, String archive, JsonNode details);
}
