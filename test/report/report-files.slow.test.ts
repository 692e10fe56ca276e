import { gunzipSync } from 'node:zlib';
import { describe, expect, it, vi } from 'vitest';
import { formatMetric } from '../../src/estimate/describe.ts';
import { fromColumns } from '../../src/report/page/columns.ts';
import { reportPage } from '../../src/report/page/page.ts';
import { viewsOf } from '../../src/report/page/views.ts';
import { reportFiles } from '../../src/report/report-files.ts';
import { tabulate } from '../../src/report/tabulate.ts';
import { HOSTILE, hostileRun, smallRun } from './runs.ts';

const markupOf = (page) => page.slice(0, page.indexOf('<script'));
const textOf = (page) =>
  markupOf(page)
    .replace(/<style>.*?<\/style>|<[^>]*>/gs, ' ')
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .replace(/\s+/g, ' ');
const chartsOf = (files) => Object.keys(files).flatMap((name) => /^charts\/(.*)\.vl\.json$/.exec(name)?.[1] ?? []);

function rowsOf(page) {
  const { key, columns } = JSON.parse(gunzipSync(Buffer.from(/id="data">([^<]*)/.exec(page)[1], 'base64')));
  return fromColumns(key, columns);
}

function pageOf(run) {
  const { key, rows } = tabulate(run);
  return reportPage(run, key, rows, viewsOf(run, key, rows), Promise.resolve({}));
}

