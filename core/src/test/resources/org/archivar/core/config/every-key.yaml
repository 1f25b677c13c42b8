# Uses every key of the schema. ROOT stands for an absolute path.
project: Plant1
zone: Europe/Berlin
flushInterval: PT2S
maxFuture: PT5M
connections:
  - name: ua
    driver: opcua
    url: "opc.tcp://127.0.0.1:4840"
    secondaryUrl: "opc.tcp://127.0.0.1:4841"
    selectorVariable: Flag
    alias: Line1.
    writable: true
    leaderOnly: true
    timeout: PT2S
    retries: 2
    timestamps: server
    maxSkew: PT10S
    pollInterval: PT1S
    zone: Europe/Vienna
    feedbackAddress: "ns=2;s=State"
    alarms: "ns=2;s=Alarms"
    security: sign
    login: user
    user: historian
    password: secret of ua
    publishInterval: PT0.2S
    samplingInterval: PT0.1S
    queueSize: 100
  - {name: meter, driver: modbus, url: "modbus://127.0.0.1", unitId: 3, byteOrder: CDAB, maxGap: 0, bitWrite: rewrite, probeAddress: "input:1", encoding: UTF-8, priorities: {}}
  - {name: press, driver: s7, url: "s7://127.0.0.1", rack: 0, slot: 2, connectionType: op, priorities: {normal: PT4S, high: PT2S, higher: PT1S, highest: PT0.1S}}
  - name: list
    driver: codesys-nvl
    url: "udp://127.0.0.1:1202"
    listId: 7
    sender: 127.0.0.1
    declarations: |
      VAR_GLOBAL
        speed : INT; // <rpm> & more
      END_VAR
variables:
  - name: Temp
    type: INT
    unit: °C
    identification: TI-4711
    comment: In the oven
    connection: ua
    address: "ns=2;s=Temp"
    priority: high
    substitute: 20.5
    counterMax: 1000
    formerNames: [Temperature, "007"]
    texts: {de: Ofentemperatur, de-CH: Ofenwärme}
    scale: {rawMin: 0, rawMax: 27648, min: -50, max: 1.5e3}
    hysteresis: {up: 0.5, down: 0.25}
    display: {color: "#1f77b4", width: 3, line: steps, min: -50, max: 250.5, bands: [{low: 170, high: 190}]}
    simulation: {waveform: sine, period: PT1M, min: 0, max: 100}
  - {name: Force, type: REAL, connection: press, address: DB1.DBD0, simulation: {replay: ROOT/run.csv, column: F, interval: PT1S}}
  - {name: Flag, type: BOOL, states: {"0": closed, "1": open}, formerNames: [], texts: {}}
  - {name: Roll, type: BOOL, comment: ""}
  - {name: Clear, type: BOOL}
  - {name: Lot, type: STRING, states: {password: is no secret here, webhook: nor is, secret: this}}
archives:
  - id: A1
    name: Oven
    groups: [Hall 1/Line 2]
    variables:
      - {name: Temp, errorSubstitute: 0, min: 0, max: Force, minSubstitute: 1, maxSubstitute: 99, filter: mean, depth: 4, hysteresis: {span: 5, up: 6, down: 7}}
      - {name: Force}
      - Flag
    recording: {mode: cyclic, interval: PT1S, offset: PT0.1S, fillGaps: all, snapshotAtStart: true, snapshotAtEnd: false}
    cycle: PT1H
    origin: "2025-01-01T06:00"
    zone: UTC
    folder: ROOT/oven
    fileName: "{id}{end}"
    retention: P1Y
    maxFiles: 100
    maxBytes: 10GiB
    maxSamples: 5000
    copyTo: ROOT/mirror
    offload: {to: sql, when: close, url: "jdbc:postgresql://127.0.0.1/history", user: archivar, password: secret of sql, tablePrefix: oven}
  - id: L1
    start: manual
    variables: [{name: Temp, hysteresis: {absolute: 0.5}}, {name: Force, hysteresis: {value: 10}}]
    recording: {mode: change, onTimestamp: true, ignoreInitial: true}
    runVariable: Flag
    rolloverVariable: Roll
    clearVariable: Clear
    lotVariable: Lot
    lotOnChange: true
    onStart: [{write: Roll, value: false}, {start: "01"}]
    onEnd:
      - {stop: "01"}
      - {export: night}
      - {webhook: "http://127.0.0.1/lots", secret: secret of one}
      - {webhook: "http://127.0.0.1/lots", secret: secret of another}
  - {id: "01", start: manual, variables: [], recording: {mode: manual}, ring: {samples: 100, in: memory}}
  - {id: P1, variables: [Temp], recording: {mode: cyclic, everyPolls: 2, connection: ua}, retention: P1M, offload: {to: xlsx, folder: ROOT/old, acceptLoss: true}}
  - {id: X1, variables: [Temp], recording: {mode: x-change, xVariable: Force}, retention: P1M, offload: {to: sql, dataSource: jdbc/history}}
  - {id: C1, variables: [Temp], recording: {mode: change-all}, retention: P1M, offload: {to: files, folder: ROOT/older}}
  - {id: T1, variables: [Temp], recording: {mode: trigger, triggerVariable: Flag, stamp: variable, resetTrigger: true}, retention: P1M, offload: {to: delete}}
  - {id: B1, variables: [], recording: {mode: rda}}
  - id: K1
    recording:
      mode: kafka
      consume: {brokers: "127.0.0.1:9093", topic: plants, project: Plant2, archive: A1, prefix: P2., consumerGroup: centre, user: centre, password: secret of consume}
    publish: {brokers: "127.0.0.1:9093,127.0.0.1:9094", topic: all, tls: true, caFile: ROOT/ca.pem, keyFile: ROOT/node.pem, mechanism: plain, user: plant1, password: secret of publish, interval: PT5S}
  - id: H1
    variables: [{name: Temp, functions: [max]}, Force]
    recording:
      mode: aggregate
      source: A1
      interval: PT1H
      functions: [avg, TimeAverage]
      stamp: end
      statusFilter: {set: [SPONT], clear: [INVALID, "OFF"]}
      stepped: true
      treatUncertainAsBad: false
      percentGood: 80
      percentBad: 80
      slopedExtrapolation: true
