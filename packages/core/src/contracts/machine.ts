import type { Chart } from './chart.ts';
import { defineEntry, defineExtensionPoint, type ModelDefinition, type ModelEntry } from './entry.ts';
import type { Exchanger, ExchangerState } from './exchanger.ts';
import type { Schema } from './schema.ts';

/** What the machine does to its indoor side. A chiller's brine and a cold room's air are indoors. */
export type MachineMode = 'cooling' | 'heating';

/** The air, water or brine on one side. Only air has a humidity ratio. */
export interface MachineSide {
  /** Where it enters, unless `leaving` is set. */
  readonly temperature: number;
  /** For the liquid of the indoor side: `temperature` is where it leaves. */
  readonly leaving?: boolean;
  readonly humidityRatio?: number;
  readonly pressure?: number;
}

export interface MachineConditions {
  readonly mode: MachineMode;
  readonly outdoor: MachineSide;
  readonly indoor: MachineSide;
}

/** Speeds are shares of the highest, which is 1. */
export interface MachineSpeeds {
  /** Rising. Each is a stage; if `continuous`, they are the two ends of a range. */
  readonly shares: readonly number[];
  readonly continuous: boolean;
  /** The highest, in Hz, if the machine has a speed in revolutions. */
  readonly highest?: number;
}

/** What a control needs to know of running at one speed. In W. */
export interface Performance {
  /** Heat given to the indoor side or taken from it, net of the heat of its fan or pump. */
  readonly capacity: number;
  /** Of the compressor, the fans and the pumps together. */
  readonly power: number;
  /** How far inside its envelope the compressor is, in K; negative outside. Undefined without an envelope. */
  readonly envelopeMargin?: number;
}

/** Steady running. */
export interface MachinePoint extends Performance {
  readonly speed: number;
  /** Before the indoor fan's heat. */
  readonly grossCapacity: number;
  /** Given to the outdoors and the surroundings; negative where they are the source. It is summed by itself. */
  readonly outdoorHeat: number;
  /** Of the indoor air or liquid, as far as the machine knows them. */
  readonly enteringTemperature: number;
  readonly leavingTemperature?: number;
  /** The flow of dry air or liquid on the indoor side, in kg/s, and the water that is taken from that air. */
  readonly indoorFlow?: number;
  readonly condensate?: number;
  /** Dew points at the compressor. */
  readonly evaporatingTemperature?: number;
  readonly condensingTemperature?: number;
  /** Through the evaporator, in m³/s, if that is air. */
  readonly evaporatorAirFlow?: number;
}

export interface RateOptions {
  /** An earlier point of this machine, from which an iteration may start. It changes a result only within its tolerance. */
  readonly near?: MachinePoint;
  /** The frost on its evaporator. Default: none. */
  readonly state?: ExchangerState;
  /** Relative. Default: about 1e-7. */
  readonly tolerance?: number;
  /** A point that is up to a per cent or so out will do, as when it serves only to find a start. */
  readonly coarse?: boolean;
}

export interface MachineReport {
  readonly point: MachinePoint;
  /** Everything else that the machine knows of this point, and its schema. */
  readonly outputs: object;
  readonly schema: Schema;
  charts?(): readonly Chart[];
}

/** One step through time. Energies are in J and water in kg, and `electricity` equals the sum of the three heats. */
export interface MachineStep {
  readonly state: ExchangerState;
  readonly electricity: number;
  /** Given to the indoor side, sensible and latent; negative where that is cooled. */
  readonly indoorHeat: number;
  readonly outdoorHeat: number;
  /** Taken up by the evaporator's metal, its frost and the water that drains. */
  readonly heatStored: number;
  /** Taken from the air at the evaporator. It equals the gain of frost and retained water, plus `drained`. */
  readonly waterFromAir: number;
  readonly drained: number;
  /** The compressor's running in this step, if it ran. */
  readonly point?: MachinePoint;
}

export interface DefrostControl {
  /** Whichever comes first. The times count from the end of the last defrost. */
  readonly start: {
    readonly time?: number;
    readonly runTime?: number;
    /** Of the clean coil's capacity in the same conditions. */
    readonly capacityRatio?: number;
    /** The entering air less the coldest metal, in K. */
    readonly sensorDifference?: number;
    /** No defrost starts after less running than this. */
    readonly leastRunTime: number;
  };
  /** Whichever comes first. `temperature` is of the coldest metal. */
  readonly until: { readonly melted?: number; readonly temperature?: number; readonly time: number };
  /** A pause after the defrost, with the fans off. */
  readonly dripTime: number;
  /** A step, in s, that resolves the defrost. */
  readonly timeStep: number;
  /** Whether a step costs little, as where no cycle has to be solved. A run then takes each in short parts. */
  readonly cheap?: boolean;
}

/** A machine whose evaporator gathers frost in one mode. No method changes the state that it is given. */
export interface Frosting {
  /** Undefined if it never defrosts. */
  readonly control: DefrostControl | undefined;
  /** Clean, with the metal at this temperature. */
  initialState(temperature: number): ExchangerState;
  /** Runs on at the rates of a point that `rate` gave for a state. */
  run(point: MachinePoint, timeStep: number): MachineStep;
  /** `near` is the point of the defrost's last step, and `coarse` is as in a rating. */
  defrost(
    conditions: MachineConditions,
    state: ExchangerState,
    timeStep: number,
    near?: MachinePoint,
    coarse?: boolean,
  ): MachineStep;
  /** With the compressor off, and the evaporator's fan on or off. */
  rest(conditions: MachineConditions, state: ExchangerState, timeStep: number, fanOn: boolean): MachineStep;
  /** As an exchanger's. */
  extrapolate?: Exchanger['extrapolate'];
}

/** A whole heat pump, air conditioner or chiller, seen from outside. */
export interface Machine {
  readonly modes: readonly MachineMode[];
  readonly media: Readonly<Record<'outdoor' | 'indoor', 'air' | 'liquid'>>;
  readonly speeds: MachineSpeeds;
  /** C_D: on for a share X of the time, it takes its power for X / (1 − C_D (1 − X)) of it. */
  readonly degradation: number;
  /** Whether a rating takes only microseconds, so that a run need not tabulate it. */
  readonly cheap?: boolean;
  /** Whether the outdoor air's humidity changes nothing, so that a run need not read it. */
  readonly ignoresHumidity?: boolean;
  /** At a speed, whatever the envelope. It throws a no-solution error where there is no balance, and records no warning. */
  rate(conditions: MachineConditions, speed: number, options?: RateOptions): MachinePoint;
  /** The same with its details. Warnings and balances go to the audit of the step that created the machine. */
  report(conditions: MachineConditions, speed: number, options?: RateOptions): MachineReport;
  /** Undefined where its evaporator cannot frost in that mode, or its figures already allow for frost. */
  frosting?(mode: MachineMode): Frosting | undefined;
}

export const machinePoint = defineExtensionPoint<Machine>({
  id: 'machine',
  summary: 'From a mode, the conditions on its two sides and a speed: net capacity and power, and perhaps frost.',
});

export function defineMachine<P extends Schema>(definition: ModelDefinition<Machine, P>): ModelEntry<Machine> {
  return defineEntry(machinePoint, definition);
}
