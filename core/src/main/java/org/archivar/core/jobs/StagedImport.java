package org.archivar.core.jobs;

import com.fasterxml.jackson.databind.node.ObjectNode;

/**
 * The request of an import job.
 *
 * @param end the position in the job's staged file at which it is done
 * @param answer the part of the job's result that the check of the file has found
 */
public record StagedImport(long end, ObjectNode answer) {}
