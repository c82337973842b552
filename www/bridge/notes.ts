// What the worker says about the text: faults, short answers, the chosen query, and completions.
import type { CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { type Range, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import { mark, type Highlight } from "./colours";
import { type Fold, setFolds } from "./folds";

export interface Change {
  from: number;
  to: number;
  insert: string;
}

interface Problem {
  from: number;
  to: number;
  severity: "error" | "warning";
  message: string;
  hint: string;
  fixes: { title: string; changes: Change[] }[];
}

export interface Notes {
  length: number;
  problems: Problem[];
  shortAnswers: { from: number; to: number; text: string; tone: string; chosen: boolean }[];
  tags: Highlight[];
  folds: Fold[];
  completions: { from: number; to: number; names: [string, string][]; eager: boolean };
}

/** The lines of one query that are shaded. */
const SHADED_LINES = 200;

class ShortAnswer extends WidgetType {
  constructor(readonly text: string, readonly tone: string) {
    super();
  }

  override eq(other: ShortAnswer): boolean {
    return other.text === this.text && other.tone === this.tone;
  }

  override ignoreEvent(): boolean {
    return false;
  }

  toDOM(): HTMLElement {
    const element = Object.assign(document.createElement("span"), { className: `short-answer ${this.tone}` });
    // Out of the browser's reach: typing over a selection can otherwise turn it into text of the document.
    element.attachShadow({ mode: "open" }).append(this.text);
    return element;
  }
}

const replaced = StateEffect.define<DecorationSet>();

export const notes = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { effects, changes }) => effects.find((effect) => effect.is(replaced))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

let latest: { doc: Text; completions: Notes["completions"] } | undefined;
let wake = (): void => {};

/** Where the chosen query started last time. */
let shown: number | undefined;

/** Scrolls the editor alone, never the page. */
function reveal(view: EditorView, offset: number): void {
  const [{ top }, { scrollTop, clientHeight }] = [view.lineBlockAt(offset), view.scrollDOM];
  if (top < scrollTop || top > scrollTop + 0.7 * clientHeight) view.scrollDOM.scrollTop = top - 0.3 * clientHeight;
}

function diagnostic(doc: Text, problem: Problem): Diagnostic {
  const actions = problem.fixes.map(({ title, changes }) => ({
    name: title,
    apply(view: EditorView): void {
      if (view.state.doc === doc) view.dispatch({ changes });
    },
  }));
  return { ...problem, message: `${problem.message}\n${problem.hint}`.replaceAll("`", ""), actions };
}

export function showNotes(view: EditorView, given: Notes): void {
  const { doc } = view.state;
  // A key can slip in while the page renders; the notes about that text are on their way.
  if (given.length !== doc.length) return;
  const ranges: Range<Decoration>[] = given.tags.map((tag) => mark(tag).range(tag.from, tag.to));
  for (const { from, to, text, tone, chosen } of given.shortAnswers) {
    const [first, last] = [doc.lineAt(from), doc.lineAt(to)];
    ranges.push(Decoration.widget({ widget: new ShortAnswer(text, tone), side: 1 }).range(last.to));
    for (let line = first.number; chosen && line <= Math.min(last.number, first.number + SHADED_LINES); line++) {
      ranges.push(Decoration.line({ class: "chosen" }).range(doc.line(line).from));
    }
  }
  const faults = setDiagnostics(view.state, given.problems.map((problem) => diagnostic(doc, problem)));
  view.dispatch(faults, { effects: [replaced.of(Decoration.set(ranges, true)), setFolds.of(given.folds)] });
  const chosen = given.shortAnswers.find((answer) => answer.chosen);
  if (chosen && chosen.from !== shown && !view.hasFocus && latest?.doc === doc) reveal(view, chosen.from);
  shown = chosen?.from;
  latest = { doc, completions: given.completions };
  wake();
}

/** Waits for the notes about the text as it is now. */
export async function completions(context: CompletionContext): Promise<CompletionResult | null> {
  // The notes about a text that has changed again may never come.
  context.addEventListener("abort", () => wake(), { onDocChange: true });
  while (latest?.doc !== context.state.doc) {
    await new Promise<void>((resolve) => (wake = resolve));
    if (context.aborted) return null;
  }
  const { from, to, names, eager } = latest.completions;
  const typed = context.state.sliceDoc(from, to);
  const others = names.filter(([name]) => name !== typed);
  if (to !== context.pos || (!context.explicit && ((from === to && !eager) || others.length === 0))) return null;
  const options = names.map(([label, type]) => ({ label, type, detail: type }));
  return { from, options, filter: false };
}
