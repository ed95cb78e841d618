// The solves of a season, as items that any thread can take. Each builds its own machine, so that none depends on another.
import {
  allowedSpeeds,
  defineTask,
  isNoSolution,
  type Machine,
  type MachineConditions,
  type MachinePoint,
  type ModelContext,
  machinePoint,
  type Spec,
} from '@thermoloom/core';
import { type Cycle, meansOf, wholeOf } from '../frost/cycle.ts';
import { cleanState, cyclesOf, review } from '../frost/frosted.ts';

export interface Shared {
  readonly machine: Spec<Machine>;
  readonly stepScale: number;
}

/** With a clean coil. `frostRate` is in kg/s. */
export type Sample = Readonly<Record<'speed' | 'capacity' | 'power' | 'frostRate', number>>;

/** A machine in one condition, at each stage or across the speeds that it may run at. */
export interface Node {
  /** None where it cannot run. */
  readonly samples: readonly Sample[];
  readonly limitedBy: 'envelope' | 'balance' | null;
  /** Why it has no operating point at any speed. */
  readonly refusal?: string;
}

/** What frost does to a machine. */
export interface Factors {
  readonly capacityFactor: number;
  readonly powerFactor: number;
  /** For each second of running: the number of defrosts, and their electricity. */
  readonly defrosts: number;
  readonly defrostPower: number;
}

export const NO_FROST: Factors = { capacityFactor: 1, powerFactor: 1, defrosts: 0, defrostPower: 0 };

/** The means over a whole frost cycle. */
export interface Direct extends Factors {
  readonly capacity: number;
  readonly power: number;
  readonly closures: Readonly<Record<'energy' | 'water', number>>;
  /** With steps twice as long, if the steps were checked. */
  readonly coarser?: Factors;
}

export interface CycleItem {
  readonly conditions: MachineConditions;
  readonly speed: number;
  /** Scales the steps, on top of the season's scale. */
  readonly stride?: number;
}

export type Item = { readonly nodes: readonly MachineConditions[] } | CycleItem;

/** Where an inverter is sampled across its range: the Chebyshev points of a cubic. */
export const SPEED_NODES = [0, 0.25, 0.75, 1];
const TOLERANCE = 1e-4;
const FROST_PROBE = 60;
/** A coil whose refrigerant is warmer than this does not frost. */
const FROST_FREE = 278;

function solveNodes(machine: Machine, nodes: readonly MachineConditions[]): Node[] {
  const solved: MachinePoint[] = [];
  return nodes.map((conditions) => {
    const state = cleanState(machine, conditions);
    const frosting = conditions.mode === 'heating' ? machine.frosting?.('heating') : undefined;
    const own = new Map<number, MachinePoint>();
    const rate = (speed: number): MachinePoint => {
      const near = solved.reduce<MachinePoint | undefined>(
        (a, b) => (a && Math.abs(a.speed - speed) < Math.abs(b.speed - speed) ? a : b),
        undefined,
      );
      const point = own.get(speed) ?? machine.rate(conditions, speed, { near, state, tolerance: TOLERANCE });
      own.set(speed, point);
      solved.push(point);
      return point;
    };
    const sampleAt = (speed: number): Sample => {
      const point = rate(speed);
      const mayFrost = frosting && (point.evaporatingTemperature ?? 0) < FROST_FREE;
      return {
        speed,
        capacity: point.capacity,
        power: point.power,
        frostRate: mayFrost ? frosting.run(point, FROST_PROBE).state.frostMass / FROST_PROBE : 0,
      };
    };
    try {
      const { shares, continuous, limitedBy } = allowedSpeeds(machine.speeds, rate);
      if (shares.length === 0) return { samples: [], limitedBy };
      const nearest = (stage: number): number =>
        shares.reduce((a, b) => (Math.abs(a - stage) <= Math.abs(b - stage) ? a : b));
      const speeds = continuous
        ? SPEED_NODES.map((u) => (1 - u) * shares[0]! + u * shares[1]!)
        : machine.speeds.shares.map(nearest);
      return { samples: speeds.map(sampleAt), limitedBy };
    } catch (error) {
      if (!isNoSolution(error)) throw error;
      return { samples: [], limitedBy: 'balance', refusal: error.message };
    }
  });
}

function solveDirectly(
  machine: Machine,
  conditions: MachineConditions,
  speed: number,
  stepScale: number,
  context: ModelContext,
): Direct {
  const frosted = cyclesOf(machine, conditions, context, { stepScale })(speed);
  const { capacity, power, clean, cycle, coarser } = frosted;
  const closures = { energy: 0, water: 0 };
  const balance: ModelContext['balance'] = (name, a, b, scale = 0) => {
    closures[name as keyof typeof closures] = Math.abs(a - b) / Math.max(Math.abs(a), Math.abs(b), scale);
  };
  review(frosted, { warn: (code, message) => context.warn(code, message), balance }, 'in some weather, ');
  const factorsOf = (of: Cycle): Factors => {
    const whole = wholeOf(of);
    const means = meansOf(whole, conditions);
    return {
      capacityFactor: means.capacity / clean.capacity,
      powerFactor: means.power / clean.power,
      defrosts: 1 / whole.time,
      defrostPower: of.defrosting.electricity / whole.time,
    };
  };
  const factors = cycle ? factorsOf(cycle) : NO_FROST;
  return { capacity, power, ...factors, closures, ...(coarser && { coarser: factorsOf(coarser) }) };
}

export const seasonTask = defineTask({
  id: 'system/season-solves',
  summary: "A machine's steady points along a line of weather, or one whole frost cycle, for system/season.",
  create:
    ({ machine: spec, stepScale }: Shared, context) =>
    (item: Item): Node[] | Direct => {
      const machine = context.trial(() => context.create(machinePoint, spec));
      return 'nodes' in item
        ? solveNodes(machine, item.nodes)
        : solveDirectly(machine, item.conditions, item.speed, stepScale * (item.stride ?? 1), context);
    },
});
