<?xml version="1.0" encoding="UTF-8"?>
<configuration xmlns="urn:archivar:config:1" project="Plant1" zone="Europe/Berlin" flushInterval="PT2S" maxFuture="PT5M">
  <connections>
    <connection name="ua" driver="opcua" url="opc.tcp://127.0.0.1:4840" secondaryUrl="opc.tcp://127.0.0.1:4841" selectorVariable="Flag" alias="Line1." writable="true" leaderOnly="true" timeout="PT2S" retries="2" timestamps="server" maxSkew="PT10S" pollInterval="PT1S" zone="Europe/Vienna" feedbackAddress="ns=2;s=State" alarms="ns=2;s=Alarms" security="sign" login="user" user="historian" password="secret of ua" publishInterval="PT0.2S" samplingInterval="PT0.1S" queueSize="100"/>
    <connection name="meter" driver="modbus" url="modbus://127.0.0.1" unitId="3" byteOrder="CDAB" maxGap="0" bitWrite="rewrite" probeAddress="input:1" encoding="UTF-8">
      <priorities/>
    </connection>
    <connection name="press" driver="s7" url="s7://127.0.0.1" rack="0" slot="2" connectionType="op">
      <priorities normal="PT4S" high="PT2S" higher="PT1S" highest="PT0.1S"/>
    </connection>
    <connection name="list" driver="codesys-nvl" url="udp://127.0.0.1:1202" listId="7" sender="127.0.0.1">
      <declarations>VAR_GLOBAL
  speed : INT; // &lt;rpm&gt; &amp; more
