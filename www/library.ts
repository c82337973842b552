// Reads the lessons, the gallery and Help, for the build to put into the page.
import { readdir, readFile } from "node:fs/promises";
import type { Documents, Entry, Index, Prose } from "./bridge/library";
import { page, type Step, steps } from "./prose";

/** An editor on Windows may add a byte-order mark, and Git there ends lines in CRLF. */
async function read(path: string): Promise<string> {
  const text = await readFile(new URL(path, import.meta.url), "utf8");
  return text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
}

/** An entry of the glossary starts with `## Word` and, in a comment on the same line, its other forms and words. */
const GLOSSARY_HEADING = /^## (.+?)(?: <!-- (.+) -->)?$/gm;

const glossary = await read("help/glossary.md");

/** The forms of each word. The first names its entry. */
const words = [...glossary.matchAll(GLOSSARY_HEADING)].map(([, word = "", others]) => [word.toLowerCase(), ...(others?.split(/[,;] /) ?? [])]);

/** A lesson is its title, its prose, and last its document in an `osf` block. */
async function lesson(file: string, index: number): Promise<{ entry: Entry; text: string; steps: Step[] }> {
  const parts = /^(# (.+)\n[\s\S]*)```osf\n([\s\S]*?)```\s*$/.exec(await read(`lessons/${file}`));
  const [, prose, title, text] = parts ?? [];
  if (!prose || !title || !text) throw new Error(`${file} must start with a title and end with an osf block`);
  const view = /\((?:ask|is):1\/([a-z]+)\)/.exec(prose)?.[1];
  const fragment = `lesson.${file.replace(/^\d+-|\.md$/g, "")}`;
  const entry = { fragment, title: `${index + 1}. ${title}`, detail: "", firstLine: text.split("\n")[0], isLesson: true, view };
  return { entry, text, steps: steps(prose, words) };
}

async function help(): Promise<Prose> {
  const pages = ["syntax", "keys", "paper"].map(async (name): Promise<[string, Step[]]> => [name, [page(await read(`help/${name}.md`), words)]]);
  const heading = (_: string, word: string): string => `<h3 tabindex="-1" data-entry="${word.toLowerCase()}">${word}</h3>`;
  const html = page(glossary.replace(GLOSSARY_HEADING, "## $1"), words).html.replace(/<h3>(.+?)<\/h3>/g, heading);
  return { ...Object.fromEntries(await Promise.all(pages)), glossary: [{ html }] };
}

export async function library(): Promise<{ index: Index; prose: Prose; documents: Documents }> {
  const files = (await readdir(new URL("lessons", import.meta.url))).filter((file) => file.endsWith(".md")).sort();
  const gallery = JSON.parse(await read("examples/gallery.json")) as (Pick<Entry, "heading" | "title" | "detail" | "view"> & { name: string })[];
  const examples = gallery.map(async ({ name, ...rest }) => ({
    entry: { ...rest, fragment: `example.${name}`, isLesson: false },
    text: await read(`examples/${name}.osf`),
  }));
  const lessons = await Promise.all(files.map(lesson));
  const all = [...lessons, ...(await Promise.all(examples))];
  return {
    index: { entries: all.map(({ entry }) => entry), words },
    prose: { ...Object.fromEntries(lessons.map((it) => [it.entry.fragment, it.steps])), ...(await help()) },
    documents: Object.fromEntries(all.map(({ entry, text }) => [entry.fragment, text])),
  };
}
