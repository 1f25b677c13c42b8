package org.archivar.core.app;

import java.util.List;

/**
 * A template of aggregation archives to put on an archive.
 *
 * @param ids for the new archives; free ones are chosen if it is empty
 * @param functions in place of the template's own; empty for those
 */
public record CascadeRequest(
    String archive, String template, List<String> ids, List<String> functions, boolean dryRun) {}
