package org.archivar.core.config;

import java.time.Duration;

/**
 * Where an archive publishes its history.
 *
 * @param project what tells this plant from the others there
 * @param interval how long samples gather before they are sent
 */
public record Publishing(Topic topic, String project, Duration interval) {}
