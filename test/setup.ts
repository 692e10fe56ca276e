import fc from 'fast-check';

fc.configureGlobal({ seed: 20240919, numRuns: 60 });
