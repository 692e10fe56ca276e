import fc from 'fast-check';
import { Matrix, solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { ERROR_SOURCES } from '../../src/accuracy/errors.ts';
import { ladder, plainKernels } from '../../src/accuracy/kernels/plain.ts';
import { wasmKernels } from '../../src/accuracy/kernels/wasm.ts';
import { compareSpectra } from '../../src/accuracy/metrics.ts';
import { analogTransform } from '../../src/accuracy/simulate/transform.ts';
import { conditions, machineFor, mean, noise } from './support.ts';

function draws(kernels, count, key) {
  const heap = kernels
    .heap(3 * count)
    .fill(0, 0, count)
    .fill(1, count, 2 * count);
  kernels.addNoise(0, count, 2 * count, count, key);
  return [...heap.subarray(0, count)];
}

describe('SIMD kernels', () => {
  it('draw the same normals as the plain ones', () => {
    const plain = draws(plainKernels(), 4096, 0xfedcba98);
    draws(wasmKernels(), 4096, 0xfedcba98).forEach((z, i) => {
      expect(z).toBeCloseTo(plain[i], 3);
    });
  });

  it('draw from a standard normal, with no link between neighbours', () => {
    const z = draws(wasmKernels(), 2 ** 18, 7);
    expect(Math.abs(mean(z))).toBeLessThan(0.01);
    expect(mean(z.map((v) => v ** 2))).toBeCloseTo(1, 1.7);
    expect(mean(z.map((v) => v ** 4))).toBeCloseTo(3, 0.9);
    for (const lag of [1, 4, 8]) expect(Math.abs(mean(z.slice(lag).map((v, i) => v * z[i])))).toBeLessThan(0.01);
  });

  it('give what the plain ones give, for any core, wires and errors', () => {
    const design = fc.record({
      size: fc.constantFrom(3, 8, 20, 26),
      window: fc.constantFrom('none', 'hann'),
      twiddles: fc.constantFrom('auto', 'digital'),
      core: fc.constantFrom('efficient', 'test-chip'),
      device: fc.constantFrom('sonos', 'pcm'),
      inputBits: fc.constantFrom(4, 8),
      wire: fc.constantFrom('1ohm', '300ohm'),
    });
    const options = fc.record({
      errors: fc.subarray([...ERROR_SOURCES]),
      wireModel: fc.constantFrom('lumped', 'ladder'),
    });
    fc.assert(
      fc.property(design, options, fc.boolean(), (knobs, run, hosted) => {
        // Sixteen ADC bits keep a code that float rounding flips far below any real disagreement.
        const machine = machineFor({
          ...knobs,
          adcBits: 16,
          gmax: '10uS',
          set: { 'integrators.capacitance': '20fF', 'integrators.power': '2uW', 'device.stuckOn': '1%' },
          programmed: hosted && knobs.window === 'none' ? 4 * knobs.size : undefined,
        });
        const data = noise(3 * knobs.size);
        const plain = analogTransform(machine, data, conditions({ ...run, kernels: plainKernels() }));
        expect(compareSpectra(plain, analogTransform(machine, data, conditions(run))).rawSqnr).toBeGreaterThan(80);
      }),
      { numRuns: 150 },
    );
  });
});

/** The same column by nodal analysis: unknowns are the supply and sense voltages at each row. */
function solveColumn(conductances, pitch) {
  const rows = conductances.length;
  const nodes = Matrix.zeros(2 * rows, 2 * rows);
  const stamp = (i, j, g) => nodes.set(i, j, nodes.get(i, j) + g);
  const join = (i, j, g) => [stamp(i, i, g), stamp(j, j, g), stamp(i, j, -g), stamp(j, i, -g)];
  conductances.forEach((g, r) => {
    join(r, rows + r, g);
    if (r > 0) for (const line of [0, rows]) join(line + r - 1, line + r, 1 / pitch);
  });
  stamp(0, 0, 1 / pitch);
  stamp(2 * rows - 1, 2 * rows - 1, 1 / pitch);
  const sources = Matrix.zeros(2 * rows, 1).set(0, 0, 1 / pitch);
  return solve(nodes, sources).get(2 * rows - 1, 0) / pitch;
}

it('the ladder equals a dense solve of the circuit', () => {
  const cell = fc.oneof(fc.constant(0), fc.double({ min: 1e-7, max: 2e-4, noNaN: true }));
  fc.assert(
    fc.property(
      fc.array(cell, { minLength: 1, maxLength: 24 }),
      fc.double({ min: 0.1, max: 3000, noNaN: true }),
      (cells, pitch) => {
        const on = cells.map((conductance, position) => ({ conductance, position })).filter((c) => c.conductance > 0);
        expect(ladder(on, cells.length, pitch) * 1e6).toBeCloseTo(solveColumn(cells, pitch) * 1e6, 5);
      },
    ),
  );
});
