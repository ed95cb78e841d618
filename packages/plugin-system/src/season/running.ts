// How the machine meets each hour: directly if it is cheap to rate, and otherwise from tables of whole solves.
import {
  executorService,
  formatQuantity,
  isNoSolution,
  type Machine,
  type MachineMode,
  meetDemand,
  noSolution,
  type Operation,
  operate,
  type Performance,
  type StepContext,
  type TaskRunner,
  ThermoloomError,
} from '@thermoloom/core';
import { clamp, seededRandom, sumOf } from '@thermoloom/core/numerics';
import { percent } from '../frost/halving.ts';
import { type Factors, FrostMap, NO_FROST } from './frost-map.ts';
import type { Climate, Hour, Place } from './hours.ts';
import type { SeasonInputs } from './inputs.ts';
import { type Curve, PerformanceTable } from './table.ts';
import { type Direct, type Item, type Node, seasonTask } from './task.ts';

export type Running = Operation<Performance & Partial<Factors> & { readonly frostRate?: number }>;

export interface Run {
  /** For each hour: as it runs, and as it would with a coil that stays clean. */
  readonly operations: readonly Running[];
  readonly clean: readonly Running[];
  /** Of the electricity of the hours that were also solved directly. */
  readonly interpolationError: number | null;
}

/** Between the nodes of a table: in K, and in relative humidity or K. */
const SPACING: Readonly<Record<MachineMode | 'liquid', Place>> = {
  heating: [2.5, 0.2],
  cooling: [3, 0.5],
  liquid: [3, 4],
};
/** Frost takes about this much capacity, so its cycles are placed this much faster than the clean coil would run. */
const FROST_ALLOWANCE = 1.06;
const LARGEST_ERROR = 0.015;
const LOAD_TOLERANCE = 1e-9;
/** A season passes on what its frost cycles warn of. With each cycle's own figures, these would come once for each. */
const WITHOUT_FIGURES: Readonly<Record<string, string>> = {
  CYCLE_CREEPS: 'in some weather, the water on the coil still changes from one frost cycle to the next',
  STEP_SENSITIVE: 'in some weather, the frost cycle still moved by over 1 % when its steps were last halved',
  FROST_LEFT: 'in some weather, a defrost leaves over a twentieth of the frost',
};

const standing = (load: number, limitedBy: Running['limitedBy'] = null): Running => ({
  spells: [],
  capacity: 0,
  power: 0,
  runFraction: 0,
  shortfall: load,
  limitedBy,
});
const isIdle = ({ load, isCutOut }: Hour): boolean => load === 0 || isCutOut;
const isAlike = (a: Hour, b: Hour): boolean =>
  a.mode === b.mode && a.isCutOut === b.isCutOut && a.place[0] === b.place[0] && a.place[1] === b.place[1];

function runDirectly(machine: Machine, { hours, conditionsAt }: Climate): Run {
  const meet = (hour: Hour): Running => {
    if (isIdle(hour)) return standing(hour.load);
    try {
      return operate(machine, conditionsAt(hour.mode, hour.place), { load: hour.load });
    } catch (error) {
      if (isNoSolution(error)) return standing(hour.load, 'balance');
      throw error;
    }
  };
  // Weather is recorded to a tenth of a kelvin, so a year on a building's line has only some hundreds of different hours.
  const lastWithLoad = new Map<number, { hour: Hour; running: Running }>();
  const operations = hours.map((hour) => {
    const last = lastWithLoad.get(hour.load);
    if (last && isAlike(last.hour, hour)) return last.running;
    const running = meet(hour);
    lastWithLoad.set(hour.load, { hour, running });
    return running;
  });
  return { operations, clean: operations, interpolationError: null };
}

class TabulatedRun {
  private readonly machine: Machine;
  private readonly climate: Climate;
  private readonly runner: TaskRunner<Item, Node[] | Direct>;
  private readonly context: StepContext;
  private readonly tables: ReadonlyMap<MachineMode, PerformanceTable>;

