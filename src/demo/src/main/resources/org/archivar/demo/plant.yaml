project: Demo
connections:
  - {name: reactor, driver: opcua, url: "URL", security: none, samplingInterval: PT0.1S, writable: true}
variables:
  - {name: Reactor.Temperature, type: REAL, unit: °C, connection: reactor, address: Application.Reactor.temperature}
  - {name: Reactor.Jacket, type: REAL, unit: °C, connection: reactor, address: Application.Reactor.jacket}
  - {name: Reactor.Level, type: REAL, unit: "%", connection: reactor, address: Application.Reactor.level}
  - {name: Reactor.Pressure, type: REAL, unit: bar, connection: reactor, address: Application.Reactor.pressure}
  - {name: Reactor.Agitator, type: INT, unit: rpm, connection: reactor, address: Application.Reactor.agitator}
  - {name: Reactor.Energy, type: LREAL, unit: kWh, connection: reactor, address: Application.Reactor.energy}
  - {name: Reactor.Inlet, type: BOOL, connection: reactor, address: Application.Reactor.inlet, states: {0: closed, 1: open}}
  - {name: Reactor.Outlet, type: BOOL, connection: reactor, address: Application.Reactor.outlet, states: {0: closed, 1: open}}
  - {name: Reactor.Phase, type: STRING, connection: reactor, address: Application.Reactor.phase}
  - {name: Reactor.Batch, type: DINT, connection: reactor, address: Application.Reactor.batch}
  - {name: Recipe.Temperature, type: REAL, unit: °C, connection: reactor, address: Application.Reactor.recipe, comment: Write it to change the process}
archives:
  - id: R1
    name: Reactor
    variables: [Reactor.Temperature, Reactor.Jacket, Reactor.Level, Reactor.Pressure, Reactor.Agitator, Reactor.Energy]
    recording: {mode: cyclic, interval: PT0.5S}
    cycle: PT15M
    groups: [Hall 1/Reactor]
    lotVariable: Reactor.Batch
    lotOnChange: true
  - id: S1
    name: Reactor states
    variables: [Reactor.Agitator, Reactor.Inlet, Reactor.Outlet, Reactor.Phase, Reactor.Batch, Recipe.Temperature]
    recording: {mode: change}
    groups: [Hall 1/Reactor]
  - id: L1
    name: Lots for the MES
    start: manual
    variables: [Reactor.Temperature, Reactor.Pressure, Reactor.Phase]
    recording: {mode: cyclic, interval: PT1S}
