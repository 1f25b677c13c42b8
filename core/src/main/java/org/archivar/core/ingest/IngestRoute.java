package org.archivar.core.ingest;

import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Times;
import org.jspecify.annotations.Nullable;

/**
 * A way by which samples reach an archive without being recorded here. {@link Admission} decides
 * what is refused. The route words the refusal, because the remedy differs from route to route.
 */
public enum IngestRoute {
  PUSH,
  IMPORT,
  CORRECTION,
  KAFKA;

  Refusal computedArchive(String archive, String source) {
    String remedy =
        switch (this) {
          case PUSH, KAFKA -> ", and takes no samples; send them to archive " + source;
          case IMPORT -> ", and takes no import; import into archive " + source;
          case CORRECTION -> "; correct the samples in archive " + source + ", and it follows";
        };
    return Refusal.conflict("archive " + archive + " is computed" + remedy);
  }

  Refusal missingVariable(String archive, String variable) {
    String remedy =
        switch (this) {
          case PUSH -> "; add it to the archive first";
          case IMPORT -> "; add it, set create, or leave a column out with the option ignore";
          case CORRECTION, KAFKA -> "";
        };
    return Refusal.invalid(
        "archive " + archive + " has no variable " + Refusal.quote(variable) + remedy);
  }

  Refusal futureTime(long time, @Nullable String asWritten) {
    String text = asWritten == null ? Times.format(time) : asWritten;
    String cause = " is further in the future than maxFuture allows";
    return Refusal.invalid(
        switch (this) {
          case PUSH ->
              "the time " + Refusal.quote(text) + cause + "; check the sender's clock and zone";
          case IMPORT -> "the time" + cause + "; check the option zone";
          case CORRECTION, KAFKA -> text + cause;
        });
  }

  Refusal expiredTime(String archive, long expiredUntil) {
    String until = Times.format(expiredUntil);
    return switch (this) {
      case PUSH, CORRECTION ->
          Refusal.conflict(
              "the history of archive "
                  + archive
                  + " before "
                  + until
                  + " has expired, and takes no more samples");
      case IMPORT ->
          Refusal.invalid(
              "archive "
                  + archive
                  + " keeps nothing from before "
                  + until
                  + ": that time has expired or left the ring, and takes no more samples");
      case KAFKA ->
          Refusal.conflict(
              "what it has from before " + until + " is in time that has expired here");
    };
  }
}
