// The clock's buttons, worked by mouse, finger or key.

import { $, element, setText } from "./dom.js";
import { send } from "./line.js";
import { state, watch } from "./state.js";

const TYPED_IN = "[type=text], [type=number], [type=password], [type=datetime-local], #editor";

const held = new Set();

function hold(number, down) {
  const button = $("buttons").children[number];
  if (down === held.has(number) || (down && !button)) return;
  held[down ? "add" : "delete"](number);
  button?.setAttribute("aria-pressed", down);
  send({ button: number, down });
}

function releaseAll() {
  for (const number of held) hold(number, false);
}

/** The clock's button for a key: its number, or Space for the one in focus or else main. */
function buttonFor({ code, target }) {
  const digit = /^(?:Digit|Numpad)([1-9])$/.exec(code);
  if (digit) return digit[1] - 1;
  if (code !== "Space") return -1;
  if (target === document.body) return state.button_names?.indexOf("main") ?? -1;
  return [...$("buttons").children].indexOf(target);
}

function clockButton(name, number) {
  const properties = {
    ariaLabel: name,
    ariaPressed: false,
    title: `Or press ${number + 1} on the keyboard`,
    onpointerdown: (event) => {
      if (event.button !== 0) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      hold(number, true);
    },
    onlostpointercapture: () => hold(number, false),
    oncontextmenu: (event) => event.preventDefault(), // a long touch is a hold
  };
  return element("button", properties, name, element("kbd", {}, number + 1));
}

function hint({ button_names: { length }, captions }) {
  if (!length) return "This clock has no buttons.";
  const own = captions.find(({ takes_button }) => takes_button);
  const sides = ["", "next", "previous or next"][length - 1];
  if (own)
    return `The ${own.face} face uses main itself.${sides && ` Click ${sides} to change face.`}`;
  if (length > 1)
    return "Click one of the clock's buttons to change face. Hold main to set the time.";
  return "Click the clock's button to change face, or hold it to set the time.";
}

addEventListener("keydown", (event) => {
  const number = buttonFor(event);
  const isShortcut = event.ctrlKey || event.metaKey || event.altKey;
  const isTyping = event.target.closest(TYPED_IN);
  if (number < 0 || isShortcut || isTyping) return;
  event.preventDefault();
  hold(number, true);
});
addEventListener("keyup", (event) => hold(buttonFor(event), false));
addEventListener("blur", releaseAll);

watch(["button_names"], ({ button_names }) => {
  releaseAll();
  $("buttons").replaceChildren(...button_names.map(clockButton));
});
watch(["button_names", "captions", "notice"], ({ notice }) => {
  setText($("button-hint"), notice ? "" : hint(state));
});
