package org.archivar.ejb.admin;

import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;

/** Keeps an MBean registered for each archive and each connection. */
final class MBeans {
  private final MBeanServer server = ManagementFactory.getPlatformMBeanServer();
  private final Set<ObjectName> registered = new HashSet<>();
  private final JmxCalls calls;

  MBeans(JmxCalls calls) {
    this.calls = calls;
  }

  void show(Set<String> archives, Set<String> connections) throws JMException {
    Map<ObjectName, Object> wanted = new HashMap<>();
    for (String id : archives) {
      wanted.put(name("Archive", id), new ManagedArchive(calls, id));
    }
    for (String name : connections) {
      wanted.put(name("Connection", name), new ManagedConnection(calls, name));
    }
    for (ObjectName name : List.copyOf(registered)) {
      if (!wanted.containsKey(name)) {
        registered.remove(name);
        server.unregisterMBean(name);
      }
    }
    for (Map.Entry<ObjectName, Object> bean : wanted.entrySet()) {
      if (!registered.contains(bean.getKey())) {
        server.registerMBean(bean.getValue(), bean.getKey());
        registered.add(bean.getKey());
      }
    }
  }

  private static ObjectName name(String type, String name) throws JMException {
    return new ObjectName(
        "org.archivar:type="
            + type
            + ",name="
            + (name.matches("[\\p{L}\\p{N} ._-]+") ? name : ObjectName.quote(name)));
  }
}
