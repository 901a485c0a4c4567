// The menus of examples, displays, faces and boards.

import { element, setText } from "./dom.js";
import { send } from "./line.js";
import { site } from "./site.js";
import { watch } from "./state.js";

const GROUPS = { ring: "Rings", matrix: "Dot matrices", text: "Digits and text" };

/** Options for names, under the heading of each one's canvas. */
function grouped(canvases) {
  const groups = new Map(Object.keys(GROUPS).map((canvas) => [canvas, []]));
  for (const [name, canvas] of canvases) {
    groups.set(canvas, [...(groups.get(canvas) ?? []), new Option(name, name)]);
  }
  return [...groups].map(([canvas, options]) =>
    element("optgroup", { label: GROUPS[canvas] ?? "Others" }, ...options),
  );
}

/** A control's menus, whose first option is no choice. `usual` words that, given if it is taken. */
function picker(control, key, options, usual, usualKeys = []) {
  for (const menu of document.querySelectorAll(`select[id$=${control}]`)) {
    menu.onchange = () => send({ [control]: menu.value });
    watch([key], (state) => menu.replaceChildren(new Option("", ""), ...options(state[key])));
    watch([key, "controls"], ({ controls }) => {
      menu.value = controls[control];
      if (menu.selectedIndex < 0) menu.value = "";
    });
    watch([key, "controls", ...usualKeys], (state) => {
      if (menu.length) setText(menu.options[0], usual(state, !state.controls?.[control]));
    });
  }
}

const AS_SET = "as the settings say";

picker(
  "example",
  "examples",
  (names) => names.map((name) => new Option(name, name)),
  () => (site.python ? "the usual settings" : "your settings"),
);
picker(
  "display",
  "canvases",
  (displays) => grouped(Object.entries(displays).map(([name, [main]]) => [name, main])),
  ({ wired }, isTaken) => (isTaken ? [...new Set(wired)].join(", ") : AS_SET),
  ["wired"],
);
picker(
  "face",
  "faces",
  (faces) => grouped(Object.entries(faces)),
  ({ face }, isTaken) => (isTaken && face) || AS_SET,
  ["face"],
);
picker(
  "board",
  "boards",
  (boards) => Object.entries(boards).map(([id, title]) => new Option(title, id)),
  ({ board }, isTaken) => (isTaken ? board : "one that suits the settings"),
  ["board"],
);
