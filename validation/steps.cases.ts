// How far the headlines of a run through time move when its steps are halved.
import { createHost, isNoSolution } from '@thermoloom/core';
import correlations from '@thermoloom/plugin-correlations';
import cycle from '@thermoloom/plugin-cycle';
import fluids from '@thermoloom/plugin-fluids';
import geometries from '@thermoloom/plugin-geometries';
import hx from '@thermoloom/plugin-hx';
import system from '@thermoloom/plugin-system';
import type { Comparison, ValidationCase } from './case.ts';
import { randomColdRoom, randomFrostCycle, randomSeason } from './system/random.ts';

type Numbers = Record<string, number>;

interface Pair {
  readonly seed: number;
  readonly usual: Numbers;
  readonly halved: Numbers;
  /** Of the usual run's warnings. */
  readonly codes: readonly string[];
}

const GOAL = 1;
const SOURCE = 'the same made-up, seeded inputs with `stepScale: 0.5`. The rules for steps were chosen on other seeds.';
const host = createHost({ plugins: [fluids, correlations, geometries, hx, cycle, system] });

/** Without those in which ice builds up, which have no result. Those that do not converge are counted. */
async function pairsOf(
  solver: string,
  inputsOf: (seed: number) => object,
  first: number,
  count: number,
): Promise<[Pair[], Comparison]> {
  const pairs: Pair[] = [];
  let failed = 0;
  for (let seed = first; seed < first + count; seed++) {
    try {
      const { outputs: usual, warnings } = await host.solve<Numbers>(solver, inputsOf(seed));
      const { outputs: halved } = await host.solve<Numbers>(solver, { ...inputsOf(seed), stepScale: 0.5 });
      pairs.push({ seed, usual, halved, codes: warnings.map(({ code }) => code) });
    } catch (error) {
      if (!isNoSolution(error)) throw error;
      if (error.code !== 'ICE_BUILDS_UP') failed++;
    }
  }
  const name = `The share of all ${count} that end in an error other than ICE_BUILDS_UP`;
  return [pairs, { name, kind: 'calculated', source: SOURCE, error: (100 * failed) / count, unit: '%' }];
}

const showMiss = ({ seed, codes }: Pair): string =>
  `seed ${seed}, ${codes.includes('STEP_SENSITIVE') ? 'with' : 'without'} \`STEP_SENSITIVE\``;

function worstOf(name: string, pairs: readonly Pair[], keys: readonly string[]): Comparison {
  const changeOf = ({ usual, halved }: Pair): number =>
    100 * Math.max(...keys.map((key) => (usual[key] === halved[key] ? 0 : Math.abs(usual[key]! / halved[key]! - 1))));
  const over = pairs.filter((pair) => changeOf(pair) > GOAL);
  const misses = over.length > 0 ? ` (over ${GOAL} %: ${over.map(showMiss).join('; ')})` : '';
  const error = Math.max(...pairs.map(changeOf));
  return {
    name: `${name}: the worst of ${pairs.length}${misses}`,
    kind: 'calculated',
    source: SOURCE,
    error,
    goal: GOAL,
    unit: '%',
  };
}

async function frostCycles(): Promise<Comparison[]> {
  const [pairs, failures] = await pairsOf('system/frost-cycle', randomFrostCycle, 4001, 80);
  const keys = ['meanCapacity', 'meanPower', 'cop', 'capacityRatio', 'heatingTime', 'defrostTime', 'frostMass'];
  const leavesMuch = ({ codes }: Pair): boolean => codes.includes('FROST_LEFT');
  return [
    worstOf(
      'Any headline, where a defrost leaves under 5 % of the frost',
      pairs.filter((pair) => !leavesMuch(pair)),
      keys,
    ),
    worstOf('Any headline, where it leaves more', pairs.filter(leavesMuch), keys),
    failures,
  ];
}

async function coldRooms(): Promise<Comparison[]> {
  const [pairs, failures] = await pairsOf('system/cold-room', randomColdRoom, 3001, 40);
  const inKelvins = (key: string): Comparison => ({
    name: `\`${key}\`: the worst of ${pairs.length}`,
    kind: 'calculated',
    source: SOURCE,
    error: Math.max(...pairs.map(({ usual, halved }) => Math.abs(usual[key]! - halved[key]!))),
    unit: 'K',
  });
  return [
    worstOf('`energy`, `dailyEnergy` and `runFraction`', pairs, ['energy', 'dailyEnergy', 'runFraction']),
    worstOf('`defrosts`, `defrostEnergy` and `frostMelted`', pairs, ['defrosts', 'defrostEnergy', 'frostMelted']),
    inKelvins('meanTemperature'),
    inKelvins('highestTemperature'),
    failures,
  ];
}

async function seasons(): Promise<Comparison[]> {
  const [pairs, failures] = await pairsOf('system/season', randomSeason, 3001, 24);
  const ofLoad = ({ usual, halved }: Pair): number => Math.abs(usual.backupHeat! - halved.backupHeat!) / usual.load!;
  return [
    worstOf('`energy`, `seasonalCop` and `peakPower`', pairs, ['energy', 'seasonalCop', 'peakPower']),
    worstOf('`defrosts` and `frostPenalty`', pairs, ['defrosts', 'frostPenalty']),
    worstOf('`backupHeat`', pairs, ['backupHeat']),
    {
      name: `\`backupHeat\`, as a share of the load: the worst of ${pairs.length}`,
      kind: 'calculated',
      source: SOURCE,
      error: 100 * Math.max(...pairs.map(ofLoad)),
      unit: '%',
    },
    failures,
  ];
}

export default [
  { title: 'Frost cycles with half the step', run: frostCycles },
  { title: 'Cold rooms with half the step, over 36 hours', run: coldRooms },
  { title: 'Seasons with half the step, over two days', run: seasons },
] satisfies ValidationCase[];
