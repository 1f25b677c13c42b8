package org.archivar.core.model;

import java.time.Duration;

/**
 * Where an archive publishes its history.
 *
 * @param project the name by which consumers tell this plant from others
 * @param interval how long samples gather before they are sent
 */
public record PublishSettings(KafkaTopic topic, String project, Duration interval) {}
