// The text editor. It knows no grammar: colours, faults and answers all come from Rust.
import { acceptCompletion, autocompletion } from "@codemirror/autocomplete";
import * as commands from "@codemirror/commands";
import { lintKeymap } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import { drawSelection, EditorView, keymap, lineNumbers, placeholder, tooltips } from "@codemirror/view";
import { colours, type Highlighter } from "./colours";
import { type Change, completions, type Notes, notes, showNotes } from "./notes";

/** Called after each change of the text or the cursor. Offsets count UTF-16 units. */
type Listener = (text: string | undefined, cursor: number | undefined, canUndo: boolean, canRedo: boolean) => void;

let view: EditorView;
let extensions: Extension;

export function mount(parent: HTMLElement, text: string, listener: Listener, highlighter: Highlighter): void {
  extensions = [
    lineNumbers(),
    commands.history(),
    drawSelection(),
    EditorView.lineWrapping,
    tooltips({ position: "fixed" }),
    placeholder("cat < pet (0.9).\ncat & pet."),
    colours(highlighter),
    notes,
    autocompletion({ override: [completions], icons: false, interactionDelay: 0, optionClass: (option) => option.type ?? "" }),
    keymap.of([{ key: "Tab", run: acceptCompletion }, ...commands.defaultKeymap, ...commands.historyKeymap, ...lintKeymap]),
    EditorState.languageData.of(() => [{ commentTokens: { line: "%" } }]),
    EditorView.contentAttributes.of({ "aria-label": "Document", tabindex: "0" }),
    EditorView.updateListener.of(({ docChanged, selectionSet, focusChanged, state }) => {
      if (!docChanged && !selectionSet && !(focusChanged && view.hasFocus)) return;
      const cursor = view.hasFocus ? state.selection.main.head : undefined;
      listener(docChanged ? state.doc.toString() : undefined, cursor, commands.undoDepth(state) > 0, commands.redoDepth(state) > 0);
    }),
  ];
  view = new EditorView({ parent, state: EditorState.create({ doc: text, extensions }) });
}

export function load(text: string): void {
  view.setState(EditorState.create({ doc: text, extensions }));
}

export function annotate(given: Notes): void {
  showNotes(view, given);
}

export function change(changes: Change[]): void {
  view.dispatch({ changes, annotations: commands.isolateHistory.of("full") });
}

export function select(offset: number): void {
  view.focus();
  view.dispatch({ selection: { anchor: Math.min(offset, view.state.doc.length) }, scrollIntoView: true });
}

export function undo(): void {
  commands.undo(view);
}

export function redo(): void {
  commands.redo(view);
}
