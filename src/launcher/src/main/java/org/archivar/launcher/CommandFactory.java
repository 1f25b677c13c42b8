package org.archivar.launcher;

import java.lang.reflect.Constructor;
import java.util.List;
import org.archivar.launcher.terminal.ProcessContext;
import picocli.CommandLine;

/** Makes picocli's commands and mixins, and gives the process context to those that ask for it. */
record CommandFactory(ProcessContext context) implements CommandLine.IFactory {
  @Override
  public <T> T create(Class<T> type) throws Exception {
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      if (List.of(constructor.getParameterTypes()).equals(List.of(ProcessContext.class))) {
        constructor.setAccessible(true);
        return type.cast(constructor.newInstance(context));
      }
    }
    return CommandLine.defaultFactory().create(type);
  }
}
