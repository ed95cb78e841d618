import type { Chart } from './chart.ts';
import { defineEntry, defineExtensionPoint, type ModelDefinition, type ModelEntry } from './entry.ts';
import type { Fluid } from './fluid.ts';
import type { Citable } from './reference.ts';
import type { Schema } from './schema.ts';

export interface ExchangerInlet {
  readonly fluid: Fluid;
  readonly massFlow: number;
  readonly pressure: number;
  readonly enthalpy: number;
}

/** What an exchanger carries from one moment to the next. It is plain data, and only its exchanger may change it. */
export interface ExchangerState {
  readonly frostMass: number;
  /** Liquid water that clings after a defrost. It freezes again on a cold surface. */
  readonly retainedWater: number;
  /** The mean over the metal. */
  readonly metalTemperature: number;
  /** Of the coldest metal, where a defrost sensor would sit. */
  readonly coldestTemperature: number;
  /** The share of the air passage that frost has closed, where it is worst. */
  readonly blockage: number;
  /** The exchanger's own record, such as the frost of each cell. */
  readonly detail: Readonly<Record<string, number | readonly number[]>>;
}

/** A step in which the metal stores heat and the frost can melt: a defrost of any kind, or a pause. */
export interface ExchangerTransient {
  /** A rating is the mean over this step, from `state`. The step is implicit, so any length is stable. */
  readonly timeStep: number;
  /** Of heaters that are spread evenly through the exchanger. */
  readonly heaterPower?: number;
  /** Of the heaters, drain pan and casing, which are warmed along with the metal. */
  readonly heatCapacity?: number;
  /** From the metal to the entering air through the casing, in W/K. */
  readonly conductance?: number;
}

/** What may differ from one rating to the next. Whatever is left out stays as the exchanger was described. */
export interface ExchangerConditions {
  /** The entering air, water or brine. Only air has a humidity ratio. */
  readonly secondary?: { readonly temperature: number; readonly humidityRatio?: number; readonly pressure?: number };
  /** The speed of the fan or pump as a share of the described one; 0 is off. A given flow is scaled by it. */
  readonly flowShare?: number;
  /** The working fluid enters at the described outlet. */
  readonly reverse?: boolean;
  /** If left out, the state as described. Without `transient`, the rating is steady under this frost. */
  readonly state?: ExchangerState;
  readonly transient?: ExchangerTransient;
  /** How closely an iterative exchanger must settle, in K. If left out: as closely as `rate` promises. */
  readonly tolerance?: number;
  /** A rating that is up to a per cent or so out will do, as when it serves only to find a start. */
  readonly coarse?: boolean;
}

/** The secondary stream of a rating. */
export interface SecondaryRating {
  /** For air, of the dry air. */
  readonly massFlow: number;
  /** At the inlet state. */
  readonly volumeFlow: number;
  readonly outletTemperature: number;
  /** The rate at which water is taken from air. */
  readonly condensate: number;
  /** Of a fan that was described with its power. */
  readonly fanPower?: number;
}

export interface ExchangerRating {
  /** At the outlet. */
  readonly pressure: number;
  readonly enthalpy: number;
  /** Positive, whichever way the heat flows. */
  readonly duty: number;
  /** The mass of working fluid inside. */
  readonly charge: number;
  readonly secondary?: SecondaryRating;
}

export interface ExchangerReport extends ExchangerRating {
  /** Everything else that the exchanger knows of this operating point, and its schema. */
  readonly outputs: object;
  readonly schema: Schema;
  charts?(): readonly Chart[];
}

/** One step through time. Heats are in J and water in kg, over the whole step. */
export interface ExchangerStep {
  readonly state: ExchangerState;
  /** Undefined if no working fluid flows. */
  readonly rating: ExchangerRating | undefined;
  /** Positive into the working fluid. */
  readonly heatToFluid: number;
  /** Sensible and latent, with what passes through the casing. It is negative where the air is warmed. */
  readonly heatFromAir: number;
  /**
   * Taken up by the metal, the frost and the water, that which drains included.
   * Heat from the air and from heaters, less `heatToFluid`, equals `heatStored + heatUnrated`.
   */
  readonly heatStored: number;
  /**
   * In a steady step the metal cools and retained water freezes at once, outside the rating. This is the heat that
   * they gave up, which the caller may charge to the working fluid. It is 0 in a transient step.
   */
  readonly heatUnrated: number;
  /** Negative where water evaporates. It equals the gain of frost and retained water, plus `drained`. */
  readonly waterFromAir: number;
  readonly drained: number;
}

/** Hardware with its secondary stream fixed, seen from the working fluid. Through it a cycle rates a coil. */
export interface Exchanger {
  /**
   * Where the air or water enters, in K. A cycle takes its starting values from it. It is NaN for an exchanger that was
   * described without it, which can be rated only with `conditions.secondary`.
   */
  readonly secondaryTemperature: number;
  readonly secondaryKind?: 'air' | 'liquid';
  /**
   * Safe at a solver's trial values: it gives finite numbers that are continuous in the inlet, or throws a
   * no-solution error. It records no warning. It may start from its last answer, but must not depend on it beyond 1e-8.
   */
  rate(inlet: ExchangerInlet, conditions?: ExchangerConditions): ExchangerRating;
  /** The same at the solution. Range violations, warnings and balances go to the audit of the step that created it. */
  report(inlet: ExchangerInlet, conditions?: ExchangerConditions): ExchangerReport;
  /** The conditions that it heeds. For any other, the caller must describe a new exchanger. */
  readonly heeds?: readonly (keyof ExchangerConditions)[];
  /** The state as described, with all the metal at one temperature. An exchanger has this and `advance`, or neither. */
  initialState?(temperature: number): ExchangerState;
  /**
   * Gives the state one step after `conditions.state`, which it leaves unchanged. With `conditions.transient`, whose
   * step must be this one, frost melts and `inlet` may be undefined, as under heaters or room air. Without it, frost
   * grows at the rates of the steady rating, and may follow their trend from the step before. Like `rate`, it records
   * no warning.
   */
  advance?(inlet: ExchangerInlet | undefined, conditions: ExchangerConditions, timeStep: number): ExchangerStep;
  /**
   * From its states at the same moment of three cycles running: the state that they tend to, but at most `mostCycles`
   * further on. It only shortens the search for a cycle that repeats.
   */
  extrapolate?(states: readonly [ExchangerState, ExchangerState, ExchangerState], mostCycles: number): ExchangerState;
}

export const exchangerPoint = defineExtensionPoint<Exchanger>({
  id: 'exchanger',
  summary: 'From a fluid, a mass flow and an inlet state: the outlet, the duty and the charge.',
});

/** Give it the id of the solver that rates the same hardware alone, and that solver's inputs less the working stream. */
export function defineExchanger<P extends Schema>(
  definition: Citable<ModelDefinition<Exchanger, P>>,
): ModelEntry<Exchanger> {
  return defineEntry(exchangerPoint, definition);
}
