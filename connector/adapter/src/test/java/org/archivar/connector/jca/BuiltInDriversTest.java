package org.archivar.connector.jca;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.connector.api.DriverDescription;
import org.archivar.connector.api.DriverOption;
import org.archivar.connector.api.PlcSettings;
import org.archivar.connector.link.Drivers;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds every driver, also a future one, to what it declares. */
class BuiltInDriversTest {
  private static final Drivers DRIVERS = BuiltInDrivers.create(ForkJoinPool.commonPool());

  static Stream<Named<DriverDescription>> drivers() {
    return BuiltInDrivers.descriptions().stream().map(driver -> Named.of(driver.name(), driver));
  }

  private static Map<String, String> faults(
      DriverDescription driver, String url, Map<String, String> options) {
    return DRIVERS.check(
        new PlcSettings(
            "plc",
            driver.name(),
            url,
            null,
            Duration.ofSeconds(1),
            3,
            true,
            Duration.ofMinutes(1),
            Map.of(),
            ZoneOffset.UTC,
            null,
            null,
            options));
  }

  private static String fault(DriverDescription driver, String key, Object value) {
    return faults(driver, driver.url().scheme() + "://plc", Map.of(key, value.toString())).get(key);
  }

  @ParameterizedTest
  @MethodSource("drivers")
  void driverReadsEveryKeyThatItDeclaresAndNoOther(DriverDescription driver) {
    String refusal = fault(driver, "colour", "red");

    assertThat(refusal).startsWith("unknown key");
    assertThat(refusal.replaceFirst(".* has ", "").split(", ", -1))
        .containsExactlyInAnyOrderElementsOf(
            driver.options().stream().map(DriverOption::name).toList());
  }

  @ParameterizedTest
  @MethodSource("drivers")
  void declaredValuesAreTakenAndThoseJustOutsideAreRefused(DriverDescription driver) {
    for (DriverOption option : driver.options()) {
      Map<Object, Boolean> taken = new HashMap<>();
      DriverOption.Range range = option.range();
      if (range != null) {
        for (long value : List.of(range.min() - 1, range.min(), range.max(), range.max() + 1)) {
          taken.put(
              option.type() == DriverOption.Type.DURATION ? Duration.ofMillis(value) : value,
              value >= range.min() && value <= range.max());
        }
      }
      if (range != null || option.type() == DriverOption.Type.CHOICE) {
        taken.put("nonsense", false);
      }
      option.choices().forEach(choice -> taken.put(choice.value(), true));
      if (option.defaultValue() != null) {
        taken.put(option.defaultValue(), true);
      }
      taken.forEach(
          (value, expected) ->
              assertThat(fault(driver, option.name(), value) == null)
                  .as("%s: %s", option.name(), value)
                  .isEqualTo(expected));
    }
  }

  @ParameterizedTest
  @MethodSource("drivers")
  void urlIsHeldToTheDeclaredForm(DriverDescription driver) {
    String url = driver.url().example().split(" ", 2)[0];

    assertThat(faults(driver, url, Map.of())).doesNotContainKey("url");
    assertThat(faults(driver, url + "/path", Map.of()).containsKey("url"))
        .isEqualTo(!driver.url().takesPath());
    assertThat(faults(driver, "other" + url, Map.of()).get("url"))
        .contains(driver.url().scheme() + "://", ":" + driver.url().defaultPort());
  }

  @Test
  void driversThatShareAKeyDeclareItAlike() {
    assertThat(
            BuiltInDrivers.descriptions().stream()
                .flatMap(driver -> driver.options().stream())
                .collect(Collectors.groupingBy(DriverOption::name, Collectors.toSet())))
        .allSatisfy((name, declarations) -> assertThat(declarations).hasSize(1));
  }

  @ParameterizedTest
  @MethodSource("drivers")
  void everyKeyHasALabelAndADescriptionWithoutAPlaceholder(DriverDescription driver) {
    assertThat(driver.options())
        .allSatisfy(
            option -> {
              assertThat(option.label().english()).isNotEqualTo(option.name());
              assertThat(option.description()).endsWith(".").doesNotContain("{default}");
            });
  }

  @Test
  void onlyAListsAddressesIgnoreCaseAndSpaces() {
    assertThat(DRIVERS.addressKey("codesys-nvl", "Level[1, 2]"))
        .isEqualTo(DRIVERS.addressKey("codesys-nvl", "LEVEL[1,2]"))
        .isNotEqualTo(DRIVERS.addressKey("codesys-nvl", "Level[2,1]"));
    assertThat(DRIVERS.addressKey("opcua", "s=Level"))
        .isNotEqualTo(DRIVERS.addressKey("opcua", "s=LEVEL"));
  }
}
