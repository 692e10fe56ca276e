import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{ts,tsx}'],
    exclude: ['test/browser/**'],
    setupFiles: ['test/setup.ts'],
    // A guard against hangs, not a speed check: speed is measured in bench/.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
