import {
  type Exchanger,
  type ExchangerConditions,
  type ExchangerInlet,
  type ExchangerRating,
  inputError,
  type ModelContext,
  STANDARD_PRESSURE,
  ZERO_CELSIUS,
} from '@thermoloom/core';
import { type MoistAir, saturationHumidityRatio } from '@thermoloom/plugin-fluids';
import type { CoilGeometry } from '@thermoloom/plugin-geometries';
import type { CoilDescription } from '../description.ts';
import { CoilModel } from '../model.ts';
import { coilCharts } from '../report/charts.ts';
import { coilOutputs } from '../report/outputs.ts';
import { reportCoil } from '../report/report.ts';
import { settleAir } from '../solve/held.ts';
import { type Iteration, STILL } from '../solve/iteration.ts';
import type { Feed } from '../solve/unknowns.ts';
import { limitOf } from './limit.ts';
import { type CoilState, packState, unpackState } from './state.ts';
import { growFrost, Thaw } from './steps.ts';

/** In K. It keeps a rating free of the one before it, to the eight digits that a cycle's Jacobian needs. */
const CYCLE_TOLERANCE = 2e-9;
/** In K. A sweep that has run out of pressure need only settle far enough to be sure of that. */
const CHOKED_TOLERANCE = 1e-2;
/** In K. A report is settled at least this far, so that its balances close. */
const REPORT_TOLERANCE = 1e-6;
/** The cells of a tube that a coarse rating takes as one. */
const COARSENING = 4;

interface Solved {
  readonly iteration: Iteration;
  readonly feed: Feed;
  readonly rating: ExchangerRating;
}

interface Rated {
  readonly inlet: ExchangerInlet;
  readonly conditions: ExchangerConditions;
  readonly rating: ExchangerRating;
}

/** A caller may change its objects between two calls. */
const copyOf = ({ inlet, conditions: { secondary, transient, ...rest }, rating }: Rated): Rated => ({
  inlet: { ...inlet },
  conditions: { ...rest, secondary: secondary && { ...secondary }, transient: transient && { ...transient } },
  rating,
});

const isAlike = (a: object = {}, b: object = {}): boolean =>
  Object.keys({ ...a, ...b }).every((key) => a[key as keyof object] === b[key as keyof object]);

/** Whether a rating was of this inlet, state and air, and at least as close as is asked. */
function answers({ inlet, conditions: was }: Rated, askedInlet: ExchangerInlet, asked: ExchangerConditions): boolean {
  return (
    isAlike(inlet, askedInlet) &&
    isAlike(was.secondary, asked.secondary) &&
    isAlike(was.transient, asked.transient) &&
    (['state', 'flowShare', 'reverse'] as const).every((key) => was[key] === asked[key]) &&
    (was.tolerance ?? CYCLE_TOLERANCE) <= (asked.tolerance ?? CYCLE_TOLERANCE)
  );
}

