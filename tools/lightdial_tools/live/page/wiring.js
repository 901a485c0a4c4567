// The parts and the wiring of the clock on screen.

import { $, element, saveFile, setText } from "./dom.js";
import { order } from "./line.js";
import { state, watch } from "./state.js";
import { onScreen } from "./work.js";

let drawn; // what it was last asked for, as JSON
let isBusy = false;

async function draw() {
  if (state.tab !== "wire" || !state.settings_toml || isBusy) return;
  const clock = { ...onScreen(), faces: {} };
  if (JSON.stringify(clock) === drawn) return;
  setText($("wiring-status"), drawn ? "Drawing…" : "Drawing… The first time takes a few seconds.");
  drawn = JSON.stringify(clock);
  $("wiring").ariaBusy = isBusy = true;
  try {
    show(await order({ wiring: clock }));
  } catch (error) {
    $("wiring").hidden = true;
    setText($("wiring-status"), error.message);
  }
  $("wiring").ariaBusy = isBusy = false;
  draw();
}

function show({ svg, parts }) {
  const line = ([part, count]) => element("li", {}, element("b", {}, `${count} ×`), part);
  $("parts-list").replaceChildren(...parts.map(line));
  $("diagram").src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  $("save-wiring").onclick = () => saveFile("wiring.svg", svg);
  $("wiring").hidden = false;
  setText($("wiring-status"), "");
}

watch(["tab", "settings_toml", "board_id"], draw);
