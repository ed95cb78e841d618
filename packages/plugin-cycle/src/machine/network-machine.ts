// What the machines of this plugin share: a circuit for each mode, solved warm, and an evaporator that may frost.
import {
  type ExchangerConditions,
  type ExchangerInlet,
  type ExchangerState,
  type ExchangerStep,
  type ExchangerTransient,
  type Frosting,
  type Machine,
  type MachineConditions,
  type MachineMode,
  type MachinePoint,
  type MachineReport,
  type MachineSpeeds,
  type MachineStep,
  type ModelContext,
  noSolution,
  type RateOptions,
} from '@thermoloom/core';
import { interpolate } from '@thermoloom/core/numerics';
import { withoutHeadlines } from '../components/hardware.ts';
import { reportNetwork } from '../network/report.ts';
import type { Circuit, Settings, SideName, Solved } from './circuit.ts';
import { controlOf, type DefrostSpec } from './defrost-input.ts';
import { predict, type Trail, trailOf } from './predict.ts';

export interface Description {
  readonly modes: readonly MachineMode[];
  readonly speeds: MachineSpeeds;
  readonly degradation: number | undefined;
  readonly defrost: DefrostSpec | undefined;
  /** Of each side: how many coils it has, and its fan's speed at the compressor's lowest. */
  readonly sides: Readonly<Record<SideName, { readonly count?: number; readonly lowestFlow?: number }>>;
  /** Whether its exchangers run against their described direction in this mode. */
  reverses(mode: MachineMode): boolean;
  circuit(mode: MachineMode): Circuit;
  /** The circuit that defrosts the evaporator of that mode, for a method in which the compressor runs. */
  defrostCircuit?(mode: MachineMode): Circuit;
  /** Gas from elsewhere, for each coil, and the electricity that a kilogram of it has cost. */
  plantGas?(): { readonly inlet: ExchangerInlet; readonly work: number };
}

/** What lies behind a point. */
interface Origin extends Solved, Trail {
  readonly circuit: Circuit;
  readonly tolerance: number | undefined;
  readonly evaporatorInlet: ExchangerInlet | undefined;
}

/** In K, for the leaving temperature of a liquid, at the tightest tolerance; and the rounds that it may take. */
const LEAVING = { tolerance: 1e-4, rounds: 20, firstRange: 4 };
/** In K, from the evaporating to the condensing dew point. */
const LEAST_LIFT = 8;
/** Steps through time need no more, and those that only find a start need less. */
const STEP_TOLERANCE = 3e-4;
const COARSE_TOLERANCE = 2e-3;

const coldSideOf = (mode: MachineMode): SideName => (mode === 'heating' ? 'outdoor' : 'indoor');

export class NetworkMachine implements Machine {
  readonly modes: readonly MachineMode[];
  readonly speeds: MachineSpeeds;
  readonly media: Machine['media'];
  readonly degradation: number;
  private readonly description: Description;
  private readonly context: ModelContext;
  private readonly circuits = new Map<string, Circuit>();
  private readonly times = new WeakMap<ExchangerState, number>();
  private readonly origins = new WeakMap<MachinePoint, Origin>();

  constructor(description: Description, media: Machine['media'], context: ModelContext) {
    this.description = description;
    this.context = context;
    this.modes = description.modes;
    this.speeds = description.speeds;
    this.media = media;
    this.degradation = description.degradation ?? (media.indoor === 'liquid' ? 0.1 : 0.25);
  }

  rate(conditions: MachineConditions, speed: number, options: RateOptions = {}): MachinePoint {
    const { mode, indoor } = conditions;
    const circuit = this.circuitFor(mode, 'circuit');
    const solveAt = (temperature: number, near: MachinePoint | undefined): MachinePoint => {
      const settings = this.settingsFor({ ...conditions, indoor: { ...indoor, temperature } }, speed, mode);
      const cold = coldSideOf(mode);
      const warm = cold === 'indoor' ? 'outdoor' : 'indoor';
      return this.solve(
        circuit,
        {
          ...settings,
          [cold]: { ...settings[cold], state: options.state },
          ...(options.coarse && { [warm]: { ...settings[warm], coarse: true } }),
        },
        near,
        options.tolerance,
      );
    };
    if (!indoor.leaving) return solveAt(indoor.temperature, options.near);

    const rangeOf = (point: MachinePoint): number =>
      (point.leavingTemperature ?? point.enteringTemperature) - point.enteringTemperature;
    const near = this.origins.get(options.near!)?.circuit === circuit ? options.near : undefined;
    const firstRange = near
      ? (rangeOf(near) * speed) / near.speed
      : (mode === 'heating' ? 1 : -1) * LEAVING.firstRange * speed;
    const tolerance = Math.max(LEAVING.tolerance, 100 * (options.tolerance ?? 0));
    let [point, slope] = [solveAt(indoor.temperature - firstRange, near), 1];
    for (let round = 0; round < LEAVING.rounds; round++) {
      const miss = point.enteringTemperature + rangeOf(point) - indoor.temperature;
      if (Math.abs(miss) <= tolerance) return point;
      const next = solveAt(point.enteringTemperature - miss / slope, point);
      slope = Math.max(1 - ((rangeOf(next) - rangeOf(point)) * slope) / miss, 0.2);
      point = next;
    }
    throw noSolution('NOT_CONVERGED', 'found no entering temperature that gives this leaving temperature', {
      path: 'indoor',
    });
  }