/** The coil as a part of a cycle. Each rating starts from the one before. */
export function coilAsExchanger(
  geometry: CoilGeometry,
  description: CoilDescription,
  context: ModelContext,
): Exchanger {
  const model = new CoilModel(geometry, description, context);
  const { air, grid, layer, describedAir } = model;
  const thaw = new Thaw(model);
  let lastUsed: Iteration | undefined;
  /** The rating whose solution the model still holds. */
  let held: Rated | undefined;

  const airOf = ({ secondary }: ExchangerConditions): MoistAir | undefined => {
    if (!secondary) return undefined;
    const { temperature, pressure = description.air.pressure ?? STANDARD_PRESSURE } = secondary;
    const humidityRatio =
      secondary.humidityRatio ??
      Math.min(describedAir?.humidityRatio ?? 0, saturationHumidityRatio(temperature, pressure));
    return { temperature, humidityRatio, pressure };
  };

  const stateAt = (temperature: number): CoilState => {
    const frost = model.describedFrost ?? layer.none();
    const cells = grid.each((cell) => (frost.load[cell]! > 0 ? Math.min(temperature, ZERO_CELSIUS) : temperature));
    return { frost, water: grid.each(() => 0), temperature: cells, fullLoad: frost.load };
  };

  /** Sets the air, the frost and any step of time, and gives the state that they start from. */
  const prepare = (conditions: ExchangerConditions): CoilState | undefined => {
    held = undefined;
    model.setAir(airOf(conditions), conditions.flowShare ?? 1);
    const given = conditions.state && unpackState(layer, conditions.state);
    const state = given ?? (conditions.transient && stateAt(air.inlet.temperature));
    model.setFrost(
      state ? (state.frost.load.some((load) => load > 0) ? state.frost : undefined) : model.describedFrost,
    );
    if (conditions.transient) thaw.begin(state!, conditions.transient);
    return state;
  };

  const solve = ({ fluid, massFlow, pressure, enthalpy }: ExchangerInlet, conditions: ExchangerConditions): Solved => {
    const { reverse, transient, tolerance = CYCLE_TOLERANCE } = conditions;
    const iteration = model.iterationFor(fluid, reverse, transient && thaw.surface);
    const { stream, cell } = iteration.sweep;
    const feed = { massFlow: Math.max(massFlow, STILL), pressure, enthalpy };
    // They share the air, so another iteration's solution is no start for this one.
    iteration.isCold ||= iteration !== lastUsed;
    lastUsed = iteration;
    cell.findsCharge = true;
    iteration.settle(feed, () => (stream.pressure > 0 ? tolerance : CHOKED_TOLERANCE));
    const refusal = iteration.refusal(feed);
    if (refusal) {
      iteration.isCold = true;
      throw refusal;
    }
    const outlet = air.outlet();
    const rating = {
      pressure: stream.pressure,
      enthalpy: stream.enthalpy,
      duty: Math.max(massFlow, 0) * Math.abs(stream.enthalpy - enthalpy),
      charge: iteration.sweep.totalCharge,
      secondary: {
        massFlow: air.massFlow,
        volumeFlow: air.volumeFlow,
        outletTemperature: outlet.temperature,
        condensate: air.massFlow * (air.inlet.humidityRatio - outlet.humidityRatio),
        fanPower: air.fanPower,
      },
    };
    return { iteration, feed, rating };
  };

  const solveAsTrial = (inlet: ExchangerInlet, conditions: ExchangerConditions): Solved =>
    context.trial(() => {
      prepare(conditions);
      const solved = solve(inlet, conditions);
      if (conditions.state) held = copyOf({ inlet, conditions, rating: solved.rating });
      return solved;
    });

  let coarseCoil: Exchanger | undefined;
  /** Undefined if that is not asked, or if frost or stored heat ties the rating to this mesh. */
  const rateCoarsely = (inlet: ExchangerInlet, conditions: ExchangerConditions): ExchangerRating | undefined => {
    const { coarse, state, transient, ...rest } = conditions;
    if (!coarse || transient || state?.frostMass || description.frost || grid.segments === 1) return undefined;
    const cellsPerTube = Math.ceil(grid.segments / COARSENING);
    coarseCoil ??= context.trial(() => coilAsExchanger(geometry, { ...description, cellsPerTube }, context));
    return coarseCoil.rate(inlet, rest);
  };

  const passAirAlone = (): void => {
    const { surface } = thaw;
    lastUsed = undefined;
    surface.heat.fill(0);
    if (air.massFlow === 0) return;
    settleAir(air, (index) => {
      surface.enter(index);
      surface.leave(index, 0);
    });
  };

  return {
    secondaryTemperature: describedAir ? air.inlet.temperature : Number.NaN,
    secondaryKind: 'air',
    heeds: ['secondary', 'flowShare', 'reverse', 'state', 'transient', 'tolerance', 'coarse'],
    rate: (inlet, conditions = {}) => rateCoarsely(inlet, conditions) ?? solveAsTrial(inlet, conditions).rating,
    report(inlet, conditions = {}) {
      const tolerance = Math.min(conditions.tolerance ?? CYCLE_TOLERANCE, REPORT_TOLERANCE);
      const { iteration, feed, rating } = solveAsTrial(inlet, { ...conditions, tolerance });
      const outputs = reportCoil(iteration, feed, model, context, conditions.state !== undefined);
      const reverse = (conditions.reverse ?? false) !== description.reverse;
      return { ...rating, outputs, schema: coilOutputs, charts: () => coilCharts(geometry, outputs, reverse) };
    },
    initialState: (temperature) => packState(layer, stateAt(temperature)),
    extrapolate: ([a, b, c], mostCycles) =>
      packState(layer, limitOf(unpackState(layer, a), unpackState(layer, b), unpackState(layer, c), mostCycles)),
    advance: (inlet, given, timeStep) =>
      context.trial(() => {
        if (!(timeStep > 0))
          throw inputError('INVALID_VALUE', `a step of time must be above zero, and this is ${timeStep} s`);
        // With nothing in its tubes a coil has no steady state to frost in, and can only drift.
        const transient = given.transient || !inlet ? { ...given.transient, timeStep } : undefined;
        const conditions = { ...given, transient };
        const known = inlet && held && answers(held, inlet, conditions) ? held.rating : undefined;
        const before = prepare(conditions) ?? stateAt(air.inlet.temperature);
        const rating = known ?? (inlet && solve(inlet, conditions).rating);
        if (!inlet) passAirAlone();
        const { state, ...change } = transient ? thaw.finish(before, timeStep) : growFrost(model, before, timeStep);
        const heatToFluid =
          inlet && rating ? Math.max(inlet.massFlow, 0) * (rating.enthalpy - inlet.enthalpy) * timeStep : 0;
        return { ...change, state: packState(layer, state), rating, heatToFluid };
      }),
  };
}
