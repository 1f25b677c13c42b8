package org.archivar.core.pair;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import org.archivar.core.base.bytes.ByteReader;
import org.archivar.core.base.bytes.ByteWriter;
import org.archivar.core.replication.TransferBatch;
import org.junit.jupiter.api.Test;

/** A node is upgraded while its partner runs, and reads the state file of the version before. */
class PairFormatsTest {
  private static final String COVERAGE =
      """
      {"first":{"led":[{"start":1,"end":2}],"filled":[]},\
      "second":{"led":[],"filled":[{"start":2,"end":3}]}}\
      """;
  private static final String GREETING =
      """
      {"seat":"SECOND","role":"STAND_IN","now":7,"canWrite":true}\
      """;

  private final ObjectMapper json = new ObjectMapper();

  @Test
  void releasedMessageIsReadAndWrittenWithAllItsFields() throws IOException {
    String released =
        """
        {"from":%s,"archive":"A1","addressee":"copy","cleared":[{"start":4,"end":5}],"figures":true,
         "report":{"role":"LEADER","frontier":9,"coverage":%s,"watched":[{"start":5,"end":6}],
          "runSince":1,
          "position":{"state":"RECORDING","until":8,"newestTick":6,"unanswered":{"P f":3}},
          "horizon":{"expired":2,"leftBefore":3,"owner":"x"}}}\
        """
            .formatted(GREETING, COVERAGE);
    ByteWriter sent = new ByteWriter().u8(1).text(released);
    TransferBatch.EMPTY.write(sent);

    PairMessage message = PairMessage.decode(sent.toArray()).message();

    assertThat(message.from().node()).isEqualTo(NodeIdentity.SECOND);
    ByteReader again = new ByteReader(message.encode(TransferBatch.EMPTY));
    assertThat(again.u8()).isEqualTo(1);
    assertThat(json.readTree(again.text())).isEqualTo(json.readTree(released));
  }

  @Test
  void releasedReplyIsReadAndWrittenWithAllItsFields() throws IOException {
    String released = "{\"from\":" + GREETING + ",\"identity\":\"copy\"}";
    assertThat(json.readTree(PairMessage.Reply.decode(released.getBytes(UTF_8)).encode()))
        .isEqualTo(json.readTree(released));
  }

  @Test
  void releasedStateFilesAreReadAndWrittenWithAllTheirFields() throws IOException {
    assertSurvives(
        """
        {"identity":"copy","role":"STANDBY","since":9,"coverage":%s,"watched":[{"start":3,"end":4}],
         "own":[{"start":4,"end":5}],"contested":[{"start":5,"end":6}],
         "bridged":[{"start":6,"end":7}],"cleared":[{"start":7,"end":8}]}\
        """
            .formatted(COVERAGE),
        PairState.Snapshot.class);
    assertSurvives("{\"addressee\":\"copy\",\"until\":5}", PartnerSender.FiguresSent.class);
  }

  private void assertSurvives(String released, Class<?> type) throws IOException {
    assertThat(json.readTree(json.writeValueAsString(json.readValue(released, type))))
        .isEqualTo(json.readTree(released));
  }
}
