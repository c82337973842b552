// Folds the stretches that Rust names, except where the cursor is in one.
import { type Extension, StateEffect, StateField } from "@codemirror/state";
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
    const element = Object.assign(document.createElement("span"), { className: "folded", textContent: this.label });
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

export const folds: Extension = [
  known,
  EditorView.decorations.compute([known, "selection"], (state) => {
    const { head } = state.selection.main;
    const closed = state.field(known).filter(({ from, to }) => from < to && (head <= from || head > to));
    return Decoration.set(closed.map(({ from, to, label }) => Decoration.replace({ widget: new Folded(label) }).range(from, to)));
  }),
];
