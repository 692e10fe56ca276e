import { gzipSync } from 'node:zlib';
import type { ObjectiveName } from '../../explore/study/objectives.ts';
import type { Key, Row } from '../rows.ts';
import { type Columns, toColumns } from './columns.ts';
import type { View } from './views.ts';

/** All that the page's script is given. */
export interface PageData {
  key: Key;
  objectives: ObjectiveName[];
  views: View[];
  columns: Columns;
}

export interface Packed {
  /** Gzipped JSON in base 64, in which no user's text can end a script. */
  text: string;
  /** False if only the named and simulated designs keep their breakdowns. */
  withBreakdowns: boolean;
}

/**
 * Packs the rows, and gives them for the room that the page turns out to have. Past `room`
 * characters it gives up breakdowns, but never a design.
 */
export function pack(data: Omit<PageData, 'columns'>, rows: Row[]): (room: number) => Packed {
  const packed = (withBreakdowns: boolean): Packed => {
    const json = JSON.stringify({ ...data, columns: toColumns(data.key, rows, withBreakdowns) });
    return { text: gzipSync(json).toString('base64'), withBreakdowns };
  };
  const whole = packed(true);
  return (room) => (whole.text.length <= room ? whole : packed(false));
}
