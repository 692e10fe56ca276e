import { grid, type Line, rule, span, stack } from './text.ts';

const HELP: Record<string, [keys: string, action: string][]> = {
  Look: [
    ['↑ ↓ Home End', 'Select a design on the front'],
    ['n', 'Next named design (*): best balanced, lowest energy and so on'],
    ['g G', 'Next or previous group: a size, node and device'],
    ['← → Tab 1-7', 'Choose a view'],
    ['Space', 'Next page of the details'],
    ['PgUp PgDn', 'Page the table, or the details of views 2 to 7'],
    ['s S r', 'Sort by the next or previous column; reverse'],
    ['x X y Y', 'Next or previous metric on an axis'],
    ['f', 'Fit the axes to the front and its rivals, the front, or all'],
    ['o', 'Other designs: none, the dominated, or the infeasible too'],
    ['z', 'Zoom: the plot alone, the table alone, or both'],
  ],
  Change: [
    ['e', 'What if: edit the knobs of the selected design'],
    ['c', 'Edit the constraint, and sweep again'],
    ['k', "Edit the study's knob lists, and sweep again"],
    ['a', 'Sweep again, as after a cancel'],
    ['p P', 'Pin or unpin the design, for view 7; clear the pins'],
    ['m M', 'Simulate the design; with each error alone too'],
  ],
  Keep: [
    ['w', 'Save the design as a file'],
    ['C', 'Export every front as CSV'],
    ['R', 'Export the report, as a run folder'],
  ],
  Leave: [
    ['Esc', 'Close, cancel work, go back to view 1, or drop the what-if'],
    ['q Ctrl-C', 'Quit'],
  ],
  'On the plot': [
    ['P', 'A published digital FFT, at its own node and word length'],
    [
      'm',
      'The modelled digital FFT at this node, with the shortest word as accurate as the design; every word length if SQNR is an axis',
    ],
    ['· x', 'A sample of the dominated and the infeasible designs'],
  ],
};

export function helpLines(width: number): Line[] {
  return stack(
    ...Object.entries(HELP).map(([title, keys]) => [
      rule(title, width),
      ...grid(
        [],
        keys.map(([key, action]) => [span(key.padEnd(12), 'accent'), action]),
        'l',
        width,
      ),
    ]),
  );
}