END_VAR
</declarations>
    </connection>
  </connections>
  <variables>
    <variable name="Temp" type="INT" unit="°C" identification="TI-4711" comment="In the oven" connection="ua" address="ns=2;s=Temp" priority="high" substitute="20.5" counterMax="1000">
      <formerNames>
        <name>Temperature</name>
        <name>007</name>
      </formerNames>
      <texts>
        <text language="de">Ofentemperatur</text>
        <text language="de-CH">Ofenwärme</text>
      </texts>
      <scale rawMin="0" rawMax="27648" min="-50" max="1.5e3"/>
      <hysteresis up="0.5" down="0.25"/>
      <display color="#1f77b4" width="3" line="steps" min="-50" max="250.5">
        <bands>
          <band low="170" high="190"/>
        </bands>
      </display>
      <simulation waveform="sine" period="PT1M" min="0" max="100"/>
    </variable>
    <variable name="Force" type="REAL" connection="press" address="DB1.DBD0">
      <simulation replay="/data/run.csv" column="F" interval="PT1S"/>
    </variable>
    <variable name="Flag" type="BOOL">
      <states>
        <state value="0">closed</state>
        <state value="1">open</state>
      </states>
      <formerNames/>
      <texts/>
    </variable>
    <variable name="Roll" type="BOOL" comment=""/>
    <variable name="Clear" type="BOOL"/>
    <variable name="Lot" type="STRING">
      <states>
        <state value="password">is no secret here</state>
        <state value="webhook">nor is</state>
        <state value="secret">this</state>
      </states>
    </variable>
  </variables>
  <archives>
    <archive id="A1" name="Oven" cycle="PT1H" origin="2025-01-01T06:00" zone="UTC" folder="/data/oven" fileName="{id}{end}" retention="P1Y" maxFiles="100" maxBytes="10GiB" maxSamples="5000" copyTo="/data/mirror">
      <groups>
        <group>Hall 1/Line 2</group>
      </groups>
      <variables>
        <variable name="Temp" errorSubstitute="0" min="0" max="Force" minSubstitute="1" maxSubstitute="99" filter="mean" depth="4">
          <hysteresis span="5" up="6" down="7"/>
        </variable>
        <variable name="Force"/>
        <variable>Flag</variable>
      </variables>
      <recording mode="cyclic" interval="PT1S" offset="PT0.1S" fillGaps="all" snapshotAtStart="true" snapshotAtEnd="false"/>
      <offload to="sql" when="close" url="jdbc:postgresql://127.0.0.1/history" user="archivar" password="secret of sql" tablePrefix="oven"/>
    </archive>
    <archive id="L1" start="manual" runVariable="Flag" rolloverVariable="Roll" clearVariable="Clear" lotVariable="Lot" lotOnChange="true">
      <variables>
        <variable name="Temp">
          <hysteresis absolute="0.5"/>
        </variable>
        <variable name="Force">
          <hysteresis value="10"/>
        </variable>
      </variables>
      <recording mode="change" onTimestamp="true" ignoreInitial="true"/>
      <onStart>
        <action write="Roll" value="false"/>
        <action start="01"/>
      </onStart>
      <onEnd>
        <action stop="01"/>
        <action export="night"/>
        <action webhook="http://127.0.0.1/lots" secret="secret of one"/>
        <action webhook="http://127.0.0.1/lots" secret="secret of another"/>
      </onEnd>
    </archive>
    <archive id="01" start="manual">
      <variables/>
      <recording mode="manual"/>
      <ring samples="100" in="memory"/>
    </archive>
    <archive id="P1" retention="P1M">
      <variables>
        <variable>Temp</variable>
      </variables>
      <recording mode="cyclic" everyPolls="2" connection="ua"/>
      <offload to="xlsx" folder="/data/old" acceptLoss="true"/>
    </archive>
    <archive id="X1" retention="P1M">
      <variables>
        <variable>Temp</variable>
      </variables>
      <recording mode="x-change" xVariable="Force"/>
      <offload to="sql" dataSource="jdbc/history"/>
    </archive>
    <archive id="C1" retention="P1M">
      <variables>
        <variable>Temp</variable>
      </variables>
      <recording mode="change-all"/>
      <offload to="files" folder="/data/older"/>
    </archive>
    <archive id="T1" retention="P1M">
      <variables>
        <variable>Temp</variable>
      </variables>
      <recording mode="trigger" triggerVariable="Flag" stamp="variable" resetTrigger="true"/>
      <offload to="delete"/>
    </archive>
    <archive id="B1">
      <variables/>
      <recording mode="rda"/>
    </archive>
    <archive id="K1">
      <recording mode="kafka">
        <consume brokers="127.0.0.1:9093" topic="plants" project="Plant2" archive="A1" prefix="P2." consumerGroup="centre" user="centre" password="secret of consume"/>
      </recording>
      <publish brokers="127.0.0.1:9093,127.0.0.1:9094" topic="all" tls="true" caFile="/data/ca.pem" keyFile="/data/node.pem" mechanism="plain" user="plant1" password="secret of publish" interval="PT5S"/>
    </archive>
    <archive id="H1">
      <variables>
        <variable name="Temp">
          <functions>
            <function>max</function>
          </functions>
        </variable>
        <variable>Force</variable>
      </variables>
      <recording mode="aggregate" source="A1" interval="PT1H" stamp="end" stepped="true" treatUncertainAsBad="false" percentGood="80" percentBad="80" slopedExtrapolation="true">
        <functions>
          <function>avg</function>
          <function>TimeAverage</function>
        </functions>
        <statusFilter>
          <set>
            <bit>SPONT</bit>
          </set>
          <clear>
            <bit>INVALID</bit>
            <bit>OFF</bit>
          </clear>
        </statusFilter>
      </recording>
    </archive>
  </archives>
  <profiles>
    <profile name="range" from="2025-01-01T00:00Z" to="2025-01-02T00:00Z" zone="UTC" group="Hall 1" readBack="true" statusClear="INVALID" minValue="-1.5" maxValue="99" sort="variable" original="true" mask="1*" bounds="true">
      <variable>
        <item>Temp</item>
        <item>F*</item>
      </variable>
      <statusSet>
        <item>SPONT</item>
      </statusSet>
    </profile>
    <profile name="lots" last="P7D" lotState="completed" lastLots="3" relation="inside" merge="true" relative="true">
      <lot>
        <item>2025-*</item>
      </lot>
      <lotArchive>
        <item>L1</item>
      </lotArchive>
      <attribute>
        <item>order=47*</item>
      </attribute>
    </profile>
    <profile name="current" since="06:00" lotFrom="Lot" variable="Temp">
      <function/>
    </profile>
    <profile name="shift" period="P1D" completed="true" resize="-PT16H" shift="PT6H" interval="PT1H" points="100" stepped="true" treatUncertainAsBad="false" percentGood="90" percentBad="90" slopedExtrapolation="false">
      <function>
        <item>TimeAverage</item>
      </function>
    </profile>
  </profiles>
  <exports>
    <export name="night" archive="A1" profile="shift" schedule="P1D" origin="2025-01-01T06:00" format="csv" separator="tab" decimalComma="true" decimals="2" encoding="utf-16" layout="long" columns="VWDZ" fileName="night" postfix="_report"/>
    <export name="lot" archive="L1" lastLots="1" nameFrom="lot">
      <variable>
        <item>Temp</item>
      </variable>
    </export>
    <export name="reports" archive="A1">
      <sql url="jdbc:postgresql://db/reports" user="archivar" password="secret" tablePrefix="Daily"/>
    </export>
    <export name="pooled" archive="A1">
      <sql dataSource="jdbc/reports"/>
    </export>
    <export name="north" archive="north:A1"/>
  </exports>
  <templates>
    <template name="Own">
      <functions>
        <function>sum</function>
      </functions>
      <levels>
        <level interval="PT1H" cycle="P1D" retention="P1Y"/>
      </levels>
    </template>
  </templates>
  <views>
    <view name="Oven" address="trend?c=A1%3AOven.Temp&amp;last=PT1H"/>
  </views>
  <remotes>
    <remote alias="north" url="https://north:8443/archivar" token="a-token" timeout="PT10S" ca="-----BEGIN CERTIFICATE-----&#10;MIIBLjCB4aADAgECAhRFr/vPmSkF18MQr2ay8C27pR5WATAFBgMrZXAwDTELMAkG&#10;A1UEAwwCY2EwHhcNMjYxMjI0MTAxMTAwWhcNMjYxMjI1MTAxMTAwWjANMQswCQYD&#10;VQQDDAJjYTAqMAUGAytlcAMhAFxdPT7MRoL0PCwJQZ/fhdq4FNdXm2sG7iVOMKmb&#10;0vWko1MwUTAdBgNVHQ4EFgQUMJDxbfZ8BNvVH2keYhNG8jKOflMwHwYDVR0jBBgw&#10;FoAUMJDxbfZ8BNvVH2keYhNG8jKOflMwDwYDVR0TAQH/BAUwAwEB/zAFBgMrZXAD&#10;QQCxNnzxe+qyi4QNruKpFXZQ+w1Qg/WTKCykJ1LvY1PoqZt/rdlssqx4ug+aTAEF&#10;wdB/o1m+umYf+uQvKpstF6oI&#10;-----END CERTIFICATE-----&#10;"/>
  </remotes>
</configuration>
