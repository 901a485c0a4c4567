// The displays: a canvas for each, as large as there is room for, and each with a caption.

import { $, element } from "./dom.js";
import { painterOf } from "./painter.js";
import { state, update, watch } from "./state.js";

const MOST_SCALE = 1.4; // any more would look blurred
const CAPTION_PX = 24;

let painters = [];

async function build({ scenes }) {
  painters = [];
  const made = await Promise.all(scenes.map(painterOf));
  if (scenes !== state.scenes) return;
  painters = made;
  const figures = made.map(({ canvas }) => element("figure", {}, canvas, element("figcaption")));
  $("picture").replaceChildren(...figures);
  arrange();
  paint(state);
  update({ figures });
}

function paint({ lights }) {
  for (const [number, painter] of painters.entries()) painter.paint(lights[number]);
}

/** Take the number of columns that lets the displays be largest. */
function arrange() {
  const { clientWidth, clientHeight } = $("picture");
  const canvases = [...$("picture").querySelectorAll("canvas")];
  const width = Math.max(...canvases.map((canvas) => canvas.width));
  const height = Math.max(...canvases.map((canvas) => canvas.height));
  const scales = canvases.map((_, fewer) => {
    const rows = Math.ceil(canvases.length / (fewer + 1));
    return Math.min(clientWidth / (fewer + 1) / width, (clientHeight / rows - CAPTION_PX) / height);
  });
  const best = Math.max(...scales);
  const columns = scales.indexOf(best) + 1;
  for (const canvas of canvases) {
    canvas.style.width = `${Math.floor(canvas.width * Math.min(best, MOST_SCALE))}px`;
    canvas.parentNode.style.width = `${Math.floor(clientWidth / columns)}px`;
  }
}

watch(["scenes"], build);
watch(["lights"], paint);
watch(["description"], ({ description }) => ($("picture").ariaLabel = description));
new ResizeObserver(arrange).observe($("picture"));
