// A PLC for the tests: node-opcua, publishing its symbols as a CODESYS runtime does.
// It reads one JSON command a line and answers each with a line that begins with "= ".
import process from "node:process";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import {
  DataType,
  MessageSecurityMode,
  OPCUACertificateManager,
  OPCUAServer,
  SecurityPolicy,
  StatusCodes,
  VariantArrayType,
} from "node-opcua";

const nodes = new Map();

/** Values travel as text, so that JSON rounds none. */
function variant(type, text) {
  const wide = () => {
    const bits = BigInt.asUintN(64, BigInt(text));
    return [Number(bits >> 32n), Number(bits & 0xffffffffn)];
  };
  const parse = {
    Boolean: () => text === "true",
    String: () => text,
    DateTime: () => new Date(text),
    Int64: wide,
    UInt64: wide,
  };
  return {
    dataType: DataType[type],
    arrayType: VariantArrayType.Scalar,
    value: (parse[type] ?? (() => Number(text)))(),
  };
}

function set(values, time, status = "Good") {
  for (const [path, text] of Object.entries(values)) {
    const { node, type } = nodes.get(path);
    node.setValueFromSource(variant(type, text), StatusCodes[status], time);
  }
}

const commands = {
  async start({ port, folder, device, namespacesBefore, symbols }) {
    const pki = (name) =>
      new OPCUACertificateManager({ rootFolder: `${folder}/${name}` });
    const server = new OPCUAServer({
      port,
      host: "127.0.0.1",
      hostname: "127.0.0.1",
      securityModes: [MessageSecurityMode.None],
      securityPolicies: [SecurityPolicy.None],
      serverCertificateManager: pki("server"),
      userCertificateManager: pki("users"),
      serverCapabilities: {
        maxSessions: 50,
        // Else it merges changes that come within 50 ms.
        minSupportedSampleRate: 0,
        operationLimits: {
          maxNodesPerRead: 100,
          maxNodesPerWrite: 100,
          maxNodesPerBrowse: 100,
          maxMonitoredItemsPerCall: 100,
        },
      },
    });
    await server.initialize();
    const space = server.engine.addressSpace;
    for (let i = 0; i < namespacesBefore; i++)
      space.registerNamespace(`urn:filler:${i}`);
    const codesys = space.registerNamespace("CODESYSSPV3/3S/IecVarAccess");
    let parent = space.rootFolder.objects;
    for (const browseName of [
      "DeviceSet",
      device,
      "Resources",
      "Application",
    ]) {
      parent = codesys.addObject({ organizedBy: parent, browseName });
    }
    for (const { path, type, value } of symbols) {
      const node = codesys.addVariable({
        componentOf: parent,
        nodeId: `s=|var|${device}.${path}`,
        browseName: path,
        dataType: type,
        minimumSamplingInterval: 0,
      });
      nodes.set(path, { node, type });
      set({ [path]: value }, new Date());
    }
    await server.start();
  },

  set: ({ values, status, clockAhead }) =>
    set(values, new Date(Date.now() + clockAhead), status),

  get: ({ path }) => String(nodes.get(path).node.readValue().value.value),

  /** Offers each row with the trigger, and waits until the historian has set that back. */
  async handshake({ trigger, rows }) {
    for (const row of rows) {
      set({ ...row, [trigger]: "true" }, new Date());
      while (nodes.get(trigger).node.readValue().value.value) await sleep(1);
    }
  },

  /** Sets one row after the other, each in one PLC cycle, and returns their times. */
  async replay({ rows, everyMs }) {
    const times = [];
    for (const row of rows) {
      do await sleep(everyMs);
      while (Date.now() <= times.at(-1));
      times.push(Date.now());
      set(row, new Date(times.at(-1)));
    }
    return times;
  },
};

for await (const line of createInterface({ input: process.stdin })) {
  const command = JSON.parse(line);
  process.stdout.write(
    `\n= ${JSON.stringify((await commands[command.do](command)) ?? null)}\n`,
  );
}
process.exit(0);
