/** Markup that is safe to place in a page. Only `html` and `trusted` make it. */
export interface Html {
  markup: string;
}

export type Content = Html | string | number | false | null | undefined | Content[];

export function trusted(markup: string): Html {
  return { markup };
}

function markupOf(content: Content): string {
  if (content === false || content === null || content === undefined) return '';
  if (Array.isArray(content)) return content.map(markupOf).join('');
  if (typeof content === 'object') return content.markup;
  return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template in which every value is text, unless it is `Html` already. */
export function html(parts: TemplateStringsArray, ...values: Content[]): Html {
  return trusted(parts.reduce((markup, part, i) => markup + markupOf(values[i - 1]) + part));
}
