import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createHost } from '@thermoloom/core';
import { seededRandom, sumOf } from '@thermoloom/core/numerics';
import correlations from '@thermoloom/plugin-correlations';
import cycle from '@thermoloom/plugin-cycle';
import fluids from '@thermoloom/plugin-fluids';
import geometries from '@thermoloom/plugin-geometries';
import hx from '@thermoloom/plugin-hx';
import system from '@thermoloom/plugin-system';
import { parse } from 'yaml';
import { type Benchmark, BIN, bestCpuTimes, coldTime, formatSeconds, type Measurement } from './measure.ts';

type Hour = Record<'load' | 'capacity' | 'power' | 'backup', number>;

const host = createHost({ plugins: [fluids, correlations, geometries, hx, cycle, system] });
const { unit } = parse(readFileSync(new URL('../examples/system/heat-pump.yaml', import.meta.url), 'utf8')).parameters;
const ROOMS = { heating: { temperature: '20 C', wetBulb: '15 C' }, cooling: { temperature: '27 C', wetBulb: '19 C' } };
const RAW = {
  machine: unit,
  speed: '75 Hz',
  outdoor: { temperature: '2 C', relativeHumidity: '88 %' },
  indoor: ROOMS.heating,
};
const SEASON = {
  building: { conductance: '280 W/K', balanceTemperature: '16 C', coolingAbove: '22 C' },
  backup: { power: '6 kW' },
};
const CATALOGUE = {
  type: 'catalogue',
  heating: [-15, -7, 2, 7, 15].flatMap((t) =>
    [0.3, 0.6, 1].map((level) => ({
      outdoor: `${t} C`,
      level,
      capacity: `${level * (8 + 0.2 * t)} kW`,
      cop: 4.2 + 0.09 * t - level,
    })),
  ),
  cooling: [20, 35].flatMap((t) =>
    [0.3, 1].map((level) => ({
      outdoor: `${t} C`,
      level,
      capacity: `${level * (10 - 0.05 * t)} kW`,
      cop: 9 - 0.13 * t - level,
    })),
  ),
};

/** A made-up year in a damp continental climate: the seasons, the days, and weather that lasts some days. */
function makeYear(): Record<'celsius' | 'humidity', number>[] {
  const random = seededRandom(19);
  let [warmth, damp] = [0, 0];
  return Array.from({ length: 8760 }, (_, hour) => {
    warmth = 0.985 * warmth + 2.4 * (random() - 0.5);
    damp = 0.97 * damp + 0.08 * (random() - 0.5);
    const [season, day] = [Math.cos((2 * Math.PI * (hour - 400)) / 8760), Math.cos((2 * Math.PI * (hour - 3)) / 24)];
    const humidity = Math.min(Math.max(0.72 + 0.1 * season + 0.1 * day + damp, 0.2), 1);
    return {
      celsius: Number((9.5 - 10.5 * season - 3.5 * day + warmth).toFixed(1)),
      humidity: Number(humidity.toFixed(2)),
    };
  });
}

const year = makeYear();
const coldSolve = (): Promise<unknown> => host.solve('system/point', { ...RAW, mode: 'heating' });

function inSolves(name: string, seconds: number, solve: number, most: number): Measurement {
  const result = `${(seconds / solve).toFixed(0)} cold solves`;
  return {
    name,
    ours: formatSeconds(seconds),
    peer: `${formatSeconds(solve)} (a cold steady solve)`,
    result,
    target: `at most ${most}`,
    met: seconds <= most * solve,
  };
}

async function againstSolve(name: string, work: () => unknown, most: number): Promise<Measurement> {
  const fiveSolves = async (): Promise<void> => {
    for (let i = 0; i < 5; i++) await coldSolve();
  };
  const [seconds, five] = await bestCpuTimes([work, fiveSolves], 2, 1);
  return inSolves(name, seconds!, five! / 5, most);
}

function writeYear(folder: string, machine: object): string {
  const rows = year.map(({ celsius, humidity }, hour) => `${hour},${celsius},${Math.round(100 * humidity)}`);
  writeFileSync(join(folder, 'year.csv'), ['time [h],temperature [C],relativeHumidity [%]', ...rows].join('\n'));
  const steps = {
    weather: { uses: 'tables/read', with: { file: 'year.csv' } },
    year: { uses: 'system/season', with: { machine, weather: '$weather', ...SEASON } },
  };
  writeFileSync(join(folder, 'year.yaml'), JSON.stringify({ thermoloom: 1, steps }));
  return join(folder, 'year.yaml');
}

