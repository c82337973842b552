// The lessons, the gallery and Help, as the build put them here.

export interface Entry {
  /** Its link, after the `#`. */
  fragment: string;
  /** Starts a group in the menu. */
  heading?: string;
  title: string;
  detail: string;
  text: string;
  /** A lesson's prose. */
  html?: string;
  /** The view that it opens on, if that is not its first query's own. */
  view?: string;
}

export interface Library {
  entries: Entry[];
  /** Each page by its name. */
  help: Record<string, string>;
  /** The forms of each word of the glossary, joined by commas. */
  words: string[];
}

declare const LIBRARY: Library;

export const library = (): Entry[] => LIBRARY.entries;
export const helpPage = (name: string): string => LIBRARY.help[name] ?? "";
export const glossaryWords = (): string[] => LIBRARY.words;
