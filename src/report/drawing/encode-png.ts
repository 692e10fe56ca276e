import { crc32, deflateSync } from 'node:zlib';

// resvg and pngjs both go over each byte of a picture to write it, which takes longer than drawing
// it. A chart is mostly flat colour, so its rows compress as well with no filter.

const SIGNATURE = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');

/** Eight bits a channel, RGB, and the standard compression and filters, not interlaced. */
const FORMAT = Uint8Array.of(8, 2, 0, 0, 0);
const NO_FILTER = 0;

const QUICKEST = { level: 1 };

function word(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function chunk(type: string, data: Uint8Array): Buffer {
  const body = Buffer.concat([Buffer.from(type, 'latin1'), data]);
  return Buffer.concat([word(data.length), body, word(crc32(body))]);
}

/** Writes each row's filter and its colours over the pixels, since fresh memory is slow. */
function toRows(pixels: Buffer, width: number, height: number): Buffer {
  const view = new DataView(pixels.buffer, pixels.byteOffset, pixels.length);
  let end = 0;
  for (let y = 0; y < height; y++) end = packRow(view, 4 * y * width, end, width);
  return pixels.subarray(0, end);
}

/**
 * Each colour is written as a word with the byte before it, so that nothing is written over before
 * it is read.
 */
function packRow(view: DataView, from: number, to: number, width: number): number {
  let before = NO_FILTER;
  for (let x = 0; x < width; x++) {
    const colour = view.getInt32(from + 4 * x) >>> 8;
    view.setInt32(to + 3 * x, (before << 24) | colour);
    before = colour & 0xff;
  }
  return to + 1 + 3 * width;
}

/** `pixels` are opaque RGBA, row by row. They are spoilt. */
export function encodePng(pixels: Buffer, width: number, height: number): Buffer {
  const rows = toRows(pixels, width, height);
  return Buffer.concat([
    SIGNATURE,
    chunk('IHDR', Buffer.concat([word(width), word(height), FORMAT])),
    chunk('IDAT', deflateSync(rows, QUICKEST)),
    chunk('IEND', new Uint8Array(0)),
  ]);
}
