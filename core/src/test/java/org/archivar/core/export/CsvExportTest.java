package org.archivar.core.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.Value;
import org.junit.jupiter.api.Test;

class CsvExportTest {
  @Test
  void textStaysTextAndAMissingValueIsNotAnEmptyOne() throws IOException {
    Samples samples = new Samples(0);
    for (String text : new String[] {"=1+1", "'quoted", "a,\"b\"\nc", "", null}) {
      samples.add(
          new Sample(0, text == null ? null : Value.of(text), Status.SPONT | Status.MAN_VAL));
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    CsvExport csv = new CsvExport(out);
    csv.header();
    for (int row = 0; row < samples.size(); row++) {
      csv.accept(new Series("@x", DataType.STRING, ""), samples, row);
    }
    csv.flush();
    assertThat(
            out.toString(UTF_8)
                .replace("'@x,1970-01-01T00:00:00.000Z,", "<")
                .replace(",,MAN_VAL|SPONT\r\n", ">"))
        .isEqualTo(
            "variable,time,value,unit,status\r\n<'=1+1><''quoted><\"a,\"\"b\"\"\nc\"><\"\"><>");
  }
}
