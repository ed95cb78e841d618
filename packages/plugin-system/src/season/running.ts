// How the machine meets each hour: directly if it is cheap to rate, and otherwise from tables of whole solves.
import {
  executorService,
  isNoSolution,
  type Machine,
  type MachineMode,
  meetDemand,
  noSolution,
  type Operation,
  operate,
  type Performance,
  type StepContext,
} from '@thermoloom/core';
import { clamp, seededRandom, sumOf } from '@thermoloom/core/numerics';
import { percent, stillMoved } from '../frost/halving.ts';
import { FrostMap } from './frost-map.ts';
import type { Climate, Hour, Place } from './hours.ts';
import type { SeasonInputs } from './inputs.ts';
import { solveUntilSettled } from './passes.ts';
import { Solves } from './solves.ts';
import { type Curve, PerformanceTable } from './table.ts';
import { type Factors, NO_FROST, seasonTask } from './task.ts';
import { accountsOf, totalsOf } from './totals.ts';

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
  private readonly solves: Solves;
  private readonly context: StepContext;
  private readonly tables: ReadonlyMap<MachineMode, PerformanceTable>;

  constructor(
    machine: Machine,
    climate: Climate,
    tables: ReadonlyMap<MachineMode, PerformanceTable>,
    solves: Solves,
    context: StepContext,
  ) {
    this.machine = machine;
    this.climate = climate;
    this.tables = tables;
    this.solves = solves;
    this.context = context;
  }

  async run(inputs: SeasonInputs): Promise<Run> {
    await this.fillTables();
    const clean = this.climate.hours.map((hour) => this.meet(hour));
    const map = this.mapFrost(clean);
    const { operations, stride } = map ? await this.runFrosted(map, clean, inputs) : { operations: clean, stride: 1 };
    return { operations, clean, interpolationError: await this.check(operations, inputs.verify, stride) };
  }

  private async fillTables(): Promise<void> {
    const tables = [...this.tables.values()];
    const solved = await this.solves.nodes(tables.flatMap(({ lines }) => lines.map(({ nodes }) => ({ nodes }))));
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

  private mapFrost(clean: readonly Running[]): FrostMap | undefined {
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
    return new FrostMap(frosting);
  }

  private async runFrosted(
    map: FrostMap,
    clean: readonly Running[],
    inputs: SeasonInputs,
  ): Promise<{ operations: readonly Running[]; stride: number }> {
    const { hours, conditionsAt } = this.climate;
    const chosen = map.choose(inputs.frostCycles).flatMap(({ place, speed: wanted }) => {
      const curve = this.curveAt('heating', place);
      if (!('at' in curve)) return [];
      const speed = nearestSpeed(curve, wanted);
      return [{ place, speed, frostRate: curve.at(speed).frostRate }];
    });
    const meetWith = (cycles: readonly Factors[]): Running[] => {
      if (cycles.length > 0) map.fit(cycles.map((cycle, i) => ({ ...cycle, ...chosen[i]! })));
      return hours.map((hour, i) => (hour.mode === 'heating' ? this.meet(hour, map) : clean[i]!));
    };
    const { cycles, stride, operations, unsettledBy } = await solveUntilSettled({
      solve: (stride) =>
        this.solves.cycles(
          chosen.map(({ place, speed }) => ({ conditions: conditionsAt('heating', place), speed, stride })),
        ),
      meetWith,
      totalsOf: (operations) => totalsOf(accountsOf(hours, { operations, clean }, inputs), inputs),
    });
    this.solves.keep(cycles);
    if (unsettledBy) this.context.warn('STEP_SENSITIVE', stillMoved('a total of the season', unsettledBy));
    return { operations, stride };
  }

  /** Solves seeded hours whole, at the speeds that the tables gave, and compares the electricity for the same heat. */
  private async check(operations: readonly Running[], count: number, stride: number): Promise<number | null> {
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
    const direct = this.solves.keep(
      await this.solves.cycles(
        spells.map(({ hour, speed }) => ({ conditions: conditionsAt(hour.mode, hour.place), speed, stride })),
      ),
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
      new TabulatedRun(machine, climate, tables, new Solves(runner, context), context).run(inputs),
    );
}