  constructor(
    machine: Machine,
    climate: Climate,
    tables: ReadonlyMap<MachineMode, PerformanceTable>,
    runner: TabulatedRun['runner'],
    context: StepContext,
  ) {
    this.machine = machine;
    this.climate = climate;
    this.tables = tables;
    this.runner = runner;
    this.context = context;
  }

  async run({ frostCycles, verify }: SeasonInputs): Promise<Run> {
    const { hours } = this.climate;
    await this.fillTables();
    const clean = hours.map((hour) => this.meet(hour));
    const frost = await this.mapFrost(clean, frostCycles);
    const operations = frost
      ? hours.map((hour, i) => (hour.mode === 'heating' ? this.meet(hour, frost) : clean[i]!))
      : clean;
    return { operations, clean, interpolationError: await this.check(operations, verify) };
  }

  private async solve<Result>(items: readonly Item[]): Promise<Result[]> {
    const outcomes = items.length > 0 ? await this.runner.all(items) : [];
    return outcomes.map(({ value, error, warnings }, i) => {
      const item = items[i]!;
      if ('conditions' in item)
        for (const { code, message } of warnings) this.context.warn(code, WITHOUT_FIGURES[code] ?? message);
      if (!error) return value as Result;
      const where =
        'conditions' in item
          ? `at ${formatQuantity(item.conditions.outdoor.temperature, 'temperature')} outdoors, `
          : '';
      const { blame, code, message, path, remedy } = error;
      throw new ThermoloomError(blame, code, where + message, {
        path: path?.startsWith('machine') ? path : 'machine',
        remedy,
      });
    });
  }

  private async solveCycles(items: readonly Item[]): Promise<Direct[]> {
    const cycles = await this.solve<Direct>(items);
    for (const { closures } of cycles)
      for (const [name, closure] of Object.entries(closures)) this.context.balance(name, 1, 1 - closure);
    return cycles;
  }

  private async fillTables(): Promise<void> {
    const tables = [...this.tables.values()];
    const solved = await this.solve<Node[]>(tables.flatMap(({ lines }) => lines.map(({ nodes }) => ({ nodes }))));
    for (const table of tables) {
      const lines = solved.splice(0, table.lines.length);
      const nodes = lines.flat();
      if (nodes.every(({ refusal }) => refusal))
        throw noSolution('NO_SOLUTION', `the machine runs in none of this weather: ${nodes[0]!.refusal}`, {
          path: 'machine',
        });
      table.fill(lines);
    }
  }

  private curveAt(mode: MachineMode, place: Place): ReturnType<PerformanceTable['curveAt']> {
    return this.tables.get(mode)!.curveAt(place);
  }

  private meet(hour: Hour, frost?: FrostMap): Running {
    const { load, place } = hour;
    if (isIdle(hour)) return standing(load);
    const curve = this.curveAt(hour.mode, place);
    if (!('at' in curve)) return standing(load, curve.limitedBy);
    const rate = (speed: number): Running['spells'][number]['performance'] => {
      const { capacity, power, frostRate } = curve.at(speed);
      const factors = frost?.at({ place, speed, frostRate }) ?? NO_FROST;
      return { ...factors, frostRate, capacity: capacity * factors.capacityFactor, power: power * factors.powerFactor };
    };
    const operation = meetDemand(
      { speeds: curve.speeds, degradation: this.machine.degradation },
      { load },
      rate,
      LOAD_TOLERANCE,
    );
    const [own, allowed] = [this.machine.speeds.shares, curve.speeds.shares];
    const isHeldBack =
      (operation.shortfall > 0 && allowed.at(-1)! < 1 - 1e-6) ||
      (operation.runFraction < 1 && allowed[0]! > own[0]! + 1e-6);
    return isHeldBack ? { ...operation, limitedBy: curve.limitedBy ?? operation.limitedBy } : operation;
  }

