package org.archivar.core.export.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.archivar.core.query.SampleSink;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;

/** Holds samples in a temporary file, for a format whose header depends on all of them. */
final class SampleSpool implements Closeable {
  private static final int BUFFER = 1 << 16;
  private static final int ABSENT = -2;
  private static final int NO_TEXT = -1;

  private final FileChannel file;
  private final DataOutputStream out;
  private final List<Series> known = new ArrayList<>();
  private final SeriesCache<Integer> numbers =
      new SeriesCache<>(
          series -> {
            known.add(series);
            return known.size() - 1;
          });
  private long count;

  SampleSpool() throws IOException {
    file =
        FileChannel.open(
            Files.createTempFile("archivar-export", null),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file), BUFFER));
  }

  void add(Series series, Samples samples, int row) throws IOException {
    out.writeInt(numbers.of(series));
    out.writeLong(samples.time(row));
    out.writeLong(samples.bits(row));
    out.writeLong(samples.status(row));
    String text = samples.text(row);
    if (text == null) {
      out.writeInt(samples.isAbsent(row) ? ABSENT : NO_TEXT);
    } else {
      byte[] utf8 = text.getBytes(UTF_8);
      out.writeInt(utf8.length);
      out.write(utf8);
    }
    count++;
  }

  List<Series> series() {
    return known;
  }

  void replay(SampleSink sink) throws IOException {
    out.flush();
    DataInputStream in =
        new DataInputStream(
            new BufferedInputStream(Channels.newInputStream(file.position(0)), BUFFER));
    for (long row = 0; row < count; row++) {
      Series series = known.get(in.readInt());
      long time = in.readLong();
      long bits = in.readLong();
      long status = in.readLong();
      int length = in.readInt();
      Samples one = new Samples(1);
      one.add(
          time,
          bits,
          length < 0 ? null : new String(in.readNBytes(length), UTF_8),
          length == ABSENT,
          status);
      sink.accept(series, one, 0);
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
