// The settings that can be changed here, in groups that fold away.

import { $, element } from "./dom.js";
import { inputFor, read, write } from "./inputs.js";
import { send } from "./line.js";
import { watch } from "./state.js";

const OPEN_AT_FIRST = ["Face", "Clock"];
// These groups have places of their own, beside their passwords.
const PLACED = new Map(
  [...document.querySelectorAll("[data-group]")].map((at) => [at.dataset.group, at]),
);

// Both are kept, so that a restart of the clock moves neither the focus nor a fold.
const groups = new Map();
const rows = new Map();

function groupFor(name) {
  if (!groups.has(name)) {
    const open = OPEN_AT_FIRST.includes(name);
    groups.set(name, element("details", { open }, element("summary", {}, name)));
  }
  return groups.get(name);
}

function rowFor(field) {
  const { key, label, kind, allowed, example, value } = field;
  const look = JSON.stringify([key, label, kind, allowed, example]);
  if (!rows.has(look)) {
    const input = Object.assign(inputFor(field), { name: key });
    input.onchange = () => send({ setting: key, value: read(input) });
    rows.set(look, element("label", { className: "field", title: key }, label, input));
  }
  const input = rows.get(look).lastChild;
  if (input !== document.activeElement) write(input, value);
  return rows.get(look);
}

/** As `replaceChildren`, but those that stay are not taken out. */
function setChildren(parent, wanted) {
  for (const child of [...parent.children]) if (!wanted.includes(child)) child.remove();
  wanted.forEach((child, at) => {
    if (parent.children[at] !== child) parent.insertBefore(child, parent.children[at] ?? null);
  });
}

watch(["fields"], ({ fields }) => {
  const rowsOf = (name) => fields.filter(({ group }) => group === name).map(rowFor);
  const names = [...new Set(fields.map(({ group }) => group))].filter((name) => !PLACED.has(name));
  for (const name of names)
    setChildren(groupFor(name), [groupFor(name).firstChild, ...rowsOf(name)]);
  for (const [name, place] of PLACED) {
    setChildren(place, rowsOf(name));
    // A broker that a link has set must not be out of sight.
    const isUsed = fields.some(({ group, value }) => group === name && value);
    if (isUsed) place.closest("details")?.setAttribute("open", "");
  }
  setChildren($("settings"), names.map(groupFor));
});

$("zones").append(
  ...["UTC", ...(Intl.supportedValuesOf?.("timeZone") ?? [])].map((z) => new Option("", z)),
);
