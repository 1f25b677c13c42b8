<?xml version="1.0" encoding="UTF-8"?>
<!-- Archivar as a Windows service under WinSW 3. Untested; docs/install.md has the steps. -->
<service>
  <id>archivar</id>
  <name>Archivar</name>
  <description>Archivar process historian</description>
  <!-- Java itself: archivar.cmd would answer the Ctrl+C of a stop with a question. Do not add -Xrs. -->
  <executable>java</executable>
  <arguments>
    -XX:+UseSerialGC -XX:TieredStopAtLevel=1
    "-Darchivar.home=%ProgramFiles%\archivar" -cp "%ProgramFiles%\archivar\lib\*"
    org.archivar.launcher.Archivar serve --data "%BASE%\data" --port 8080
  </arguments>
  <serviceaccount>
    <username>NT AUTHORITY\LocalService</username>
  </serviceaccount>
  <!-- <env name="ARCHIVAR_ADMIN_PASSWORD" value="..."/> -->
  <!-- The launcher gives the server 120 s. -->
  <stoptimeout>150 sec</stoptimeout>
  <preshutdown>true</preshutdown>
  <preshutdownTimeout>3 min</preshutdownTimeout>
  <onfailure action="restart" delay="5 sec"/>
  <log mode="roll"/>
</service>
