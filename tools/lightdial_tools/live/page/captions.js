// Under each display, its face and its time. Under them all, how to read each face.

import { $, element } from "./dom.js";
import { watch } from "./state.js";

function caption({ face, time, place, held_percent }) {
  const why = element(
    "span",
    { className: "why", title: "CURRENT_LIMIT_MA" },
    " to suit the power supply",
  );
  const parts = [
    face && element("span", {}, "Face: ", element("strong", {}, face)),
    time && element("span", {}, `${place} `, element("time", {}, time)),
    held_percent && element("span", {}, `Dimmed to ${held_percent}%`, why),
  ];
  return parts.filter(Boolean).flatMap((part, number) => (number ? [" · ", part] : [part]));
}

function hand({ name, colour, colour_name }) {
  const swatch = element("i");
  swatch.style.backgroundColor = colour;
  return element("span", { className: "hand" }, swatch, `${name}: ${colour_name}`);
}

watch(["captions", "figures"], ({ captions, figures = [] }) => {
  figures.forEach((figure, number) => {
    figure.lastChild.replaceChildren(...caption(captions[number] ?? {}));
  });
});

let explained;

watch(["captions"], ({ captions }) => {
  const faces = new Map(captions.map(({ face, about, hands }) => [face, { about, hands }]));
  const key = JSON.stringify([...faces]);
  if (key === explained) return;
  explained = key;
  const lines = [...faces].flatMap(([face, { about, hands }]) => [
    element("p", {}, ...hands.map(hand)),
    element("p", {}, about && faces.size > 1 ? `${face}: ${about}` : about),
  ]);
  $("about").replaceChildren(...lines);
});