  report(conditions: MachineConditions, speed: number, options?: RateOptions): MachineReport {
    const point = this.rate(conditions, speed, options);
    const { circuit } = this.origins.get(point)!;
    this.warnOfLift(point);
    const { outputs, schema, charts } = circuit.placingErrors(() => reportNetwork(circuit.network, this.context));
    return {
      point,
      outputs,
      charts,
      schema: withoutHeadlines(schema, ['dischargeTemperature', 'superheat', 'subcooling', 'charge']),
    };
  }

  frosting(mode: MachineMode): Frosting | undefined {
    const { defrost } = this.description;
    const cold = coldSideOf(mode);
    if (!this.modes.includes(mode)) return undefined;
    const circuit = this.circuitFor(mode, 'circuit');
    const hardware = circuit.hardware(cold);
    if (!hardware?.exchanger.advance) return undefined;
    const { exchanger } = hardware;
    const count = this.description.sides[cold].count ?? 1;
    const runsCompressor = !['electric', 'air'].includes(defrost?.method ?? '') && !this.description.plantGas;
    const transient = (timeStep: number, heaterPower = 0): ExchangerTransient => ({
      timeStep,
      heaterPower,
      heatCapacity: defrost?.heatCapacity,
      conductance: defrost?.conductance,
    });

    /** With the compressor off. `inlet` is gas from elsewhere, whose heat comes from outdoors. */
    const stand = (
      conditions: MachineConditions,
      state: ExchangerState,
      step: ExchangerTransient,
      flowShare: number,
      gas?: ReturnType<NonNullable<Description['plantGas']>>,
    ): MachineStep => {
      const { timeStep, heaterPower = 0 } = step;
      const given = {
        ...this.settingsFor(conditions, 1, mode)[cold],
        state,
        transient: step,
        flowShare,
        tolerance: STEP_TOLERANCE,
      };
      const inlet = gas && { ...gas.inlet, massFlow: count * gas.inlet.massFlow };
      const coil = circuit.placingErrors(() => exchanger.advance!(inlet, given, timeStep), circuit.roles[cold]);
      const fan = hardware.fanPower(coil.rating, flowShare) * timeStep;
      const compression = inlet ? inlet.massFlow * gas.work * timeStep : 0;
      const heats = { indoorHeat: 0, outdoorHeat: compression + coil.heatToFluid };
      heats[`${cold}Heat`] += fan - coil.heatFromAir;
      return { ...ledgerOf(coil), ...heats, electricity: count * heaterPower * timeStep + fan + compression };
    };

    return {
      control: defrost && { ...controlOf(defrost), cheap: !runsCompressor },
      initialState: (temperature) => exchanger.initialState!(temperature),
      extrapolate: exchanger.extrapolate?.bind(exchanger),
      run: (point, timeStep) => this.advance(point, cold, timeStep),
      rest: (conditions, state, timeStep, fanOn) => stand(conditions, state, transient(timeStep), Number(fanOn)),
      defrost: (conditions, state, timeStep, near, coarse) => {
        const { method, power, speed } = defrost!;
        const step = transient(timeStep, power);
        if (!runsCompressor) {
          const gas = method === 'hot-gas' ? this.description.plantGas!() : undefined;
          return stand(conditions, state, step, Number(method === 'air'), gas);
        }
        const flowsAs = method === 'hot-gas' ? mode : mode === 'heating' ? 'cooling' : 'heating';
        const settings = this.settingsFor(conditions, speed ? speed / this.speeds.highest! : 1, flowsAs);
        const frosted = { ...settings[cold], state, transient: step, flowShare: 0 };
        // The other exchanger only boils the liquid here, and a quarter of its cells says as well how much heat that takes.
        const source = { ...settings[coldSideOf(flowsAs)], coarse: true };
        const point = this.solve(
          this.circuitFor(mode, 'defrostCircuit'),
          { ...settings, [coldSideOf(flowsAs)]: source, [cold]: frosted },
          near,
          coarse ? COARSE_TOLERANCE : STEP_TOLERANCE,
          cold,
        );
        const done = this.advance(point, cold, timeStep);
        return { ...done, electricity: done.electricity + count * (power ?? 0) * timeStep };
      },
    };
  }

