import { rmSync } from 'node:fs';

// tsc never deletes, so a renamed source would otherwise linger in the package.
rmSync(new URL('../dist', import.meta.url), { recursive: true, force: true });
