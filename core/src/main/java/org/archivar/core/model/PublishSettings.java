package org.archivar.core.model;

import java.time.Duration;

/**
 * Where an archive publishes its history.
 *
 * @param project what tells this plant from the others there
 * @param interval how long samples gather before they are sent
 */
public record PublishSettings(KafkaTopic topic, String project, Duration interval) {}
