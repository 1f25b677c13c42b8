/**
 * What the console must know about drivers, recording modes and aggregate functions. The server
 * declares it as `x-traits` in the schema of the configuration, so a new one needs no change here.
 */
import { drivers, functions, modes } from "../generated/traits";

interface DriverTraits {
  /** The PLC can list its symbols while it is connected. */
  browses?: boolean;
}

interface ModeTraits {
  /** A value lasts until the next sample, however late that comes. */
  holds?: boolean;
  /** Samples are taken at an interval. */
  periodic?: boolean;
  /** The mode needs no key but an interval, so the set-up of a new recording offers it. */
  basic?: boolean;
}

interface FunctionTraits {
  /**
   * The unit of its figures, in which `{unit}` stands for the variable's. By default it is the
   * variable's.
   */
  unit?: string;
  /** Its figures lie in the range of the variable's values, unlike a sum or a count. */
  inRange?: boolean;
}

/**
 * A remote of a newer version may send a name that this console does not know. It has no traits.
 */
const lookUpIn =
  <Traits>(table: Record<string, Traits>) =>
  (name = ""): Partial<Traits> =>
    table[name] ?? {};

export const driverTraits = lookUpIn<DriverTraits>(drivers);
export const modeTraits = lookUpIn<ModeTraits>(modes);
export const functionTraits = lookUpIn<FunctionTraits>(functions);

/** The driver that a new connection starts with. */
export const [FIRST_DRIVER] = Object.keys(drivers);

export const BASIC_MODES = Object.keys(modes).filter(
  (mode) => modeTraits(mode).basic,
);

/** The mode that a new archive starts with. */
export const FIRST_MODE =
  BASIC_MODES.find((mode) => modeTraits(mode).periodic) ?? "";
