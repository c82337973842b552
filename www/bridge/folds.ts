// Folds the ranges that Rust names, except where the cursor is in one.
import { EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, WidgetType } from "@codemirror/view";

export interface Fold {
  from: number;
  to: number;
  label: string;
}

class Folded extends WidgetType {
  constructor(readonly label: string) {
    super();
  }

  override eq(other: Folded): boolean {
    return other.label === this.label;
  }

  toDOM(view: EditorView): HTMLElement {
    const element = Object.assign(document.createElement("button"), { type: "button", className: "folded", textContent: this.label });
    element.addEventListener("click", () => {
      view.dispatch({ selection: { anchor: view.posAtDOM(element) + 1 } });
      view.focus();
    });
    return element;
  }
}

export const setFolds = StateEffect.define<Fold[]>();

const known = StateField.define<Fold[]>({
  create: () => [],
  update(old, { effects, changes }) {
    const given = effects.find((effect) => effect.is(setFolds))?.value as Fold[] | undefined;
    return given ?? old.map((fold) => ({ ...fold, from: changes.mapPos(fold.from, 1), to: changes.mapPos(fold.to, -1) }));
  },
});

const holds = ({ from, to }: Fold, offset: number): boolean => from < offset && offset <= to;

/** The text ends before a fold that only blank lines follow, so a cursor that is sent further stops there. */
const endOfText = EditorState.transactionFilter.of((transaction) => {
  const { startState, selection } = transaction;
  const last = startState.field(known).at(-1);
  if (!last?.from || !selection?.main.empty || !transaction.isUserEvent("select")) return transaction;
  const isOpen = holds(last, startState.selection.main.head);
  if (isOpen || selection.main.head < last.from || startState.sliceDoc(last.to).trim()) return transaction;
  return [transaction, { selection: { anchor: last.from - 1 } }];
});

export const folds: Extension = [
  known,
  endOfText,
  EditorView.decorations.compute([known, "selection"], (state) => {
    const { head } = state.selection.main;
    const closed = state.field(known).filter((fold) => fold.from < fold.to && !holds(fold, head));
    return Decoration.set(closed.map(({ from, to, label }) => Decoration.replace({ widget: new Folded(label) }).range(from, to)));
  }),
];