profiles:
  - {name: range, from: "2025-01-01T00:00Z", to: "2025-01-02T00:00Z", zone: UTC, group: Hall 1, readBack: true, variable: [Temp, "F*"], statusSet: [SPONT], statusClear: INVALID, minValue: -1.5, maxValue: 99, sort: variable, original: true, mask: "1*", bounds: true}
  - {name: lots, last: P7D, lot: ["2025-*"], lotArchive: [L1], attribute: [order=47*], lotState: completed, lastLots: 3, relation: inside, merge: true, relative: true}
  - {name: current, since: "06:00", lotFrom: Lot, variable: Temp, function: []}
  - {name: shift, period: P1D, completed: true, resize: -PT16H, shift: PT6H, function: [TimeAverage], interval: PT1H, points: 100, stepped: true, treatUncertainAsBad: false, percentGood: 90, percentBad: 90, slopedExtrapolation: false}
exports:
  - {name: night, archive: A1, profile: shift, schedule: P1D, origin: "2025-01-01T06:00", format: csv, separator: tab, decimalComma: true, decimals: 2, encoding: utf-16, layout: long, columns: VWDZ, fileName: night, postfix: _report}
  - {name: lot, archive: L1, lastLots: 1, variable: [Temp], nameFrom: lot}
  - {name: reports, archive: A1, sql: {url: "jdbc:postgresql://db/reports", user: archivar, password: secret, tablePrefix: Daily}}
  - {name: pooled, archive: A1, sql: {dataSource: jdbc/reports}}
  - {name: north, archive: "north:A1"}
templates:
  - {name: Own, functions: [sum], levels: [{interval: PT1H, cycle: P1D, retention: P1Y}]}
views:
  - {name: Oven, address: "trend?c=A1%3AOven.Temp&last=PT1H"}
remotes:
  - alias: north
    url: "https://north:8443/archivar"
    token: a-token
    timeout: PT10S
    ca: |
      -----BEGIN CERTIFICATE-----
      MIIBLjCB4aADAgECAhRFr/vPmSkF18MQr2ay8C27pR5WATAFBgMrZXAwDTELMAkG
      A1UEAwwCY2EwHhcNMjYxMjI0MTAxMTAwWhcNMjYxMjI1MTAxMTAwWjANMQswCQYD
      VQQDDAJjYTAqMAUGAytlcAMhAFxdPT7MRoL0PCwJQZ/fhdq4FNdXm2sG7iVOMKmb
      0vWko1MwUTAdBgNVHQ4EFgQUMJDxbfZ8BNvVH2keYhNG8jKOflMwHwYDVR0jBBgw
      FoAUMJDxbfZ8BNvVH2keYhNG8jKOflMwDwYDVR0TAQH/BAUwAwEB/zAFBgMrZXAD
      QQCxNnzxe+qyi4QNruKpFXZQ+w1Qg/WTKCykJ1LvY1PoqZt/rdlssqx4ug+aTAEF
      wdB/o1m+umYf+uQvKpstF6oI
      -----END CERTIFICATE-----
