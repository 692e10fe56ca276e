import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runStudy } from '../../src/explore/explore.ts';
import { root, scratchDir } from '../support.ts';

const SMALL = {
  name: 'Small study',
  size: 256,
  node: '40nm,22nm',
  lanes: [1, 4, 16],
  adc: 'ramp,sar',
  adcBits: '5..8',
  maxStages: 2,
  where: 'sqnr >= 22 dB',
};

export const smallRun = (changes = {}) => runStudy({ ...SMALL, ...changes }, { jobs: 1 });

/** Markup, a script's end, quotes of every kind, a Vega expression and a replacement pattern. */
export const HOSTILE = `</script><img src=x onerror=alert(1)>'"\`&\\ '+datum.x+' $& <!--`;

/** A run whose title, device, signal, baseline and sources all have hostile names. */
export async function hostileRun() {
  const folder = scratchDir();
  const name = `<img src=x onerror=alert(1)>'"&$&`;
  const [device, signal, baselines] = [`${name}.yaml`, `${name}.csv`, 'ours.yaml'].map((file) => join(folder, file));
  copyFileSync(join(root, 'models/devices/sonos.yaml'), device);
  writeFileSync(signal, Array.from({ length: 512 }, (_, i) => Math.sin(i * i)).join('\n'));
  const processors = [HOSTILE, '__proto__', 'constructor'].map((label, i) => ({
    id: `ours-${i}`,
    label,
    source: HOSTILE,
    notes: HOSTILE,
    covers: HOSTILE,
    wordBits: 8,
    points: [{ size: 256, energy: `${i + 1} nJ`, area: '0.1 mm2' }],
  }));
  writeFileSync(baselines, JSON.stringify({ formatVersion: 1, kind: 'baselines', processors }));
  const run = await smallRun({
    name: HOSTILE,
    node: '40nm',
    device: [device, 'sonos'],
    signal,
    baselines: [baselines],
  });
  // A stored run can hold anything, whatever the readers of model files allow.
  run.models[0].parameters[0].source = `${HOSTILE}\u0007\uffff`;
  run.groups[0].digital.published[0].label += '\u0007\uffff';
  run.groups[0].comparison.baselines[0].url = 'javascript:alert(1)';
  run.warnings.push(HOSTILE);
  return run;
}
