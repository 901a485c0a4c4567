// The face's editor, which npm.py bundles into one file. page/editor.js says what it must offer.

import { indentWithTab } from "@codemirror/commands";
import { python } from "@codemirror/lang-python";
import { indentUnit } from "@codemirror/language";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { oneDark } from "@codemirror/theme-one-dark";
import { keymap } from "@codemirror/view";
import { basicSetup, EditorView } from "codemirror";

export function editorIn(parent, label, onEdit) {
  const extensions = [
    basicSetup,
    python(),
    indentUnit.of("    "),
    keymap.of([indentWithTab]),
    lintGutter(),
    oneDark,
    EditorView.contentAttributes.of({ "aria-label": label }),
    EditorView.updateListener.of(({ docChanged }) => docChanged && onEdit()),
  ];
  let view;
  return {
    text: () => view.state.doc.toString(),
    /** A new view, so that Undo cannot bring back another face's text. */
    open(doc) {
      view?.destroy();
      view = new EditorView({ parent, doc, extensions });
    },
    mark(fault) {
      const { doc } = view.state;
      const line = fault?.line && doc.line(Math.min(fault.line, doc.lines));
      const marks = line ? [{ from: line.from, to: line.to, message: fault.text }] : [];
      const diagnostics = marks.map((mark) => ({ ...mark, severity: "error" }));
      view.dispatch(setDiagnostics(view.state, diagnostics));
    },
  };
}
