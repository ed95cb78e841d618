import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { hasChromium } from '../chromium.ts';
import { EXAMPLES, thermoloom } from '../command.ts';
import { openFolder, PROPANE, soon, useBrowser } from './driver.ts';

// Propane's dew pressure is 474.46 kPa at 0 °C and 636.60 kPa at 10 °C, and R134a's is 292.80 kPa at 0 °C (CoolProp 7.1).
describe.skipIf(!hasChromium)('thermoloom open', () => {
  const visit = useBrowser();
  const onFile = async (text = PROPANE, more = {}) => {
    const opened = await openFolder({ 'a.yaml': text, ...more }, 'a.yaml');
    return {
      ...opened,
      ...(await visit(opened.url)),
      onDisk: () => readFileSync(join(opened.folder, 'a.yaml'), 'utf8'),
    };
  };

  it('gives a newcomer a result in one click, and saves the example with its data', async () => {
    const { url, folder } = await openFolder();
    const { page, state, button } = await visit(url);
    await page
      .getByRole('region', { name: 'Start here' })
      .getByRole('link', { name: /defrost/ })
      .click();
    await state('current');
    await page.locator('.live svg').first().waitFor();
    await button('Save').click();
    await page.getByRole('dialog').getByRole('button', { name: 'Save' }).click();
    await page.getByText('Saved defrost-hot-gas.yaml').waitFor();
    expect(await thermoloom(folder, 'check', 'defrost-hot-gas.yaml')).toMatchObject({ status: 0 });
  });

  it('keeps form and text in step, with their comments and one history', async () => {
    const { page, field, result, yaml, tab, button, state } = await onFile();
    expect(await result('p')).toBe('474.5 kPa');
    await page.getByRole('slider', { name: 'cold' }).fill('10');
    expect(await result('p')).toBe('636.6 kPa');
    await page.getByRole('radio', { name: 'I-P' }).check();
    expect(await result('p')).toBe('92.33 psia');
    await page.getByRole('radio', { name: 'SI' }).check();
    await page.getByLabel('Name of cold').fill('evaporating');
    await page.keyboard.press('Enter');
    expect(await yaml()).toBe(PROPANE.replace('cold: 0 C', 'evaporating: 10 C').replace('$cold', '$evaporating'));

    await tab('YAML');
    await page.getByText('10 C', { exact: true }).click();
    await page.keyboard.press('Home');
    await page.keyboard.press('Shift+End');
    await page.keyboard.insertText('evaporating: 0 m');
    await state('faulty');
    expect(await page.locator('.results').innerText()).toMatch(/not a unit of temperature.*Write it in.*not current/is);
    expect(await page.locator('.cm-lintRange-error').innerText()).toBe('0 m');
    await tab('Form');
    await page.locator('[data-path="parameters.evaporating"] .fault').waitFor();
    for (const _ of [1, 2, 3]) await page.keyboard.press('Control+z');
    expect([await yaml(), await field('parameters.cold').inputValue(), await button('Undo').isDisabled()]).toEqual([
      PROPANE,
      '0',
      true,
    ]);

    await field('steps.gas.with.fluid').fill('r134');
    await page.keyboard.press('Enter');
    expect(await result('p')).toBe('292.8 kPa');
  });

  it('builds a workflow from nothing: a step, an either-or choice, a sweep, a pinned run and exports', async () => {
    const { page, field, result, yaml, menu, saved, button, state } = await onFile('thermoloom: 1\nsteps: {}\n');
    await page.getByLabel('Add a step').fill('cycle/single-stage');
    await page.getByRole('option').first().click();
    await field('steps.singleStage.with.compressor.isentropicEfficiency').waitFor();
    const before = await result('cop');
    await button('Pin').click();
    const condenser = page.locator('[data-path="steps.singleStage.with.condenser"]');
    await condenser.getByLabel(/^Give one of.*Dew temperature/).selectOption('bubbleTemperature');
    await state('faulty');
    await field('steps.singleStage.with.condenser.bubbleTemperature').fill('55');
    expect(Number(await result('cop'))).toBeLessThan(Number(before));
    expect(await page.getByRole('region', { name: 'Pinned runs' }).innerText()).toMatch(
      /bubbleTemperature\s+–\s+55 C.*COP\s+[\d.]+\s+−\d+ %/s,
    );

    await menu('Actions for Bubble temperature', 'Sweep');
    await page.getByLabel('Points').fill('4');
    await button('Add the sweep').click();
    await page
      .getByRole('img', { name: /^cop against/ })
      .locator('svg')
      .waitFor();
    expect(
      String(await saved(() => button('CSV').click()))
        .trim()
        .split('\n'),
    ).toHaveLength(5);
    expect(String(await saved(() => page.getByLabel(/^Save as SVG: cop/).click()))).toMatch(/^<svg/);
    expect(String(await saved(() => menu('Export', 'Report')))).toContain('cop against');
    expect(String(await saved(() => menu('Export', 'Workbook')))).toMatch(/^PK/);
    await menu('Actions for sweep', 'Remove step');
    const { steps, parameters } = parse(await yaml());
    expect([Object.keys(steps), Object.values(parameters)]).toEqual([['singleStage'], ['55 C']]);
  });

  it('completes keys, ids and references in the YAML, and explains a key on hover', async () => {
    const { page, tab, state, yaml } = await onFile();
    await state('current');
    await tab('YAML');
    await page.getByText('quality', { exact: true }).hover();
    expect(await page.locator('.hover').innerText()).toMatch(/quality.*at most 100 %/s);
    const complete = async (typed, offered) => {
      await page.keyboard.type(typed);
      await page.getByRole('option', { name: offered }).first().click();
    };
    await page.locator('.key', { hasText: 'quality' }).click();
    await page.keyboard.press('End');
    await page.keyboard.insertText('\n  air:\n    uses: ');
    await complete('fluids/mo', 'fluids/moist-air');
    await page.keyboard.insertText('\n    with:\n      ');
    await complete('wetB', 'wetBulb');
    await complete('$gas.temp', '$gas.temperature');
    expect(parse(await yaml()).steps.air).toEqual({ uses: 'fluids/moist-air', with: { wetBulb: '$gas.temperature' } });
  });

  it('lays circuits by mouse and keyboard, shows what is missing, and shapes the air', async () => {
    const text = readFileSync(join(EXAMPLES, 'coil-uneven-air.yaml'), 'utf8')
      .replace(/tubesPerRow: \d+/, 'tubesPerRow: 3')
      .replace(/ +- - \[.*?(?= +tube:)/s, '          1\n')
      .split('\nchecks:')[0];
    const { page, tab, state, button, yaml } = await onFile(text);
    await tab('Circuits');
    await button('Clear').click();
    const tube = (key) => page.locator(`[data-tube="${key}"]`);
    await tube('2,1').hover();
    await page.mouse.down();
    for (const key of ['2,2', '1,2', '1,1']) await tube(key).hover();
    await page.mouse.up();
    await state('faulty');
    await page.getByText('2 tubes still to lay').waitFor();
    expect([await page.locator('.notice.error').count(), await page.locator('.results').innerText()]).toEqual([
      0,
      expect.stringContaining('2 tubes are in none'),
    ]);
    await page.getByRole('radio', { name: 'Split' }).check();
    await tube('2,2').click();
    await tube('2,3').click();
    for (const key of ['ArrowLeft', 'Enter']) await page.keyboard.press(key);
    await page.getByRole('radio', { name: 'Merge' }).check();
    await tube('1,3').click();
    await tube('1,1').click();
    await page.getByRole('slider', { name: /strip 3/ }).press('ArrowUp');
    await state('current');
    const edited = await yaml();
    const { geometry, air } = parse(edited).steps.rating.with;
    expect(geometry.circuits).toEqual([
      [
        [2, 1],
        [2, 2],
        {
          parallel: [
            [[1, 2]],
            [
              [2, 3],
              [1, 3],
            ],
          ],
        },
        [1, 1],
      ],
    ]);
    expect([air.velocityMap[2], edited.match(/#.*/g)]).toEqual(['1.5 m/s', text.match(/#.*/g)]);
    expect(await tube('1,1').getAttribute('aria-label')).toMatch(/circuit 1, out, [\d.]+ °C/);
  });

  it.each([
    ['by itself', 'coil-uneven-air.yaml', 'rating.duty', (text) => text.split('\nchecks:')[0]],
    [
      'in a network',
      'cycle-split-unit.yaml',
      'unit.capacity',
      (text) =>
        text
          .split('\n  charges:')[0]
          .replace('tubesPerRow: 12', 'tubesPerRow: 4')
          .replace('750 mm', '2 m')
          .replace('circuits: 3', 'circuits: 6'),
    ],
  ])(
    'finds better circuits for a coil %s',
    async (_, example, goal, shorten) => {
      const text = `${shorten(readFileSync(join(EXAMPLES, example), 'utf8'))}\noutputs: { goal: $${goal} }\n`;
      const { page, tab, button, result, state } = await onFile(text);
      const before = Number.parseFloat(await result('goal'));
      await tab('Circuits');
      if (goal.startsWith('unit')) await page.getByLabel('Coil', { exact: true }).selectOption('unit › evaporator');
      await button('Find better circuits').click();
      await page.getByText('These are the best circuits found').waitFor({ timeout: 200_000 });
      await state('current');
      expect(Number.parseFloat(await result('goal'))).toBeGreaterThan(before);
    },
    240_000,
  );

  it("marks a coil's drawing as outdated while it is out of view, and redraws it when it is in view", async () => {
    const { page, field, state } = await onFile(
      readFileSync(join(EXAMPLES, 'cycle-split-unit.yaml'), 'utf8').split('\n  charges:')[0],
    );
    await state('current');
    const drawing = page.locator('.drawn').last();
    const before = await drawing.innerHTML();
    await field('parameters.indoor').fill('22');
    await page.locator('.drawn.outdated').last().waitFor();
    await drawing.scrollIntoViewIfNeeded();
    await soon(() => drawing.getAttribute('class')).not.toContain('outdated');
    expect(await drawing.innerHTML()).not.toBe(before);
  });

  it('draws a network with its states and chart, and opens the form of a part', async () => {
    const { page, tab } = await onFile(readFileSync(join(EXAMPLES, 'cycle-two-stage.yaml'), 'utf8'));
    await tab('Diagram');
    await page.locator('.diagram .live svg').first().waitFor();
    expect(await page.locator('.network').textContent()).toMatch(/°C.*kPa.*x = 0\.\d/);
    await page.getByRole('button', { name: 'Open the form of condenser' }).locator('rect').click();
    await soon(() => page.evaluate(() => document.activeElement.closest('[data-path]')?.dataset.path)).toMatch(
      /components\.condenser$/,
    );
  });

  it('shows the progress of a long run, stops it, and cancels it for an edit', async () => {
    const long = PROPANE.replace(
      'outputs:',
      '  map: { uses: study/sweep, with: { vary: { cold: { from: 0 C, to: 9 C, points: 4000000 } }, collect: { p: $gas.pressure } } }\noutputs:',
    );
    const { page, button, state, menu, result } = await onFile(long);
    await page.getByText(/map: \d+ of 4000000/).waitFor();
    await button('Stop').click();
    await state('stopped');
    await button('Run').click();
    await page.getByText(/map: \d+ of 4000000/).waitFor();
    await menu('Actions for map', 'Remove step');
    expect(await result('p')).toBe('474.5 kPa');
  });

  it('follows the disk, never overwrites a change in silence, and keeps unsaved work', async () => {
    const { page, folder, field, result, button, onDisk } = await onFile();
    const change = (from, to) =>
      writeFileSync(join(folder, 'a.yaml'), PROPANE.replace(from, to).replaceAll('\n', '\r\n'));
    await result('p');
    change('R290', 'R134a');
    await soon(() => result('p')).toBe('292.8 kPa');
    await field('parameters.cold').fill('10');
    await page.reload();
    expect(await field('parameters.cold').inputValue()).toBe('10');
    change('Propane', 'Theirs');
    await page.keyboard.press('Control+s');
    await button('Overwrite it with mine').waitFor();
    expect(onDisk()).toContain('Theirs');
    await button('Overwrite it with mine').click();
    await page.getByText('Saved a.yaml').waitFor();
    expect(onDisk()).toBe(PROPANE.replace('R290', 'R134a').replace('0 C', '10 C').replaceAll('\n', '\r\n'));
  });

  it.each(['answered', 'unanswered'])('keeps work done after the server stops, its last save %s', async (save) => {
    const { page, folder, field, result, onDisk, server, url } = await onFile();
    await field('parameters.cold').fill('10');
    expect(await result('p')).toBe('636.6 kPa');
    // The file is written, but the page hears neither the answer nor that the disk has changed.
    // It is cut off inside the page, since a request can slip past a route that has only just been set.
    if (save === 'unanswered')
      await page.evaluate(() => {
        const send = window.fetch;
        window.fetch = async (address, init) => {
          if (!/api\/(file|folder)/.test(address)) return send(address, init);
          if (init?.method === 'PUT') await send(address, init);
          throw new TypeError('Failed to fetch');
        };
      });
    await page.keyboard.press('Control+s');
    await page.getByText(save === 'answered' ? 'Saved a.yaml' : /^The connection .* is lost/).waitFor();
    expect(onDisk()).toContain('cold: 10 C');
    server.child.kill('SIGKILL');
    await page.getByText('The server has stopped').waitFor();
    await field('parameters.cold').fill('0');
    await page.goto((await openFolder({}, 'a.yaml', { folder, port: Number(new URL(url).port) })).url);
    expect(await result('p')).toBe('474.5 kPa');
  });

  it("takes a dropped log and a team's plugin, whose solver gets a form, and keeps their text as text", async () => {
    const hostile = '<img src=x onerror=alert(1)>';
    const plugin = `import { definePlugin, defineSolver, t } from '@thermoloom/core';
const words = ${JSON.stringify(hostile)};
const run = ({ side }, context) => {
  context.warn('OUT_OF_RANGE', words);
  context.charts(() => [
    { type: 'bars', title: words, value: { label: words, kind: 'area' }, bars: [{ name: words, value: 1 }] },
    { type: 'drawing', title: words, figures: [{ shape: 'circle', centre: [0, 0], radius: 1, name: words }, { shape: 'text', at: [0, 0], text: words }] },
  ]);
  return { area: side * side };
};
const square = defineSolver({ id: 'lab/square', summary: words, inputs: t.object({ side: t.positive('length', words) }), outputs: t.object({ area: t.headline('area', words) }), run });
export default definePlugin({ name: 'lab', apiVersion: 1, provides: [square] });`;
    const { page, drop, button, field, result, state } = await onFile(`thermoloom: 1\ntitle: ${hostile}\nsteps: {}\n`);
    await state('current');
    await drop({ 'lab.ts': plugin });
    await button('Load').click();
    await page.getByLabel('Add a step').fill('lab/');
    await page.getByRole('option', { name: 'lab/square' }).click();
    await field('steps.square.with.side').fill('3000');
    expect(await result('area')).toBe('9 m²');
    await page.locator('.live').hover({ position: { x: 300, y: 22 } });
    await drop({ 'rig.csv': `T [C],${hostile}\n35,${hostile}\n` });
    await page.getByRole('region', { name: 'Table rig' }).getByRole('cell', { name: hostile }).waitFor();
    expect(await page.locator('img').count()).toBe(0);
  });

  it('refuses what is past a limit as the command does, and stays alive', async () => {
    const deep = `${PROPANE}checks: ${'['.repeat(5000)}\n`;
    const { page, folder, state, drop, result } = await onFile(deep, { 'big.yaml': '#'.repeat(1_000_001) });
    const refusalOf = async (file) =>
      (await thermoloom(folder, 'run', file, '--json')).json().errors[0].message.slice(1);
    await state('faulty');
    expect(await page.locator('.faults').innerText()).toContain(await refusalOf('a.yaml'));
    await drop({ 'big.yaml': '#'.repeat(1_000_001) });
    await page.getByText(await refusalOf('big.yaml')).waitFor();
    await drop({ 'b.yaml': PROPANE });
    expect(await result('p')).toBe('474.5 kPa');
  });

  it.each([
    ['light', 1024],
    ['dark', 1920],
  ])('has no serious finding of axe-core in %s, and fits %i px', async (colorScheme, width) => {
    const { url } = await openFolder({ 'a.yaml': PROPANE });
    const { page, tab, state, seriousFindings } = await visit(url, { colorScheme, viewport: { width, height: 768 } });
    await page.getByRole('searchbox').fill('car air');
    expect(await seriousFindings()).toEqual([]);
    await page
      .getByRole('link', { name: /car air conditioner/i })
      .first()
      .press('Enter');
    await state('current');
    for (const [name, mark] of [
      ['Form', '.group'],
      ['YAML', '.cm-line'],
      ['Circuits', '.tube'],
      ['Diagram', '.part'],
    ]) {
      await tab(name);
      await page.locator(mark).first().waitFor();
      expect([name, await seriousFindings(), await page.evaluate(() => document.documentElement.scrollWidth)]).toEqual([
        name,
        [],
        width,
      ]);
    }
  });
});
