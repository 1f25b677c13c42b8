<?xml version="1.0" encoding="UTF-8"?>
<arquillian xmlns="http://jboss.org/schema/arquillian">
  <!-- Payara reports the machine's name, but listens on loopback only. -->
  <defaultProtocol type="Servlet 5.0">
    <property name="host">127.0.0.1</property>
  </defaultProtocol>
</arquillian>
