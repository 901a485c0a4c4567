// The visitor's clock, as it is saved in this browser and put in a link. No password is in it.
//
// It is {example, board, settings, face, faces}: the text of settings.toml, the name of the face
// that is being edited, and the source of each edited one. Later releases must open it too.

import { site } from "./site.js";
import { state, update, watch } from "./state.js";

const OWN = "lightdial.work";
const FIRST = { example: "colour-panel", board: "", settings: "", face: "", faces: {} };

export const work = { ...FIRST };

const drafts = new Map(); // edits that Python has yet to show, and never will if one hangs it
let place; // where changes are saved: nowhere, until it is known whose clock this is
let isChanged = false;

/** The visitor's own clock. Sites under other paths of one host each have their own. */
export const ownPlace = () => ({ storage: "localStorage", key: `${OWN}${folder()}` });

/** A clock from a link. Changes to it last as long as the tab. */
export const placeOfLink = (link) => ({ storage: "sessionStorage", key: `lightdial.link${link}` });

export function savedAt({ storage, key }) {
  try {
    return workIn(JSON.parse(window[storage].getItem(key)));
  } catch {
    return null; // There is none, or the browser allows no storage.
  }
}

export function saveAt({ storage, key }) {
  try {
    window[storage].setItem(key, JSON.stringify(work));
  } catch {
    update({ refusal: "This browser will not keep your work, so save your face as a file." });
  }
}

/** Just the parts of a clock, from anything at all. Throws if it is not one. */
export function workIn({ example = "", board = "", settings, face = "", faces = {} }) {
  const texts = [example, board, settings, face, ...Object.values(faces)];
  if (texts.some((text) => typeof text !== "string")) throw new TypeError("not a clock");
  return { example, board, settings, face, faces: { ...faces } };
}

export function beginWork(found, placeToSave) {
  Object.assign(work, found);
  place = placeToSave;
}

/** Called with each message to Python. */
export function noteMessage(message) {
  isChanged = true;
  if (message.discard) drafts.delete(message.discard);
  if (!message.write) return;
  drafts.set(message.write, message.source);
  work.face = message.write;
  save();
}

/** The clock on screen, as the workshop takes it. */
export function onScreen() {
  const { controls, board_id: board, settings_toml: settings } = state;
  return { example: controls.example, board, settings, faces: controls.sources };
}

function save() {
  work.faces = { ...work.faces, ...Object.fromEntries(drafts) };
  if (place && isChanged) saveAt(place);
}

const folder = () => location.pathname.replace(/[^/]*$/, "");

watch(["controls", "settings_toml", "face"], ({ controls, settings_toml: settings, face }) => {
  if (!(site.python && controls && settings)) return;
  const { example, board, sources } = controls;
  for (const [name, source] of drafts) if (sources[name] === source) drafts.delete(name);
  Object.assign(work, { example, board, settings, face, faces: sources });
  save();
});
