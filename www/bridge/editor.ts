// The text editor. It knows no grammar: colours, faults and answers all come from Rust.
import { acceptCompletion, autocompletion, startCompletion } from "@codemirror/autocomplete";
import * as commands from "@codemirror/commands";
import { lintKeymap } from "@codemirror/lint";
import { EditorState, type Extension, type Text } from "@codemirror/state";
import { drawSelection, EditorView, type KeyBinding, keymap, lineNumbers, placeholder, tooltips } from "@codemirror/view";
import { colours, type Highlighter } from "./colours";
import { folds } from "./folds";
import { type Change, completions, type Notes, notes, showNotes } from "./notes";

/** Called after each change of the cursor or the text, in which `insert` replaces a range. Offsets count UTF-16 units. */
type Listener = (from: number, to: number, insert: string | undefined, cursor: number | undefined, canUndo: boolean, canRedo: boolean) => void;

/** CodeMirror's usual keys, without those that need a syntax tree, and without a Mac's Ctrl+O, which opens a file here. */
const KEYS: KeyBinding[] = [
  { key: "Tab", run: acceptCompletion },
  { key: "Enter", run: commands.insertNewlineKeepIndent, shift: commands.insertNewlineKeepIndent },
  { key: "Escape", run: commands.simplifySelection },
  { key: "Alt-ArrowUp", run: commands.moveLineUp, shift: commands.copyLineUp },
  { key: "Alt-ArrowDown", run: commands.moveLineDown, shift: commands.copyLineDown },
  { mac: "Alt-Escape", run: startCompletion },
  { key: "Mod-/", run: commands.toggleComment },
  ...commands.standardKeymap.filter(({ key, mac }) => key !== "Enter" && mac !== "Ctrl-o"),
  ...commands.historyKeymap,
  ...lintKeymap,
];

/**
 * Several lines can come as typed text, from dictation or the clipboard of a phone's keyboard. Chromium would lay the
 * editor out again after each of them, which freezes the tab on a long text, so they are taken as one paste.
 */
const linesAsPaste = EditorView.domEventHandlers({
  beforeinput({ inputType, data, cancelable }, view) {
    const hasLines = data !== null && data !== "\n" && data.includes("\n");
    if (inputType !== "insertText" || !cancelable || !hasLines) return false;
    view.dispatch(view.state.replaceSelection(data), { userEvent: "input.paste", scrollIntoView: true });
    return true;
  },
});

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
    folds,
    linesAsPaste,
    autocompletion({ override: [completions], icons: false, interactionDelay: 0, optionClass: (option) => option.type ?? "" }),
    keymap.of(KEYS),
    EditorState.languageData.of(() => [{ commentTokens: { line: "%" } }]),
    EditorView.contentAttributes.of({ "aria-label": "Document", tabindex: "0" }),
    EditorView.updateListener.of(({ changes, docChanged, selectionSet, focusChanged, state }) => {
      if (!docChanged && !selectionSet && !(focusChanged && view.hasFocus)) return;
      const cursor = view.hasFocus ? state.selection.main.head : undefined;
      let [from, to, end] = [changes.length, 0, 0];
      changes.iterChangedRanges((fromOld, toOld, _, toNew) => ([from, to, end] = [Math.min(from, fromOld), toOld, toNew]));
      listener(from, to, docChanged ? state.sliceDoc(from, end) : undefined, cursor, commands.undoDepth(state) > 0, commands.redoDepth(state) > 0);
    }),
  ];
  view = new EditorView({ parent, state: EditorState.create({ doc: text, extensions }) });
  // The list of problems takes its room from the editor, and must not cover the line being typed.
  new ResizeObserver(() => {
    const [{ bottom }, scroller] = [view.lineBlockAt(view.state.selection.main.head), view.scrollDOM];
    const hidden = bottom + view.defaultLineHeight - scroller.scrollTop - scroller.clientHeight;
    if (view.hasFocus && hidden > 0 && hidden < 2 * scroller.clientHeight) scroller.scrollTop += hidden;
  }).observe(parent);
}

export function load(text: string): void {
  view.setState(EditorState.create({ doc: text, extensions }));
  view.scrollDOM.scrollTop = 0;
}

export const text = (): string => view.state.doc.toString();

export function annotate(given: Notes): void {
  showNotes(view, given);
}

let last: { step: number; doc: Text } | undefined;

/** Changes that follow each other with one `step` other than 0 are one step of the history. */
export function change(changes: Change[], step: number): void {
  const joins = step !== 0 && last?.step === step && last.doc === view.state.doc;
  // The history always joins the events of a composition, however far apart they are.
  view.dispatch(joins ? { changes, userEvent: "input.type.compose" } : { changes, annotations: commands.isolateHistory.of("full") });
  last = { step, doc: view.state.doc };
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
