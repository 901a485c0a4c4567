// Pictures of the examples and the faces. They are radio buttons, so the arrow keys work too.

import { $, element } from "./dom.js";
import { send } from "./line.js";
import { site } from "./site.js";
import { watch } from "./state.js";

function card({ kind, name, title, about, picture }) {
  const onclick = () => {
    $("poster").src = picture;
    send(kind === "face" ? { face: name, at_home: true } : { example: name });
  };
  return element(
    "label",
    { className: "card" },
    element("input", { type: "radio", name: kind, value: name, onclick }),
    element("img", { loading: "lazy", src: picture, alt: "" }),
    element("strong", {}, title),
    element("span", {}, about),
  );
}

function group({ heading, cards }) {
  const legend = element("legend", {}, element("h2", {}, heading));
  return element("fieldset", {}, legend, ...cards.map(card));
}

$("pick").append(...site.gallery.map(group));

watch(["controls", "face"], ({ controls, face }) => {
  const chosen = { example: controls?.example, face };
  for (const input of $("pick").querySelectorAll("input")) {
    input.checked = chosen[input.name] === input.value;
  }
});
