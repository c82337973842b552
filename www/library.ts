// Reads the lessons, the gallery and Help, for the build to put into the page.
import { readdir, readFile } from "node:fs/promises";
import { Marked } from "marked";
import type { Entry, Library, Prose } from "./bridge/library";

const read = (path: string): Promise<string> => readFile(new URL(path, import.meta.url), "utf8");

/** An entry of the glossary starts with `## Word` and, in a comment on the same line, its other forms. */
const GLOSSARY_HEADING = /^## (.+?)(?: <!-- (.+) -->)?$/gm;

const glossary = await read("help/glossary.md");

/** The forms of each word. The first names its entry. */
const words = [...glossary.matchAll(GLOSSARY_HEADING)].map(([, word = "", others]) => [word.toLowerCase(), ...(others?.split(", ") ?? [])]);

/** `ask:2/graph` shows a query of the lesson's document; `is:2` also states its answer. */
const markdown = new Marked({
  renderer: {
    link({ href, tokens }) {
      const [, kind, query, view] = /^(ask|is):(\d+)(?:\/([a-z]+))?$/.exec(href) ?? [];
      if (!kind) return false;
      const attributes = `href="#" class="${kind}" data-query="${query}"${view ? ` data-view="${view}"` : ""}`;
      return `<a ${attributes}>${this.parser.parseInline(tokens)}</a>`;
    },
    // A technical word is bold where it is introduced.
    strong({ text, tokens }) {
      const [entry] = words.find((forms) => forms.includes(text.toLowerCase())) ?? [];
      return entry ? `<strong><a class="word" href="#" data-word="${entry}">${this.parser.parseInline(tokens)}</a></strong>` : false;
    },
    // The page has the first level.
    heading({ depth, tokens }) {
      return `<h${depth + 1}>${this.parser.parseInline(tokens)}</h${depth + 1}>`;
    },
  },
});

const html = (source: string): string => markdown.parse(source, { async: false });

/** A lesson is its title, its prose, and last its document in an `osf` block. */
async function lesson(file: string, index: number): Promise<[Entry, string]> {
  const parts = /^(# (.+)\n[\s\S]*)```osf\n([\s\S]*?)```\s*$/.exec(await read(`lessons/${file}`));
  const [, prose, title, text] = parts ?? [];
  if (!prose || !title || !text) throw new Error(`${file} must start with a title and end with an osf block`);
  const view = /\((?:ask|is):1\/([a-z]+)\)/.exec(prose)?.[1];
  const fragment = `lesson.${file.replace(/^\d+-|\.md$/g, "")}`;
  return [{ fragment, title: `${index + 1}. ${title}`, detail: "", text, isLesson: true, view }, html(prose)];
}

async function help(): Promise<Prose> {
  const heading = (_: string, word: string): string => `<h3 tabindex="-1" data-entry="${word.toLowerCase()}">${word}</h3>`;
  return {
    syntax: html(await read("help/syntax.md")),
    keys: html(await read("help/keys.md")),
    glossary: html(glossary.replace(GLOSSARY_HEADING, heading)),
  };
}

export async function library(): Promise<[Library, Prose]> {
  const files = (await readdir(new URL("lessons", import.meta.url))).filter((file) => file.endsWith(".md")).sort();
  const gallery = JSON.parse(await read("examples/gallery.json")) as (Pick<Entry, "heading" | "title" | "detail" | "view"> & { name: string })[];
  const examples = gallery.map(async ({ name, ...rest }) => ({ ...rest, fragment: `example.${name}`, isLesson: false, text: await read(`examples/${name}.osf`) }));
  const lessons = await Promise.all(files.map(lesson));
  const entries = [...lessons.map(([entry]) => entry), ...(await Promise.all(examples))];
  const prose = Object.fromEntries(lessons.map(([entry, page]) => [entry.fragment, page]));
  return [{ entries, words: words.map((forms) => forms.join(", ")) }, { ...prose, ...(await help()) }];
}
