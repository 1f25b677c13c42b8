// A PLC for the tests: node-opcua, publishing its symbols as a CODESYS runtime does.
import { Buffer } from "node:buffer";
import { setInterval } from "node:timers";
import { setTimeout as sleep } from "node:timers/promises";
import {
  BrowseResult,
  DataType,
  MessageSecurityMode,
  OPCUACertificateManager,
  OPCUAServer,
  SecurityPolicy,
  StatusCodes,
  VariantArrayType,
} from "node-opcua";
import { serve } from "./commands.js";

const nodes = new Map();
let server;
const history = new Map();

/** The session of each write. */
const writes = [];

/** PLCopen's subtypes, by the built-in types that carry them. */
const subtypes = { WORD: "UInt16", TIME: "Int64", TOD: "UInt32" };

/** Values travel as text, so that JSON rounds none. */
function variant(type, text) {
  if (type.endsWith("[]"))
    return {
      dataType: DataType[type.slice(0, -2)],
      arrayType: VariantArrayType.Array,
      value: text.split(",").map(Number),
    };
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
    node.setValueFromSource(
      variant(subtypes[type] ?? type, text),
      StatusCodes[status],
      time,
    );
  }
}

const commands = {
  async start({ port, folder, device, namespacesBefore, symbols, secure }) {
    const pki = (name) =>
      new OPCUACertificateManager({
        rootFolder: `${folder}/${name}`,
        automaticallyAcceptUnknownCertificate: name === "users",
      });
    server = new OPCUAServer({
      port,
      host: "127.0.0.1",
      // Advertised, but reached by nobody: a client must stay with the address that it was given.
      hostname: secure ? "plc.invalid" : "127.0.0.1",
      securityModes: secure
        ? [
            MessageSecurityMode.None,
            MessageSecurityMode.Sign,
            MessageSecurityMode.SignAndEncrypt,
          ]
        : [MessageSecurityMode.None],
      securityPolicies: secure
        ? [
            SecurityPolicy.None,
            SecurityPolicy.Basic256Sha256,
            SecurityPolicy.Aes256_Sha256_RsaPss,
          ]
        : [SecurityPolicy.None],
      allowAnonymous: !secure,
      userManager: {
        isValidUser: (user, password) =>
          user === "historian" && password === "gehe1m ß",
      },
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
    // Nobody may look into a structure of this name.
    const browse = space.browseSingleNode.bind(space);
    space.browseSingleNode = (node, ...rest) =>
      String(node.value).endsWith(".locked")
        ? new BrowseResult({ statusCode: StatusCodes.BadUserAccessDenied })
        : browse(node, ...rest);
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
    const dataTypes = Object.fromEntries(
      Object.entries(subtypes).map(([browseName, subtypeOf]) => [
        browseName,
        codesys.createDataType({ browseName, subtypeOf, isAbstract: false }),
      ]),
    );
    const holders = new Map([["Application", parent]]);
    const place = (path) => ({
      componentOf: holder(path.replace(/(\.[^.[]+|\[[^\]]+])$/, "")),
      nodeId: `s=|var|${device}.${path}`,
      browseName: path.replace(/.*\./, ""),
    });
    const holder = (path) => {
      if (!holders.has(path)) holders.set(path, codesys.addObject(place(path)));
      return holders.get(path);
    };
    for (const { path, type, value } of symbols) {
      const node = codesys.addVariable({
        ...place(path),
        dataType: dataTypes[type] ?? type.replace("[]", ""),
        valueRank: type.endsWith("[]") ? 1 : -1,
        minimumSamplingInterval: 0,
      });
      history.set(path, []);
      node.on("value_changed", ({ value }) =>
        history.get(path).push(String(value.value)),
      );
      const write = node.writeValue.bind(node);
      node.writeValue = (context, ...rest) => {
        writes.push(context.session?.nodeId.toString());
        return write(context, ...rest);
      };
      nodes.set(path, { node, type });
      set({ [path]: value }, new Date());
    }
    await server.start();
  },

  /** Tells whether the process is ready for another start. */
  shutDown: () =>
    Promise.race([
      server.shutdown(0).then(() => {
        nodes.clear();
        history.clear();
        writes.length = 0;
        return true;
      }),
      sleep(3000, false),
    ]).catch(() => false),

  set: ({ values, status, clockAhead }) =>
    set(values, new Date(Date.now() + clockAhead), status),

  get: ({ path }) => String(nodes.get(path).node.readValue().value.value),

  /** Every value that the symbol has had. */
  history: ({ path }) => history.get(path),

  writes: () => writes,

  /** Counts one symbol up and steps another on, until it is killed. */
  run({ counter, everyMs, lot, countsPerLot }) {
    let count = 0;
    setInterval(() => {
      count++;
      set(
        { [counter]: count, [lot]: `L${Math.floor(count / countsPerLot)}` },
        new Date(),
      );
    }, everyMs);
  },

  /** As handshake, with ever higher numbers and without end. */
  offer({ trigger, number, pauseMs }) {
    void (async () => {
      for (let next = 1; ; next++) {
        await commands.handshake({ trigger, rows: [{ [number]: next }] });
        await sleep(pauseMs);
      }
    })();
  },

  /** What an engineer does in the PLC when a client's certificate has been refused. */
  trustClient: ({ der }) =>
    server.serverCertificateManager.trustCertificate(
      Buffer.from(der, "base64"),
    ),

  sessions: () =>
    server.engine
      .getSessions()
      .map(
        (session) =>
          `${session.sessionName}: ${MessageSecurityMode[session.channel?.securityMode]} ${session.channel?.securityPolicy.replace(/.*#/, "")} ${session.userIdentityToken?.constructor.name}`,
      ),

  /** As a download does: the session lives on, and nothing is reported any more. */
  async dropSubscriptions() {
    for (const session of server.engine.getSessions())
      for (const { id } of session.publishEngine.subscriptions)
        session.deleteSubscription(id);
  },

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

await serve(commands);