  private warnOfLift({ envelopeMargin, condensingTemperature, evaporatingTemperature }: MachinePoint): void {
    if (envelopeMargin !== undefined || !(condensingTemperature! - evaporatingTemperature! < LEAST_LIFT)) return;
    this.context.warn(
      'LOW_LIFT',
      `it condenses less than ${LEAST_LIFT} K above where it evaporates, which few compressors and valves can do, so its COP is too high; give the compressor an envelope`,
    );
  }

  private circuitFor(mode: MachineMode, kind: 'circuit' | 'defrostCircuit'): Circuit {
    const circuit = this.circuits.get(mode + kind) ?? this.description[kind]!(mode);
    this.circuits.set(mode + kind, circuit);
    return circuit;
  }

  /** `flowsAs` is the mode whose direction the refrigerant takes. */
  private settingsFor(conditions: MachineConditions, speed: number, flowsAs: MachineMode): Settings {
    const { shares, highest } = this.speeds;
    const reverse = this.description.reverses(flowsAs);
    const side = (name: SideName): ExchangerConditions => {
      const { temperature, humidityRatio, pressure } = conditions[name];
      const { lowestFlow = 1 } = this.description.sides[name];
      const flowShare = shares[0]! < 1 ? interpolate([shares[0]!, 1], [lowestFlow, 1], speed) : 1;
      return { secondary: { temperature, humidityRatio, pressure }, flowShare, ...(reverse && { reverse }) };
    };
    return { speed, frequency: highest && speed * highest, indoor: side('indoor'), outdoor: side('outdoor') };
  }

  private solve(
    circuit: Circuit,
    settings: Settings,
    near: MachinePoint | undefined,
    tolerance?: number,
    frosts = circuit.roles.cold,
  ): MachinePoint {
    const known = near && this.origins.get(near);
    const last = known?.circuit === circuit ? known : undefined;
    const { state, transient } = settings[frosts];
    const time = state && (this.times.get(state) ?? 0) + (transient?.timeStep ?? 0);
    const solved = circuit.solve(settings, last && predict(last, { settings, time }), tolerance);
    this.origins.set(solved.point, {
      ...solved,
      ...trailOf({ settings, time, start: solved.start }, last),
      circuit,
      tolerance,
      evaporatorInlet: circuit.hardware(frosts)?.inlet(),
    });
    return solved.point;
  }

  /** Moves the frosted coil on under a solved point. Its side's heat is then the air's, and no longer the refrigerant's. */
  private advance(point: MachinePoint, cold: SideName, timeStep: number): MachineStep {
    const { circuit, settings, evaporatorInlet, indoorHeat, tolerance = 0 } = this.origins.get(point)!;
    const conditions = { ...settings[cold], tolerance: Math.max(tolerance, STEP_TOLERANCE) / 2 };
    const coil = circuit.placingErrors(
      () => circuit.hardware(cold)!.exchanger.advance!(evaporatorInlet, conditions, timeStep),
      circuit.roles[cold],
    );
    this.times.set(coil.state, (this.times.get(conditions.state!) ?? 0) + timeStep);
    const heats = { indoorHeat: indoorHeat * timeStep, outdoorHeat: point.outdoorHeat * timeStep };
    heats[`${cold}Heat`] += coil.heatToFluid - coil.heatFromAir + coil.heatUnrated;
    return { ...ledgerOf(coil), ...heats, electricity: point.power * timeStep, point };
  }
}

function ledgerOf({
  state,
  heatStored,
  waterFromAir,
  drained,
}: ExchangerStep): Pick<MachineStep, 'state' | 'heatStored' | 'waterFromAir' | 'drained'> {
  return { state, heatStored, waterFromAir, drained };
}
