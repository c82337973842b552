// The colour code of the text that is in view.
import type { Extension } from "@codemirror/state";
import { Decoration, type DecorationSet, type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";

export interface Highlight {
  from: number;
  to: number;
  style: string;
  key: string;
}

/** The highlights of a text that end after `skipped`. */
export type Highlighter = (text: string, skipped: number) => Highlight[];

/** Text read before the view, since a statement or a comment may begin there. */
const CONTEXT = 8000;

export function mark({ style, key }: Pick<Highlight, "style" | "key">): Decoration {
  return Decoration.mark({ class: style, attributes: key ? { "data-key": key } : undefined });
}

export function colours(highlighter: Highlighter): Extension {
  function decorate({ state, visibleRanges }: EditorView): DecorationSet {
    const marks = visibleRanges.flatMap(({ from, to }) => {
      const line = state.doc.lineAt(Math.max(0, from - CONTEXT));
      const start = Math.max(line.from, from - 2 * CONTEXT);
      const highlights = highlighter(state.sliceDoc(start, Math.min(state.doc.length, to + 200)), from - start);
      return highlights.map((highlight) => mark(highlight).range(start + highlight.from, start + highlight.to));
    });
    return Decoration.set(marks, true);
  }
  const plugin = (view: EditorView) => ({
    decorations: decorate(view),
    update(update: ViewUpdate): void {
      if (update.docChanged || update.viewportChanged) this.decorations = decorate(update.view);
    },
  });
  return ViewPlugin.define(plugin, { decorations: (value) => value.decorations });
}
