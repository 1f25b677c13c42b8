package org.archivar.core.kafka;

import static org.archivar.core.TestPlant.io;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.archivar.core.TestPlant;
import org.archivar.core.base.time.Times;
import org.archivar.core.replication.SeriesRecords;
import org.archivar.core.replication.TransferBatch;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SchemaTest {
  private static final String HEAD = "{'schema':1,'project':'North','archive':'A1',";
  private static final MessageOrigin NORTH = new MessageOrigin("North", "A1");

  private final TestPlant plant = TestPlant.withArchive("recording: {mode: manual}, start: manual");
  private final TestCentre centre = new TestCentre();

  private static String json(String text) {
    return text.replace('\'', '"');
  }

  private static List<byte[]> write(TransferBatch batch) {
    List<byte[]> messages = new ArrayList<>();
    io(() -> new MessageWriter(NORTH, (key, value) -> messages.add(value)).write(batch));
    return messages;
  }

  @Test
  void correctedMillisecondComesAgainWithWhatNowStands() {
    plant.push("A1", "T", "1970-01-01T00:00:01Z", "0.1", "T", "1970-01-01T00:00:02Z", "NaN");
    centre.publish(plant, "North");
    plant.correct(
        "A1", "{action: change, variable: T, time: '1970-01-01T00:00:01Z', was: 0.1, value: 2}");
    centre.publish(plant, "North");
    plant.correct("A1", "{action: delete, variable: T, time: '1970-01-01T00:00:02Z', was: NaN}");
    centre.publish(plant, "North");

    String head = HEAD + "'kind':'samples','variable':'T','type':'REAL','unit':'','samples':[";
    String first = "{'time':1000,'value':0.1,'status':['SPONT']}";
    String second = "{'time':2000,'value':'NaN','status':['SPONT']}";
    String changed = "{'time':1000,'value':2.0,'status':['MAN_VAL','SPONT']}";
    assertThat(centre.keys).containsOnly("T");
    assertThat(centre.topic.stream().distinct())
        .containsExactly(
            json(head + first + "," + second + "]}"),
            json(
                head
                    + changed
                    + "],'revisions':[{'time':1000,'recorded':["
                    + first
                    + "],'putIn':["
                    + changed
                    + "],'edits':[[0,-1]]}]}"),
            json(
                head
                    + "],'revisions':[{'time':2000,'recorded':["
                    + second
                    + "],'putIn':[],'edits':[[0,0]]}]}"));
  }

  @Test
  void lotIsToldAtItsStartAndAtItsEnd() {
    plant.historian.archives().start("A1", "L1", Map.of("order", "47"));
    centre.publish(plant, "North");
    plant.pass("PT1S");
    plant.historian.archives().stop("A1");
    centre.publish(plant, "North");

    String lot =
        HEAD
            + "'kind':'lot','lot':{'id':'"
            + plant.lots("").get(0).id()
            + "','revision':%d,'name':'L1','namedByClient':true,'start':1748858400000,'end':%s,'attributes':{'order':'47'}}}";
    assertThat(centre.keys).containsOnly("#lots");
    assertThat(centre.topic.stream().distinct())
        .containsExactly(json(lot.formatted(1, "null")), json(lot.formatted(2, "1748858401001")));
  }

  @ParameterizedTest
  @EnumSource(DataType.class)
  void everyValueAndStatusComesBackBitForBit(DataType type) {
    Random random = new Random(type.code());
    Samples samples = new Samples(0);
    samples.add(new Sample(Times.BEGIN, null, -1));
    long[] odd = {
      0,
      1,
      -1,
      Long.MIN_VALUE,
      Long.MAX_VALUE,
      0x8000_0000L,
      0x7f80_0000L,
      0x7fc0_0001L,
      0xfff0L << 48,
      (1L << 53) + 1
    };
    for (int row = 0; row < 5_000; row++) {
      long bits = row < odd.length ? odd[row] : random.nextLong() >> random.nextInt(64);
      samples.add(
          new Sample(
              row / 3,
              type.isText() ? Value.of("\"\\\n\0 Öl 🛢 " + bits) : Value.of(fitted(type, bits)),
              random.nextInt(4) == 0 ? random.nextLong() : 0));
    }
    List<Sample> back = new ArrayList<>();
    for (byte[] message :
        write(
            new TransferBatch(
                null,
                List.of(SeriesRecords.of(new Series("x", type, "°C"), samples)),
                List.of()))) {
      Samples read =
          ((Message.History) new MessageReader(NORTH, "").read(message)).records().recorded();
      assertThat(read.time(0))
          .as("no millisecond is split")
          .isNotEqualTo(back.isEmpty() ? null : back.get(back.size() - 1).time());
      assertThat(message.length).isLessThan(140_000);
      IntStream.range(0, read.size()).mapToObj(read::get).forEach(back::add);
    }
    assertThat(back).isEqualTo(IntStream.range(0, samples.size()).mapToObj(samples::get).toList());
  }

  private static long fitted(DataType type, long bits) {
    return switch (type) {
      case LREAL, LINT, ULINT, LWORD, TIME, DATE, DT -> bits;
      case REAL, TOD -> bits & 0xFFFF_FFFFL;
      default -> type.nearest((double) bits);
    };
  }

  @Test
  void millisecondLargerThanABrokerTakesTravelsInFragments() {
    plant.configure("variables: [{name: T, type: STRING}]");
    for (int i = 0; i < 5; i++) {
      plant.push("A1", "T", "2025-06-02T09:00:00Z", i + "\1".repeat(65_000));
    }
    centre.publish(plant, "North");
    assertThat(centre.topic)
        .hasSize(4)
        .allMatch(message -> message.length() < MessageWriter.MAX_BYTES);

    centre.consume("C1", 2);
    assertThat(centre.read).as("a restart begins at the first fragment").isZero();
    // The plant was cut off after two, and has sent all again.
    centre.topic.addAll(0, List.copyOf(centre.topic.subList(0, 2)));
    centre.consume();
    assertThat(centre.samples()).hasSize(5).isEqualTo(plant.samples("A1"));
    assertThat(centre.setAside).isEmpty();

    centre.topic.addAll(
        List.of(
            centre.topic.get(0),
            json(HEAD + "'kind':'samples','variable':'T','type':'STRING','samples':[]}")));
    centre.consume();
    assertThat(centre.read).isEqualTo(8);
    assertThat(centre.setAside).singleElement().asString().startsWith("6 its fragments break off");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``| the message is missing
          not json| is not JSON
          [1]| the message is not an object
          {'project':'North','archive':'A1','schema':2}| schema '2' is not known
          +'kind':'alarm'}| kind 'alarm' is not known
          +'kind':'samples','variable':'T','type':'REAL'}| samples is missing
          +'kind':'samples','variable':'T\\u0001+REAL','type':'REAL','samples':[]}| without control characters
          +'kind':'samples','variable':'T','type':'FLOAT','samples':[]}| type 'FLOAT' is not a type
          +'kind':'figures','function':'#digest','variable':'T','type':'INT','samples':[]}| #digest
          @{'time':1,'value':40000}]}| is not of type INT
          @{'time':1,'bits':'ffffff'}]}| is not a pattern
          @{'time':'noon','value':1}]}| time 'noon' is not a whole number
          @{'time':999999999999999,'value':1}]}| is not from
          @{'time':2,'value':1},{'time':1,'value':1}]}| samples is not sorted
          @{'time':1,'value':1,'status':['FINE']}]}| is not a status bit
          @],'revisions':[{'time':1,'putIn':[{'time':2,'value':1}]}]}| each revision has one time
          +'kind':'lot','lot':{'id':'a','revision':0,'name':'L','start':5,'end':5}}| end '5' is not from 6
          +'kind':'fragment','id':'a','index':1,'count':2,'data':''}| without the one before
          """)
  void unreadableMessageIsSetAsideWithItsCauseAndTheRestGoesOn(String message, String cause) {
    centre.topic.add(
        json(
            message
                .replaceFirst("^@", "+'kind':'samples','variable':'T','type':'INT','samples':[")
                .replaceFirst("^\\+", HEAD)));
    centre.topic.add(
        json(
            HEAD
                + "'kind':'samples','later':{},'variable':'T','type':'INT','samples':[{'time':0,'value':7}]}"));
    centre.consume();
    assertThat(centre.setAside).singleElement().asString().startsWith("0 ").contains(cause);
    assertThat(centre.samples()).containsExactly("00:00:00 T 7");
  }
}
