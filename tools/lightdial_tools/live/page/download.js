// Makes clock.uf2, or the drive as a zip. The passwords are read here, and nowhere else.

import { fileOf } from "./cage.js";
import { $, element, saveFile } from "./dom.js";
import { bytesOf } from "./lamps.js";
import { caughtUp, isAnswering, order } from "./line.js";
import { site } from "./site.js";
import { state, watch } from "./state.js";
import { onScreen } from "./work.js";

const LARGEST_FIRMWARE = 8_000_000;
const FAULTY = "The clock on screen reports a fault, and your board will too.";

const buttons = [$("download-uf2"), $("download-zip")];
const passwordInputs = [...$("install").querySelectorAll("[type=password]")];

function say(lines, className = "") {
  $("download-status").replaceChildren(...lines.map((line) => element("p", { className }, line)));
  if (lines.length) $("download-status").scrollIntoView({ block: "nearest" });
}

async function firmware() {
  const { file } = site.firmware[state.board_id];
  const chosen = file ? new File([await fileOf(file)], file) : $("firmware").files[0];
  if (!chosen) {
    $("firmware").focus();
    throw new Error("First choose your board's CircuitPython file, in the step above.");
  }
  if (chosen.size > LARGEST_FIRMWARE) throw new Error(`${chosen.name} is not CircuitPython.`);
  const reader = new FileReader();
  await new Promise((onloadend) => Object.assign(reader, { onloadend }).readAsDataURL(chosen));
  if (reader.error) throw new Error(`${chosen.name} cannot be read: choose it again.`);
  return { name: chosen.name, data: reader.result.split(",")[1] ?? "" };
}

async function download(isOneFile) {
  await caughtUp();
  if (!isAnswering()) throw new Error("The clock is not running, so there is nothing to download.");
  const [clock, faults] = [onScreen(), state.errors.length ? [FAULTY] : []];
  const { name, data, notes } = await order({
    download: clock,
    passwords: Object.fromEntries(passwordInputs.map(({ id, value }) => [id, value])),
    firmware: isOneFile ? await firmware() : null,
  });
  saveFile(name, bytesOf(data));
  say([`${name} is in your downloads.`, ...faults, ...notes]);
}

for (const button of buttons) {
  button.onclick = async () => {
    if (button.ariaDisabled) return;
    for (const each of buttons) each.ariaDisabled = true;
    say(["Making it…"]);
    await download(button === buttons[0]).catch(({ message }) => say([message], "warning"));
    for (const each of buttons) each.ariaDisabled = null;
  };
}

$("firmware").onchange = () => say([]);

watch(["board_id"], ({ board_id }) => {
  const known = Object.hasOwn(site.firmware, board_id) && site.firmware[board_id];
  $("firmware-step").hidden = !known || Boolean(known.file);
  $("download-uf2").hidden = $("how-uf2").hidden = !known;
  $("download-zip").classList.toggle("primary", !known);
  if (known) $("firmware-page").href = known.page;
});

watch(["passwords_wanted"], ({ passwords_wanted }) => {
  for (const input of passwordInputs)
    input.parentNode.hidden = !passwords_wanted.includes(input.id);
});

watch(["settings_toml", "source", "board_id"], () => buttons[0].ariaDisabled || say([]));
