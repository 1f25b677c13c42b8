package org.archivar.core.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.ZoneOffset;
import java.util.List;
import java.util.function.UnaryOperator;
import org.archivar.core.config.common.DriverRules;
import org.archivar.core.config.syntax.DocumentSyntax;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopicRulesTest {
  private static final String TOPIC = "brokers: '127.0.0.1:1', topic: t";

  private static ConfigDocument merge(ConfigDocument before, String keys) {
    return before.merge(
        DocumentSyntax.read(
            ("{project: North, archives: [{id: A1, " + keys + "}]}").getBytes(UTF_8)),
        DriverRules.NONE);
  }

  private static ConfigDocument of(String keys) {
    return merge(ConfigDocument.initial(ZoneOffset.UTC), keys);
  }

  private static String publishing(String keys) {
    return "variables: [], recording: {mode: manual}, publish: {" + keys + "}";
  }

  private static String consuming(String keys) {
    return "recording: {mode: kafka, consume: {project: South, archive: A1, " + keys + "}}";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          topic: t| brokers: is missing
          topic: t, brokers: kafka| is not a list such as
          topic: t, brokers: '127.0.0.1:70000'| is not a list such as
          topic: a b, brokers: '127.0.0.1:1'| is not a topic's name
          @, caFile: /ca.pem| has no effect without tls
          @, user: u| password: is missing
          @, mechanism: plain| user: is missing
          @, user: u, password: '${X}'| only by --config
          @, acks: 0| unknown key
          """)
  void senselessTopicIsRefused(String keys, String fault) {
    assertThatThrownBy(() -> of(publishing(keys.replace("@", TOPIC)))).hasMessageContaining(fault);
    assertThatThrownBy(() -> of(consuming(keys.replace("@", TOPIC)))).hasMessageContaining(fault);
  }

  @Test
  void plantNeedsANameAndCannotConsumeItself() {
    assertThatThrownBy(
            () ->
                of(publishing(TOPIC))
                    .merge(
                        DocumentSyntax.read("project: Archivar".getBytes(UTF_8)), DriverRules.NONE))
        .hasMessageContaining("a name of its own");
    assertThatThrownBy(() -> of(consuming(TOPIC).replace("South", "North")))
        .hasMessageContaining("this very archive");
    assertThatThrownBy(() -> of(consuming(TOPIC) + ", maxSamples: 5"))
        .hasMessageContaining("only follows");
  }

  @Test
  void passwordIsNeverShownAndKeptOnlyForTheSameRecipient() {
    String login = TOPIC + ", tls: true, user: u";
    for (UnaryOperator<String> side :
        List.<UnaryOperator<String>>of(TopicRulesTest::publishing, TopicRulesTest::consuming)) {
      ConfigDocument stored = of(side.apply(login + ", password: sesame"));
      assertThat(stored.configuration().archive("A1").adminOnlySettings()).hasSize(1);
      assertThat(stored.published() + " " + stored.configuration()).doesNotContain("sesame");
      assertThat(merge(stored, side.apply(login)).changesSince(stored)).isEmpty();
      for (String other :
          List.of(
              login.replace(":1", ":2"),
              login.replace("true", "false"),
              login + ", mechanism: plain")) {
        assertThatThrownBy(() -> merge(stored, side.apply(other)))
            .hasMessageContaining("password: is missing");
      }
    }
  }
}