/** The whole command on one thread. A hook tells its processor time and peak memory as it exits. */
function runYear(folder: string): { seconds: number; megabytes: number; hours: Hour[] } {
  const usage = join(folder, 'usage.json');
  const hook = `import { writeFileSync } from 'node:fs'; process.on('exit', () => writeFileSync(${JSON.stringify(usage)}, JSON.stringify(process.resourceUsage())));`;
  const args = [
    '--import',
    `data:text/javascript,${encodeURIComponent(hook)}`,
    BIN,
    'run',
    writeYear(folder, unit),
    '--json',
    '--jobs',
    '1',
  ];
  const { steps } = JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 1 << 28 }));
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(readFileSync(usage, 'utf8'));
  return { seconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024, hours: steps.year.outputs.hours };
}

/** Each of 50 seeded hours is solved by itself for its load, as a frost cycle in heating. */
async function againstDirect(hours: readonly Hour[]): Promise<Measurement> {
  const random = seededRandom(50);
  const loaded = hours.flatMap(({ load }, i) => (load === 0 ? [] : [i]));
  const pairs: (readonly [ours: number, direct: number])[] = [];
  while (pairs.length < 50) {
    const i = loaded.splice(Math.floor(random() * loaded.length), 1)[0]!;
    const [{ load, power }, { celsius, humidity }] = [hours[i]!, year[i]!];
    const mode = load > 0 ? 'heating' : 'cooling';
    const inputs = {
      machine: unit,
      mode,
      load: Math.abs(load),
      indoor: ROOMS[mode],
      outdoor: { temperature: `${celsius} C`, relativeHumidity: humidity },
    };
    const { outputs } = await host.solve<Record<string, number>>(
      load > 0 ? 'system/frost-cycle' : 'system/point',
      inputs,
    );
    pairs.push([power, (outputs.meanPower ?? outputs.power!) + (load > 0 ? outputs.shortfall! : 0)]);
  }
  const error = sumOf(pairs, ([ours]) => ours) / sumOf(pairs, ([, direct]) => direct) - 1;
  const worst = Math.max(...pairs.map(([ours, direct]) => Math.abs(ours / direct - 1)));
  return {
    name: "That year's electricity in 50 seeded hours, against direct solves of them",
    ours: `${(100 * error).toFixed(2)} % in all`,
    result: `${(100 * worst).toFixed(1)} % in the worst hour`,
    target: 'within 1.5 % in all',
    met: Math.abs(error) <= 0.015,
  };
}

async function catalogueYear(folder: string): Promise<Measurement> {
  const [ours, list] = [await coldTime([BIN, 'run', writeYear(folder, CATALOGUE)]), await coldTime([BIN, 'list'])];
  return {
    name: 'A year with a catalogue machine, whole command',
    ours: formatSeconds(ours),
    peer: `${formatSeconds(list)} (\`thermoloom list\`)`,
    result: `${(ours / list).toFixed(1)} times as long`,
    target: 'at most 3 times as long',
    met: ours <= 3 * list,
  };
}

async function coldStore(): Promise<Measurement> {
  const workflow = fileURLToPath(new URL('../examples/system/ammonia-store.yaml', import.meta.url));
  return {
    name: 'The example ammonia store, two coolers through 36 hours with the check of its steps, whole command',
    ours: formatSeconds(await coldTime([BIN, 'run', workflow], 1)),
  };
}

export default {
  title: 'Whole machines',
  async run() {
    const folder = mkdtempSync(join(tmpdir(), 'thermoloom-bench-'));
    try {
      const catalogue = await catalogueYear(folder);
      // A solve that is still being compiled would flatter the first ratio.
      for (let i = 0; i < 40; i++) await coldSolve();
      const frost = await againstSolve(
        'A frost cycle of the example heat pump, at 2 °C and 88 %, in processor time',
        () => host.solve('system/frost-cycle', RAW),
        30,
      );
      const rating = await againstSolve(
        'Its full AHRI 210/240 rating',
        () => host.solve('system/ahri-210-240', { machine: unit }),
        80,
      );
      const [before] = await bestCpuTimes([coldSolve], 9, 0, 'median');
      const { seconds, megabytes, hours } = runYear(folder);
      const [after] = await bestCpuTimes([coldSolve], 9, 0, 'median');
      const memory = {
        name: 'Memory for that year, at the peak',
        ours: `${megabytes.toFixed(0)} MB`,
        target: 'at most 400 MB',
        met: megabytes <= 400,
      };
      const whole = inSolves(
        'Its year, hour by hour, heating with frost and cooling: the whole command on one thread',
        seconds,
        (before! + after!) / 2,
        800,
      );
      return [frost, rating, whole, memory, await againstDirect(hours), catalogue, await coldStore()];
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
} satisfies Benchmark;
