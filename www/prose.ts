// Markdown as HTML. The prose may be anybody's, so it can neither run a script nor load anything: HTML in
// it stays text, an image becomes its description, and only links of known kinds are links.
import { Marked, type Token, type Tokens } from "marked";

/** Its queries count from 0. */
export interface Step {
  html: string;
  /** Those of its first link that shows a query. */
  query?: number;
  view?: string;
  /** The query of the exercise that it poses. */
  exercise?: number;
}

/** `ask:2/graph` shows a query, `is:2` also states its answer, and `try:2` poses its exercise. */
const INTO_DOCUMENT = /^(ask|is|try):([1-9]\d{0,5})(?:\/([a-z]+))?$/;
const INTO_PLAYGROUND = /^#(lesson\.|example\.|practice|v1\.)[\w./-]*$/;
const OUTWARDS = /^https?:\/\//;

const escaped = (text: string): string => text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** `words` has the forms of each word of the glossary, of which the first names its entry. */
function renderer(words: string[][], step: Step): Marked {
  let isInLink = false;
  return new Marked({
    tokenizer: { html: () => undefined, tag: () => undefined },
    renderer: {
      image: ({ text }) => escaped(text),
      link({ href, tokens }) {
        isInLink = true;
        const label = this.parser.parseInline(tokens);
        isInLink = false;
        if (INTO_PLAYGROUND.test(href)) return `<a href="${href}">${label}</a>`;
        if (OUTWARDS.test(href)) return `<a href="${escaped(href)}" target="_blank" rel="noopener noreferrer">${label}</a>`;
        const [, kind, number, view] = INTO_DOCUMENT.exec(href) ?? [];
        if (!kind) return label;
        const query = Number(number) - 1;
        if (kind === "try") step.exercise ??= query;
        else if (step.query === undefined) Object.assign(step, { query, view });
        return `<a href="#" class="${kind}" data-query="${query}"${view ? ` data-view="${view}"` : ""}>${label}</a>`;
      },
      // A technical word is bold where it is introduced. No link can hold another.
      strong({ text, tokens }) {
        const [entry] = words.find((forms) => forms.includes(text.toLowerCase())) ?? [];
        return entry && !isInLink ? `<strong><a class="word" href="#" data-word="${entry}">${this.parser.parseInline(tokens)}</a></strong>` : false;
      },
      // The page has the first level.
      heading({ depth, tokens }) {
        const level = Math.min(depth + 1, 6);
        return `<h${level}>${this.parser.parseInline(tokens)}</h${level}>`;
      },
    },
  });
}

/** A page that is read as a whole. */
export function page(source: string, words: string[][]): Step {
  const step = { html: "" };
  return { ...step, html: renderer(words, step).parse(source, { async: false }) };
}

const isHeading = (token: Token, depth: number): boolean => token.type === "heading" && (token as Tokens.Heading).depth === depth;

/** Each heading of the second level starts a step, except where only the title has come before it. */
export function steps(source: string, words: string[][]): Step[] {
  const groups: Token[][] = [[]];
  for (const token of renderer(words, { html: "" }).lexer(source)) {
    const hasProse = groups.at(-1)?.some((earlier) => earlier.type !== "space" && !isHeading(earlier, 1));
    if (isHeading(token, 2) && hasProse) groups.push([]);
    groups.at(-1)?.push(token);
  }
  return groups.map((tokens) => {
    const step = { html: "" };
    step.html = renderer(words, step).parser(tokens);
    return step;
  });
}
