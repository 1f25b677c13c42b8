package org.archivar.system.rig;

import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import org.junit.jupiter.api.Test;

/** The check of answers must itself be able to fail. */
class ContractCheckTest {
  private static final String JSON = "application/json;charset=UTF-8";

  private static void check(String method, String path, int status, String type, String body) {
    Contract.check(method, URI.create("/archivar/api/v1/" + path), status, type, () -> body);
  }

  @Test
  void unknownRouteMethodStatusOrTypeFails() {
    assertThatThrownBy(() -> check("GET", "nothing", 200, JSON, "{}"))
        .hasMessageContaining("lacks GET");
    assertThatThrownBy(() -> check("PUT", "archives", 200, JSON, "[]"))
        .hasMessageContaining("lacks PUT");
    assertThatThrownBy(() -> check("GET", "archives", 201, JSON, "[]"))
        .hasMessageContaining("lacks the status 201");
    assertThatThrownBy(() -> check("GET", "archives", 200, "text/html", ""))
        .hasMessageContaining("lacks the type");
    assertThatThrownBy(() -> check("GET", "archives", 500, "text/html", ""))
        .hasMessageContaining("lacks the type");
  }

  @Test
  void largeBodyIsCheckedToItsEnd() {
    String sample =
        "{'variable': 'a', 'time': '2025-01-01T00:00:00.000Z', 'value': 1, 'status': []}";
    String page =
        "{'next': null, 'warnings': [], 'samples': [" + (sample + ",").repeat(1_000) + "%s]}";
    String sound = page.formatted(sample).replace('\'', '"');
    String faulty = page.formatted(sample.replace("{", "{'colour': 1, ")).replace('\'', '"');

    assertThatNoException().isThrownBy(() -> check("GET", "archives/A1/samples", 200, JSON, sound));
    assertThatThrownBy(() -> check("GET", "archives/A1/samples", 200, JSON, faulty))
        .hasMessageContaining("colour");
  }
}
