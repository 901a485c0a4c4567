// What is round the clock: the time and its speed, the light, the battery and the home.

import { $, element, setText } from "./dom.js";
import { send } from "./line.js";
import { watch } from "./state.js";

let isEntered = false; // Until a time is, its input follows the clock.

function showSlider(id, value, reading, isWired, key) {
  $(id).disabled = !isWired;
  if (document.activeElement !== $(id)) $(id).value = value;
  setText($(`${id}-value`), isWired ? reading : `needs ${key}`);
}

$("light").oninput = ({ target }) => send({ light_percent: target.valueAsNumber });
$("battery").oninput = ({ target }) => send({ battery_mv: target.valueAsNumber });
$("now").onclick = () => send({ time: "" });
$("unset").onclick = () => send({ unset: true });
$("reset").onclick = () => send({ reset: true });
$("jump-time").oninput = () => (isEntered = true);
$("jump").onsubmit = (event) => {
  event.preventDefault();
  send({ time: $("jump-time").value });
  isEntered = false;
};
$("notify").onsubmit = (event) => {
  event.preventDefault();
  send({ notify: $("message").value });
};
$("supply").onsubmit = (event) => {
  event.preventDefault();
  send({ data: $("data-name").value, value: $("data-value").value });
};

watch(["takes_messages"], ({ takes_messages }) => ($("deliveries").hidden = !takes_messages));

watch(["time"], ({ time }) => {
  if (!isEntered && $("jump-time") !== document.activeElement) $("jump-time").value = time;
});

watch(["speeds"], ({ speeds }) => {
  const button = (value) =>
    element("button", { value, onclick: () => send({ speed: value }) }, `${value}×`);
  $("speeds").replaceChildren(...speeds.map(button));
});

watch(["controls", "has_light_sensor", "has_battery"], (state) => {
  const { speed, light_percent, battery_mv } = state.controls;
  for (const button of $("speeds").children) button.ariaPressed = Number(button.value) === speed;
  const volts = `${(battery_mv / 1000).toFixed(2)} V`;
  showSlider("light", light_percent, `${light_percent}%`, state.has_light_sensor, "LIGHT_PIN");
  showSlider("battery", battery_mv, volts, state.has_battery, "BATTERY_PIN");
});
