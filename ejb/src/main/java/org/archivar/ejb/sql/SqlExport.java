package org.archivar.ejb.sql;

import java.io.IOException;
import java.util.List;
import org.archivar.core.model.RetentionPolicy;
import org.archivar.core.model.Selection;
import org.archivar.core.query.Answer;
import org.archivar.core.query.Position;
import org.archivar.core.sample.Lot;
import org.archivar.core.sql.SqlArchive;
import org.archivar.ejb.catalogue.Job;
import org.jspecify.annotations.Nullable;

/** The former name of {@link org.archivar.core.sql.SqlExport}, until its callers have moved. */
public record SqlExport(SqlArchive archive) {
  /** The request of a job. */
  public record Request(RetentionPolicy.Sql target, Selection selection) {
    public Job job(String archive) {
      return new Job(
          "sqlExport",
          archive,
          new org.archivar.core.sql.SqlExport.Request(target, selection)
              .at(System.currentTimeMillis()));
    }
  }

  /** The result of a page. */
  public record Written(@Nullable Position next, int samples, long time) {}

  public void begin(List<Lot> lots) throws IOException {
    new org.archivar.core.sql.SqlExport(archive).begin(lots);
  }

  public Written write(Answer answer, Position from) throws IOException {
    var page = new org.archivar.core.sql.SqlExport(archive).write(answer, from);
    return new Written(page.next(), page.samples(), page.time());
  }
}
