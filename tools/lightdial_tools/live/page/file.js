// The settings.toml that the clock is running on, to copy.

import { $, copyOnClick, setText } from "./dom.js";
import { send } from "./line.js";
import { site } from "./site.js";
import { state, watch } from "./state.js";

const UNTOUCHED = "To keep these settings, copy them into your own file.";
const NO_PASSWORD = "Your password is left out, so type it in again after pasting.";

copyOnClick(
  $("copy"),
  () => state.settings_toml,
  () => getSelection().selectAllChildren($("settings-toml")),
);
$("undo").onclick = () => send({ example: state.controls.example });

watch(["settings_toml"], ({ settings_toml }) => setText($("settings-toml"), settings_toml));
watch(["controls", "lacks_password"], ({ controls, lacks_password }) => {
  const { example, opened, face, display, board, settings } = controls;
  const isChanged = Boolean(opened || face || display || board || Object.keys(settings).length);
  $("undo").hidden = !isChanged;
  const hints = [
    (isChanged || example) && !site.python && UNTOUCHED,
    lacks_password && NO_PASSWORD,
  ];
  setText($("file-hint"), hints.filter(Boolean).join(" "));
});
