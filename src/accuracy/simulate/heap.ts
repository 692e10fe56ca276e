import type { ComplexArray } from '../complex.ts';
import { type Kernels, PANEL, type Span } from '../kernels/kernels.ts';

/** The part of the kernels' heap that is not yet in use. */
export interface Room {
  kernels: Kernels;
  next: number;
}

/** Address 0 means "none" to the kernels. */
export const wholeHeap = (kernels: Kernels): Room => ({ kernels, next: PANEL });

/**
 * Takes `count` words, whose contents are whatever was there. Views made before this may no longer
 * be valid.
 */
export function take(room: Room, count: number): Span {
  const at = room.next;
  room.next += PANEL * Math.ceil(count / PANEL);
  room.kernels.heap(room.next);
  return resized(room.kernels, { at, count }, count);
}

/** Runs `work`, and then gives back all that it took from `room`. */
export function withScratch<Result>(room: Pick<Room, 'next'>, work: () => Result): Result {
  const { next } = room;
  try {
    return work();
  } finally {
    room.next = next;
  }
}

export function view(kernels: Kernels, { at, count }: Span): Float32Array {
  return kernels.heap(0).subarray(at, at + count);
}

/** The first `count` words of a span, with the zeros after them that SIMD needs. */
export function resized(kernels: Kernels, { at }: Span, count: number): Span {
  kernels.heap(0).fill(0, at + count, at + 4 * Math.ceil(count / 4));
  return { at, count };
}

/** Puts complex values in the heap, as all their real parts and then all their imaginary parts. */
export function store(kernels: Kernels, { re, im }: ComplexArray, { at }: Span): void {
  kernels.heap(0).set(re, at);
  kernels.heap(0).set(im, at + re.length);
}
