// What the clock is doing, and what it has printed.

import { $, setText } from "./dom.js";
import { key } from "./server.js";
import { site } from "./site.js";
import { update, watch } from "./state.js";

const REFUSAL_MS = 15_000;

let forgetting;

watch(["state", "notice"], ({ state, notice }) => {
  setText($("state"), state);
  $("notice").classList.toggle("shown", Boolean(notice));
  setText($("notice-what"), notice?.what ?? "");
  setText($("notice-cure"), notice?.cure ?? "");
});

watch(["alarms"], ({ alarms }) => setText($("alarms"), alarms));
watch(["errors", "refusal"], ({ errors = [], refusal }) => {
  setText($("errors"), [refusal, ...errors].filter(Boolean).join("\n"));
});
watch(["refusal"], ({ refusal }) => {
  clearTimeout(forgetting);
  if (refusal) forgetting = setTimeout(update, REFUSAL_MS, { refusal: "" });
});
watch(["board_led"], ({ board_led }) => $("board-led").classList.toggle("lit", board_led));

watch(["console"], (state) => {
  const log = $("console");
  const wasAtEnd = log.scrollHeight - log.scrollTop - log.clientHeight < 4;
  log.textContent = state.console;
  if (wasAtEnd) log.scrollTop = log.scrollHeight;
});

function showKeyNeeded() {
  for (const line of document.querySelectorAll(".needs-key")) line.hidden = site.python || key();
}

addEventListener("hashchange", showKeyNeeded);
showKeyNeeded();
$("log").open = !site.python;
