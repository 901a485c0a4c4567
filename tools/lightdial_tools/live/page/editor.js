// The source of the face that is showing, which runs as it is typed.
//
// An editor has open(text), text() and mark(fault). The site has CodeMirror, and so does
// `lightdial sim` on a computer where a site has been made. Without Node there is a plain box.

import { $, element, saveFile } from "./dom.js";
import { send } from "./line.js";
import { site } from "./site.js";
import { state, watch } from "./state.js";

const PAUSE_MS = 400;
const LABEL = "The face's Python";

let editor;
let opened; // the name of the face in it
let pause;
let unheard = []; // texts that have been sent, and have yet to come back

function plainEditorIn(parent, label, onEdit) {
  const properties = { ariaLabel: label, spellcheck: false, autocapitalize: "off" };
  const box = parent.appendChild(element("textarea", { ...properties, oninput: onEdit }));
  return { open: (text) => (box.value = text), text: () => box.value, mark() {} };
}

async function makeEditor() {
  const { editorIn } = site.has_editor ? await import("./codemirror.js") : {};
  $("editor-keys").hidden = !editorIn;
  editor ??= (editorIn ?? plainEditorIn)($("editor"), LABEL, () => {
    clearTimeout(pause);
    pause = setTimeout(run, PAUSE_MS);
  });
  show(state);
}

function run() {
  if (!pause) return;
  clearTimeout(pause);
  pause = undefined;
  unheard.push(editor.text());
  send({ write: opened, source: editor.text() });
}

/** Text that comes back from here is never put in again, since more may have been typed. */
function show({ face, source }) {
  if (!(editor && face)) return;
  if (face === opened && (unheard.includes(source) || source === editor.text())) {
    unheard = unheard.slice(unheard.indexOf(source) + 1);
  } else if (!pause) {
    editor.open(source);
    opened = face;
    unheard = [];
  }
  markFault(state);
}

function markFault({ errors = [] }) {
  if (!opened) return;
  const faults = errors.map((error) => /^faces\/(.+?)\.py line (\d+): (.*)/.exec(error));
  const found = faults.find((fault) => fault?.[1] === opened);
  editor.mark(found && { line: Number(found[2]), text: found[3] });
}

$("editor").addEventListener("focusout", run);
addEventListener("pagehide", run);
$("new-face").onclick = () => send({ new: state.canvases?.[state.wired[0]]?.[0] ?? "ring" });
$("save-face").onclick = () => opened && saveFile(`${opened}.py`, editor.text());
$("discard").onclick = () => {
  if (!confirm(`Discard your edits to ${opened}?`)) return;
  unheard = [];
  send({ discard: opened });
  $("edited-face").focus();
};

watch(["tab"], ({ tab }) => tab === "code" && !editor && makeEditor());
watch(["face", "source"], show);
watch(["errors"], markFault);
watch(["controls", "face"], ({ controls, face }) => {
  $("discard").hidden = !Object.hasOwn(controls?.sources ?? {}, face);
});
