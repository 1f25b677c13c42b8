package org.archivar.core.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.archivar.core.base.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValueTextTest {
  @ParameterizedTest
  @CsvSource({
    "BOOL, true",
    "SINT, -128",
    "USINT, 255",
    "BYTE, 255",
    "INT, -32768",
    "UINT, 65535",
    "WORD, 65535",
    "DINT, -2147483648",
    "UDINT, 4294967295",
    "DWORD, 4294967295",
    "LINT, -9223372036854775808",
    "ULINT, 18446744073709551615",
    "LWORD, 18446744073709551615",
    "REAL, 0.1",
    "REAL, -0.0",
    "REAL, NaN",
    "REAL, -Infinity",
    "REAL, 3.4028235E38",
    "LREAL, 2.0E23",
    "LREAL, 4.9E-324",
    "LREAL, Infinity",
    "STRING, Öl 温度 😀",
    "WSTRING, ''",
    "TIME, PT1.5S",
    "TIME, PT-1H",
    "DATE, 2025-12-31",
    "DT, 1969-12-31T23:59:59.999Z",
    "TOD, 23:59:59.999"
  })
  void valueComesBackAsItArrived(DataType type, String text) {
    assertThat(ValueText.format(type, ValueText.parse(type, text))).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource({
    "BOOL, 2",
    "BOOL, yes",
    "SINT, 128",
    "USINT, -1",
    "INT, 1.5",
    "INT, true",
    "ULINT, 18446744073709551616",
    "LINT, 1e9999",
    "REAL, 1e39",
    "REAL, '1,5'",
    "REAL, 1f",
    "LREAL, 0x10",
    "LREAL, ''",
    "TIME, PT0.0001S",
    "DATE, 31.12.2025",
    "TOD, 24:00"
  })
  void whatTheTypeCannotHoldIsRefused(DataType type, String text) {
    assertThatThrownBy(() -> ValueText.parse(type, text))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("'" + text + "'");
  }

  @Test
  void stringMayHave64KibibytesOfValidUnicode() {
    assertThat(ValueText.parse(DataType.STRING, "ä".repeat(32_768)).text()).hasSize(32_768);
    assertThatThrownBy(() -> ValueText.parse(DataType.STRING, "ä".repeat(32_769)))
        .hasMessageContaining("64 KiB");
    assertThatThrownBy(() -> ValueText.parse(DataType.STRING, "\uD83D"))
        .hasMessageContaining("not valid Unicode");
  }

  @Test
  void statusBitsHaveZenonsNumbersAndUnknownOnesAreKept() {
    assertThat(
            Status.names(
                1 | 1L << 12 | 1L << 18 | 1L << 27 | 1L << 28 | 1L << 37 | 1L << 43 | 1L << 53
                    | 1L << 63))
        .containsExactly(
            "M1", "MAN_VAL", "INVALID", "ALT_VAL", "BIT28", "COT5", "N_NORM", "SIMULATED", "BIT63");
    assertThat(Status.names(-1).stream().mapToLong(Status::bit).reduce(0, (a, b) -> a ^ b))
        .isEqualTo(-1);
  }
}