/** The files of a run, which must draw without a complaint from Vega and show no missing number. */
async function soundFiles(run) {
  const complaints = [vi.spyOn(console, 'warn'), vi.spyOn(console, 'error')];
  const files = await reportFiles(run);
  for (const spy of complaints) expect(spy).not.toHaveBeenCalled();
  vi.restoreAllMocks();
  for (const text of [markupOf(files['report.html']), ...chartsOf(files).map((name) => files[`charts/${name}.svg`])])
    expect(text).not.toMatch(/NaN|Infinity|undefined|\[object/);
  return files;
}

describe('a report', async () => {
  const run = await smallRun();
  const files = await soundFiles(run);

  it('has each chart as SVG, PNG and Vega-Lite JSON', () => {
    const pareto = ['sqnr', 'area', 'throughput'].map((metric) => `pareto-energy-${metric}`);
    expect(chartsOf(files)).toEqual([...pareto, 'parallel', 'breakdown', 'comparison', 'accuracy']);
    for (const name of chartsOf(files)) {
      expect(Buffer.from(files[`charts/${name}.png`]).toString('latin1', 1, 4)).toBe('PNG');
      expect(JSON.parse(files[`charts/${name}.vl.json`]).$schema).toContain('vega-lite');
    }
  });

  it("draws each group's design, in the page and as SVG", () => {
    for (const name of ['design-1', 'timing-1', 'design-2', 'timing-2'])
      expect(files['report.html']).toContain(files[`charts/${name}.svg`]);
  });

  it('opens with the constraint, the named designs, one verdict and the warnings', () => {
    const [answer] = textOf(files['report.html']).split('The trade-offs');
    const { metrics, simulated } = run.front[run.groups[1].picks.smallest];
    const accuracy = [metrics.sqnr, simulated.sqnr].map((sqnr) => formatMetric('sqnr', sqnr, 3)).join(' ');
    for (const text of ['sqnr >= 22 dB', accuracy, ...run.warnings]) expect(answer).toContain(text);
    expect(answer.match(/(Digital|Analog) wins|Open for/g)).toEqual(['Digital wins']);
    for (const { comparison } of run.groups) expect(textOf(files['report.html'])).toContain(comparison.verdict);
  });

  it('lists every model value with its source, set and assumed ones first', async () => {
    const changed = await smallRun({ set: { 'integrators.power': '15uW,30uW' }, verify: 0 });
    const text = textOf(await pageOf(changed)).split('Assumptions')[1];
    for (const { path, source } of changed.models.flatMap(({ parameters }) => parameters)) {
      expect(text).toContain(path);
      expect(text).toContain(source.replace(/\s+/g, ' '));
    }
    expect(text).toMatch(/Set by this study 1 value.*swept: 15uW, 30uW.*Assumed \d+ values.*Published \d+ values/);
  });

  it('labels the modelled FFT, its error and carried figures on a Pareto chart', () => {
    const svg = files['charts/pareto-energy-sqnr.svg'];
    for (const label of [
      'Modelled digital, 22nm',
      'Digital, over the calibrations',
      'Carried from another size',
      'Liu 2019',
    ])
      expect(svg).toContain(`>${label}<`);
  });

  it('forbids the network', () => {
    expect(files['report.html']).toContain(`http-equiv="Content-Security-Policy" content="default-src 'none';`);
    expect(markupOf(files['report.html'])).not.toMatch(/ src=|url\(http|@import/);
  });

  it('is the same from a stored run, whatever time the sweep took', async () => {
    const again = await reportFiles({ ...JSON.parse(JSON.stringify(run)), seconds: 99 });
    for (const name of Object.keys(files))
      expect(Buffer.from(again[name]).equals(Buffer.from(files[name])), name).toBe(true);
  });

  /** Figures that never repeat, which pack far worse than those of a real sweep. */
  function withFrontOf(count) {
    let state = 1;
    const random = () => {
      state = (state * 48271) % 2147483647;
      return state / 2147483647;
    };
    const scattered = (figures) =>
      Object.fromEntries(Object.entries(figures).map(([name, value]) => [name, value * 2 ** random()]));
    const more = Array.from({ length: count - run.front.length }, (_, i) => {
      const { design, group, metrics, energy, area } = run.front[i % run.front.length];
      return {
        design,
        group,
        names: [],
        metrics: { ...scattered(metrics), conversions: 1024 },
        energy: scattered(energy),
        area: scattered(area),
      };
    });
    return { ...run, front: [...run.front, ...more], evaluated: 1_000_000, sampleRate: 0.004 };
  }

  it.each([
    [10_000, true],
    [70_000, false],
  ])('keeps a front of %i designs under 5 MB, and says what it thinned', async (count, withBreakdowns) => {
    const page = await pageOf(withFrontOf(count));
    const front = rowsOf(page).filter(({ status }) => status === 'front');
    expect(Buffer.byteLength(page)).toBeLessThan(5e6);
    expect(front.length).toBe(count);
    expect(front.at(-1).energy.length > 0).toBe(withBreakdowns);
    expect(front[run.groups[0].picks.fastest].energy.length).toBeGreaterThan(0);
    expect(textOf(page)).toContain(`an even random sample of ${run.others.length}, each kept with a chance of 0.4%`);
    expect(textOf(page).includes('only named and simulated designs keep their breakdowns')).toBe(!withBreakdowns);
  });
});

describe('an unusual study', () => {
  it('with nothing feasible opens with the diagnosis', async () => {
    const run = await smallRun({ where: 'sqnr > 90 dB', objectives: 'energy,sqnr' });
    const files = await soundFiles(run);
    expect(textOf(files['report.html'])).toContain(`Nothing is feasible ${run.diagnosis[0]}`);
    expect(chartsOf(files)).toEqual(['pareto-energy-sqnr']);
  });

  it('of one design, not simulated, has no parallel coordinates and no accuracy chart', async () => {
    const one = { node: '40nm', factors: '16x16', lanes: 4, adc: 'ramp', adcBits: 8, objectives: 'sqnr', verify: 0 };
    const files = await soundFiles(await smallRun(one));
    expect(chartsOf(files)).toEqual(['pareto-energy-sqnr', 'breakdown', 'comparison']);
    expect(textOf(files['report.html'])).toContain('nothing was simulated');
    expect(files['charts/pareto-energy-sqnr.svg']).toContain(
      '>best balanced, lowest energy, smallest, fastest, most accurate<',
    );
  });

  it('of a matrix layer has its own objectives and no digital rows', async () => {
    const layer = { size: undefined, lanes: undefined, maxStages: undefined, matrix: '64x32', where: 'none' };
    const files = await soundFiles(await smallRun({ ...layer, objectives: 'latency,leakage' }));
    expect(chartsOf(files)).toContain('pareto-latency-leakage');
    expect(textOf(files['report.html']) + files['charts/pareto-latency-leakage.svg']).not.toMatch(
      /gainst digital|Modelled dig/,
    );
  });

  it('of prime and 2D sizes charts each size apart', async () => {
    const files = await soundFiles(
      await smallRun({ size: '61,16x16', lanes: 4, objectives: 'energy,area', verify: 0 }),
    );
    expect(files['charts/pareto-energy-area-1.svg']).toContain('size 61');
    expect(files['charts/pareto-energy-area-2.svg']).toContain('size 16x16');
    expect(files['report.html']).toContain('<option>16x16: 40nm, sonos; 22nm, sonos</option>');
  });

  it('keeps hostile names as text', async () => {
    const files = await soundFiles(await hostileRun());
    const page = files['report.html'];
    expect(textOf(page)).toContain(HOSTILE);
    expect(page.match(/<\/script/gi).length).toBe(5);
    for (const text of [markupOf(page), ...chartsOf(files).map((name) => files[`charts/${name}.svg`])])
      expect(text).not.toMatch(/<img|<!--|href="javascript/);
    for (const label of ['&lt;/script&gt;', '>__proto__<', '>constructor<'])
      expect(files['charts/comparison.svg']).toContain(label);
  });
});
