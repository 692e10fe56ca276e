import { InputError } from '../base/errors.ts';

/**
 * Runs `start`, which makes WebAssembly's memory. Node reserves about 10 GB of addresses for each.
 */
export function withAddressSpace<Started>(start: () => Started): Started {
  try {
    return start();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError(
      'Node could not reserve memory for WebAssembly. If virtual memory is limited, as by "ulimit -v", set NODE_OPTIONS=--disable-wasm-trap-handler.',
    );
  }
}
