package org.archivar.core.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.stream.Stream;
import org.archivar.core.config.common.DriverRules;
import org.archivar.core.config.syntax.DocumentSyntax;
import org.archivar.core.model.Action;
import org.archivar.core.sample.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchiveRulesTest {
  private static final ConfigDocument PLANT =
      merge(
          ConfigDocument.initial(ZoneOffset.UTC),
          """
          connections: [{name: plc, driver: opcua, url: x}]
          variables:
            - {name: T, type: REAL, texts: {de: Temperatur}}
            - {name: S, type: STRING}
            - {name: Go, type: BOOL, connection: plc, address: go, states: {0: closed, true: open}}
          archives: [{id: B1, start: manual, variables: [], recording: {mode: manual}}]
          """);

  private static ConfigDocument merge(ConfigDocument into, String text) {
    return into.merge(DocumentSyntax.read(text.getBytes(UTF_8)), DriverRules.NONE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          T | mode: cyclic, interval: PT1S, offset: PT1S | | recording.offset: must be less than the interval PT1S
          T | mode: cyclic, interval: PT0.009S | | recording.interval: an interval is from 10 ms
          T | mode: cyclic, interval: P1M | cycle: P30D | cycle: the cycle P30D is shorter than the interval P1M
          Go | mode: cyclic, everyPolls: 2 | | recording.everyPolls: the connection plc has no pollInterval
          T | mode: change, fillGaps: all | | recording.fillGaps: unknown key
          T | mode: trigger, triggerVariable: S | | recording.triggerVariable: 'S' is a STRING, not a BOOL or a number
          T | mode: trigger, triggerVariable: Go, resetTrigger: true | | recording.resetTrigger: 'Go' must be written to, but its connection plc is not writable
          T | mode: x-change | | recording.xVariable: is missing
          {name: S, filter: mean, depth: 2} | mode: change | | variables[0].filter: needs a number, but 'S' is a STRING
          {name: T, filter: mean, depth: 0} | mode: change | | variables[0].depth: is not a whole number from 1
          {name: T, min: 2, max: 1} | mode: change | | variables[0].max: is below min
          {name: T, max: Nope} | mode: change | | variables[0].max: there is no variable 'Nope'
          {name: T, hysteresis: {span: 5}} | mode: change | | variables[0].hysteresis.span: is per mille of max - min
          {name: T, hysteresis: {absolute: -1}} | mode: change | | variables[0].hysteresis.absolute: is negative
          T | mode: change | runVariable: Go | runVariable: needs start: manual
          T | mode: change | rolloverVariable: Go | rolloverVariable: 'Go' must be written to
          T | mode: change | lotOnChange: true | lotVariable: is missing
          T | mode: change | groups: [Hall//Line] | groups[0]: 'Hall//Line' is not a group
          T | mode: change | ring: {samples: 0} | ring.samples: '0' is not a whole number
          T | mode: change | onEnd: [{write: T, value: warm}] | onEnd[0].value: variable 'T': 'warm' is not of type REAL
          T | mode: change | onEnd: [{start: ZZ}] | onEnd: there is no other archive 'ZZ'
          T | mode: change | onEnd: [{webhook: 'file:///x', secret: 12345678}] | onEnd[0].webhook: expected an http or https URL
          """)
  void whatCannotWorkIsRefusedWithThePathAndTheReason(
      String member, String recording, String more, String fault) {
    assertThatThrownBy(
            () ->
                merge(
                    PLANT,
                    "archives: [{id: A1, variables: [%s], recording: {%s}, %s}]"
                        .formatted(member, recording, more == null ? "" : more)))
        .isInstanceOfSatisfying(
            InvalidConfiguration.class,
            invalid ->
                assertThat(invalid.faults())
                    .singleElement()
                    .asString()
                    .startsWith("archives[0]." + fault));
  }

  @Test
  void actionsThatWouldSwitchWithoutEndAreRefusedAndArchivesThatFollowEachOtherAreNot() {
    String pair =
        "archives: [{id: A1, variables: [], recording: {mode: manual}, onStart: [{start: B1}],"
            + " onEnd: [{stop: B1}]}, {id: B1, variables: [], recording: {mode: manual}, onStart:"
            + " [{%s: A1}], onEnd: [{%s: A1}]}]";
    assertThat(merge(PLANT, pair.formatted("start", "stop")).configuration().archives()).hasSize(2);
    assertThatThrownBy(() -> merge(PLANT, pair.formatted("stop", "start")))
        .hasMessageContaining("without end");
  }

  @Test
  void secretIsWriteOnlyAndStaysWithItsUrl() {
    String yaml =
        "archives: [{id: A1, variables: [], recording: {mode: manual}, onEnd: [{webhook:"
            + " 'http://127.0.0.1/a', secret: '${HOOK}'}]}]";
    ConfigDocument hooked =
        PLANT.merge(
            Secrets.resolve(
                DocumentSyntax.read(yaml.getBytes(UTF_8)), Map.of("HOOK", "top secret")),
            DriverRules.NONE);
    assertThat(hooked.configuration().archive("A1").onEnd())
        .containsExactly(new Action.Webhook(URI.create("http://127.0.0.1/a"), "top secret"));
    assertThat(hooked.published() + " " + hooked.changesSince(PLANT)).doesNotContain("top secret");
    assertThat(merge(hooked, hooked.published().toString()).changesSince(hooked)).isEmpty();
    assertThatThrownBy(() -> merge(hooked, hooked.published().toString().replace("1/a", "1/b")))
        .hasMessageContaining("secret: is missing");
  }

  @Test
  void renamingFollowsEveryReferenceAndGroupsFormATree() {
    ConfigDocument before =
        merge(
            PLANT,
            "archives: [{id: A1, groups: [Hall 1/Line 2], variables: [{name: T, max: T, hysteresis:"
                + " {value: T}}], recording: {mode: x-change, xVariable: T}, lotVariable: T, onEnd:"
                + " [{write: T, value: 1}]}]");
    ConfigDocument after = merge(before, "variables: [{name: New, type: REAL, formerNames: [T]}]");
    assertThat(after.tree().get("archives"))
        .hasToString(before.tree().get("archives").toString().replace("\"T\"", "\"New\""));
    assertThat(
            Stream.of("Hall 1", "Hall 1/Line 2", "Hall", "Line 2")
                .map(after.configuration().archive("A1")::isIn))
        .containsExactly(true, true, false, false);
    assertThat(after.configuration().variable("Go").states())
        .isEqualTo(Map.of(Value.of(0), "closed", Value.of(1), "open"));
  }
}