  private async mapFrost(clean: readonly Running[], count: number): Promise<FrostMap | undefined> {
    const { machine, climate } = this;
    const frosting = clean.flatMap(({ spells, runFraction }, i) => {
      const { place, duration } = climate.hours[i]!;
      const allowance = machine.speeds.continuous && runFraction === 1 ? FROST_ALLOWANCE : 1;
      return spells.flatMap(({ speed, share, performance: { frostRate = 0, power } }) =>
        frostRate > 0 && share * duration > 0
          ? [{ place, frostRate, speed: Math.min(allowance * speed, 1), weight: share * power * duration }]
          : [],
      );
    });
    if (frosting.length === 0) return undefined;
    if (!machine.frosting!('heating')!.control) {
      this.context.warn(
        'FROST_NOT_SIMULATED',
        'the outdoor coil frosts in this weather, but the machine has no defrost, so it is taken to stay clean',
      );
      return undefined;
    }
    const map = new FrostMap(frosting);
    const chosen = map.choose(count).flatMap(({ place, speed: wanted }) => {
      const curve = this.curveAt('heating', place);
      if (!('at' in curve)) return [];
      const speed = nearestSpeed(curve, wanted);
      return [{ place, speed, frostRate: curve.at(speed).frostRate }];
    });
    const cycles = await this.solveCycles(
      chosen.map(({ place, speed }) => ({ conditions: climate.conditionsAt('heating', place), speed })),
    );
    if (cycles.length > 0) map.fit(cycles.map((cycle, i) => ({ ...cycle, ...chosen[i]! })));
    return map;
  }

  /** Solves seeded hours whole, at the speeds that the tables gave, and compares the electricity for the same heat. */
  private async check(operations: readonly Running[], count: number): Promise<number | null> {
    const { hours, conditionsAt } = this.climate;
    const random = seededRandom(1);
    const running = operations.flatMap(({ spells }, i) => (spells.length > 0 ? [i] : []));
    const picked = Array.from(
      { length: Math.min(count, running.length) },
      () => running.splice(Math.floor(random() * running.length), 1)[0]!,
    );
    const spells = picked.map((i) => ({
      hour: hours[i]!,
      ...operations[i]!.spells.reduce((a, b) => (a.share >= b.share ? a : b)),
    }));
    const direct = await this.solveCycles(
      spells.map(({ hour, speed }) => ({ conditions: conditionsAt(hour.mode, hour.place), speed })),
    );
    if (direct.length === 0) return null;
    const tabulated = sumOf(spells, ({ share, performance }) => share * performance.power);
    const error =
      tabulated /
        sumOf(
          spells,
          ({ share, performance }, i) => (share * performance.capacity * direct[i]!.power) / direct[i]!.capacity,
        ) -
      1;
    if (Math.abs(error) > LARGEST_ERROR)
      this.context.warn(
        'COARSE_INTERPOLATION',
        `the hours that were checked are ${percent(Math.abs(error))} off their direct solves: raise frostCycles`,
      );
    return error;
  }
}

function nearestSpeed({ speeds: { shares, continuous } }: Curve, wanted: number): number {
  return continuous
    ? clamp(wanted, shares[0]!, shares.at(-1)!)
    : shares.reduce((a, b) => (Math.abs(a - wanted) <= Math.abs(b - wanted) ? a : b));
}

export async function runSeason(
  machine: Machine,
  climate: Climate,
  inputs: SeasonInputs,
  context: StepContext,
): Promise<Run> {
  if (machine.cheap) return runDirectly(machine, climate);
  const tables = new Map<MachineMode, PerformanceTable>();
  for (const mode of machine.modes) {
    const places = climate.hours.flatMap((hour) => (hour.mode === mode && !isIdle(hour) ? [hour.place] : []));
    const spacing = SPACING[machine.media.outdoor === 'air' ? mode : 'liquid'];
    if (places.length > 0)
      tables.set(
        mode,
        new PerformanceTable(places, spacing, machine.speeds.continuous, (place) => climate.conditionsAt(mode, place)),
      );
  }
  const frosts = tables.has('heating') && machine.frosting?.('heating')?.control;
  const expected =
    sumOf([...tables.values()], ({ lines }) => lines.length) + (frosts ? inputs.frostCycles : 0) + inputs.verify;
  const shared = { machine: inputs.machine, stepScale: inputs.stepScale };
  return context
    .service(executorService)
    .tasks(context, seasonTask, shared, { expected, resume: true }, (runner) =>
      new TabulatedRun(machine, climate, tables, runner, context).run(inputs),
    );
}
