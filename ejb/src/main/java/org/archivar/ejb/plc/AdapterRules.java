package org.archivar.ejb.plc;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.archivar.connector.api.DriverDescription;
import org.archivar.connector.api.DriverLabel;
import org.archivar.connector.api.DriverOption;
import org.archivar.connector.api.PlcConnection;
import org.archivar.connector.api.PlcSettings;
import org.archivar.core.config.common.DriverDeclaration;
import org.archivar.core.config.common.DriverRules;
import org.archivar.core.keys.Label;
import org.archivar.core.model.Connection;
import org.archivar.core.model.Variable;

/** What the adapter's drivers say about a configuration, for as long as the handle is open. */
public final class AdapterRules implements DriverRules {
  private final PlcConnection adapter;

  /** Each connection is translated once, not once for each of its variables. */
  private final IdentityHashMap<Connection, PlcSettings> translated = new IdentityHashMap<>();

  AdapterRules(PlcConnection adapter) {
    this.adapter = adapter;
  }

  /** The drivers' descriptions in core's terms. */
  public static List<DriverDeclaration> declarations(List<DriverDescription> drivers) {
    return drivers.stream()
        .map(
            driver ->
                new DriverDeclaration(
                    driver.name(),
                    label(driver.label()),
                    driver.url().example(),
                    driver.can(DriverDescription.Ability.BROWSES),
                    driver.options().stream().map(AdapterRules::option).toList()))
        .toList();
  }

  private static DriverDeclaration.Option option(DriverOption option) {
    DriverOption.Range range = option.range();
    return new DriverDeclaration.Option(
        option.name(),
        DriverDeclaration.Type.valueOf(option.type().name()),
        option.defaultValue(),
        range == null ? null : new DriverDeclaration.Range(range.min(), range.max()),
        option.choices().stream()
            .map(choice -> new DriverDeclaration.Value(choice.value(), label(choice.label())))
            .toList(),
        DriverDeclaration.Secrecy.valueOf(option.secrecy().name()),
        option.description(),
        label(option.label()));
  }

  private static Label label(DriverLabel label) {
    return new Label(label.english(), label.german());
  }

  @Override
  public List<DriverDeclaration> drivers() {
    return declarations(adapter.drivers());
  }

  @Override
  public String addressKey(Connection connection, String address) {
    return adapter.addressKey(connection.driver(), address);
  }

  @Override
  public Map<String, String> faults(Connection connection) {
    return adapter.check(settings(connection));
  }

  @Override
  public Optional<String> addressFault(Connection connection, Variable.Source source) {
    return adapter.check(settings(connection), AdapterTypes.point(source, 0));
  }

  @Override
  public Optional<String> writeFault(Connection connection, Variable.Source source) {
    return adapter.checkWrite(settings(connection), AdapterTypes.point(source, 0));
  }

  @Override
  public Optional<String> bufferFault(Connection connection, Variable.Source source) {
    return adapter.checkBuffer(settings(connection), AdapterTypes.point(source, 0));
  }

  private PlcSettings settings(Connection connection) {
    return translated.computeIfAbsent(connection, AdapterTypes::settings);
  }
}
