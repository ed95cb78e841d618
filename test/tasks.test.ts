import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  createHost,
  definePlugin,
  defineSolver,
  defineTask,
  executorService,
  noSolution,
  Series,
  Table,
  t,
} from '@thermoloom/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { pack, unpack } from '../packages/core/src/execution/packing.ts';
import { folderWith, thermoloom } from './command.ts';

const PLUGIN = `import { appendFileSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';
import { definePlugin, defineSolver, defineTask, executorService, t } from '@thermoloom/core';

const boil = defineTask({
  id: 'lab/boil',
  summary: 'A test.',
  create({ fluid }, context) {
    const { dome } = context.fluid(fluid);
    return (T) => {
      appendFileSync('calls.txt', isMainThread ? 'main ' : 'thread ');
      return T === 1 ? new Promise(() => {}) : Float64Array.of(dome.dewPressure(T));
    };
  },
});
const solver = defineSolver({
  id: 'lab/curve',
  summary: 'A test.',
  inputs: t.object({ fluid: t.fluid() }),
  outputs: t.any(),
  run: (inputs, context) =>
    context.service(executorService).tasks(context, boil, inputs, { resume: true }, async (runner) =>
      (await runner.all([273.15, 1, 1000])).map(({ value, error }) => error?.code ?? Math.round(value[0])),
    ),
});
export default definePlugin({ name: 'lab', apiVersion: 1, provides: [boil, solver] });`;

it('runs tasks in threads, fails each alone, and resumes them', async () => {
  const workflow = 'thermoloom: 1\nplugins: [lab.ts]\nsteps: { a: { uses: lab/curve, with: { fluid: R290 } } }';
  const folder = folderWith({ 'lab.ts': PLUGIN, 'a.yaml': workflow });
  for (const _ of ['first', 'resumed']) {
    const run = await thermoloom(folder, 'run', 'a.yaml', '--json', '--out', 'out', '--jobs', '2');
    // CoolProp 7.1
    expect(run.json().steps.a.outputs).toEqual([474458, 'PLUGIN_FAILED', 'OUT_OF_LIMITS']);
    expect(readFileSync(join(folder, 'calls.txt'), 'utf8')).toBe('thread '.repeat(3));
  }
});

const halve = defineTask({
  id: 'lab/halve',
  summary: 'A test.',
  create: (_, context) => (x) => {
    if (x === 1) context.warn('OUT_OF_RANGE', 'odd');
    if (x < 0) throw noSolution('NO_SOLUTION', 'negative', { path: 'x', remedy: 'Change its sign.' });
    return x / 2;
  },
});
const hostOf = (work) => {
  const run = (_, context) => context.service(executorService).tasks(context, halve, null, {}, work);
  const solver = defineSolver({ id: 'lab/all', summary: 'A test.', inputs: t.object({}), outputs: t.any(), run });
  return createHost({ plugins: [definePlugin({ name: 'lab', apiVersion: 1, provides: [halve, solver] })] });
};

it('gives each item its own warnings and error', async () => {
  expect((await hostOf((runner) => runner.all([1, 4, -1])).solve('lab/all', {})).outputs).toMatchObject([
    { value: 0.5, warnings: [{ message: 'odd' }] },
    { value: 2, warnings: [] },
    { error: { code: 'NO_SOLUTION', path: 'x', remedy: 'Change its sign.' } },
  ]);
});

it('reports progress, and stops endless work at a signal', async () => {
  const controller = new AbortController();
  const host = hostOf(async (runner) => {
    for (;;) await runner.all([2]);
  });
  const onProgress = ({ done }) => done === 5 && setTimeout(() => controller.abort());
  await expect(host.solve('lab/all', {}, { signal: controller.signal, onProgress })).rejects.toMatchObject({
    code: 'CANCELLED',
  });
});

it('packs plain data without loss', () => {
  const values = fc.anything({
    withMap: true,
    withSet: true,
    key: fc.constantFrom('a', '~', 'value'),
    values: [fc.string(), fc.boolean(), fc.constant(null), fc.double().filter((x) => !Object.is(x, -0))],
  });
  fc.assert(
    fc.property(values, (value) => void expect(unpack(pack(value))).toEqual(value)),
    { seed: 1 },
  );
  const rich = [
    new Table([{ name: 'x', values: Float64Array.of(1, Number.NaN) }]),
    new Series([1, 2], [0, 5], true, 'load'),
    new Series([3]),
  ];
  expect(unpack(pack(rich))).toStrictEqual(rich);
});
