// What the clock is doing, and what it has printed.

import { $, setText } from "./dom.js";
import { watch } from "./state.js";

watch(["state", "notice"], ({ state, notice }) => {
  setText($("state"), state);
  $("notice").classList.toggle("shown", Boolean(notice));
  setText($("notice-what"), notice?.what ?? "");
  setText($("notice-cure"), notice?.cure ?? "");
});

watch(["alarms"], ({ alarms }) => setText($("alarms"), alarms));
watch(["errors"], ({ errors }) => setText($("errors"), errors.join("\n")));
watch(["board_led"], ({ board_led }) => $("board-led").classList.toggle("lit", board_led));

watch(["console"], (state) => {
  const log = $("console");
  const wasAtEnd = log.scrollHeight - log.scrollTop - log.clientHeight < 4;
  log.textContent = state.console;
  if (wasAtEnd) log.scrollTop = log.scrollHeight;
});
