// The server draws the clock and owns every control's value. This shows them, and reports input.

const $ = (id) => document.getElementById(id);
const RETRY_MS = 1000;

// Sending

let sent = Promise.resolve();

/** One at a time, so that a release cannot overtake its press. */
function send(message) {
  const request = {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(message),
  };
  sent = sent.then(() => fetch("control", request)).catch(showDisconnected);
}

const held = new Set();

function hold(number, down) {
  const button = $("buttons").children[number];
  if (down === held.has(number) || (down && !button)) return;
  held[down ? "add" : "delete"](number);
  button?.setAttribute("aria-pressed", down);
  send({ button: number, down });
}

/** The clock's button for a key: its number, or Space for the one in focus or else the first. */
function buttonFor(event) {
  const digit = /^(?:Digit|Numpad)([1-9])$/.exec(event.code);
  if (digit) return digit[1] - 1;
  if (event.code !== "Space") return -1;
  return event.target === document.body ? 0 : [...$("buttons").children].indexOf(event.target);
}

addEventListener("keydown", (event) => {
  const number = buttonFor(event);
  const isShortcut = event.ctrlKey || event.metaKey || event.altKey;
  if (number < 0 || isShortcut || event.target === $("jump-time")) return;
  event.preventDefault();
  hold(number, true);
});
addEventListener("keyup", (event) => hold(buttonFor(event), false));
addEventListener("blur", () => held.forEach((number) => hold(number, false)));

$("example").onchange = ({ target }) => send({ example: target.value });
$("face").onchange = ({ target }) => send({ face: target.value });
$("light").oninput = ({ target }) => send({ light_percent: target.valueAsNumber });
$("battery").oninput = ({ target }) => send({ battery_mv: target.valueAsNumber });
$("now").onclick = () => send({ time: "" });
$("reset").onclick = () => send({ reset: true });
$("jump").onsubmit = (event) => {
  event.preventDefault();
  send({ time: $("jump-time").value });
};

// Showing

const shown = new Map();

/** Call `update` only with a new value, which leaves open menus and selected text alone. */
function onChange(name, value, update) {
  const key = JSON.stringify(value);
  if (shown.get(name) === key) return;
  shown.set(name, key);
  update(value);
}

function setText(id, text) {
  onChange(id, text, () => ($(id).textContent = text));
}

function element(tag, properties) {
  return Object.assign(document.createElement(tag), properties);
}

function clockButton(number) {
  return element("button", {
    textContent: number + 1,
    ariaLabel: `Button ${number + 1}`,
    ariaPressed: held.has(number),
    onpointerdown: (event) => {
      if (event.button !== 0) return;
      event.target.setPointerCapture(event.pointerId);
      hold(number, true);
    },
    onlostpointercapture: () => hold(number, false),
    oncontextmenu: (event) => event.preventDefault(), // a long touch is a hold
  });
}

function faceGroups(faces) {
  const groups = new Map();
  for (const [name, canvas] of Object.entries(faces)) {
    if (!groups.has(canvas)) groups.set(canvas, element("optgroup", { label: canvas }));
    groups.get(canvas).append(new Option(name, name));
  }
  return groups.values();
}

function showSlider(id, value, reading, isWired, key) {
  $(id).disabled = !isWired;
  if (document.activeElement !== $(id)) $(id).value = value;
  setText(`${id}-value`, isWired ? reading : `needs ${key}`);
}

function showControls(frame) {
  const { example, face, speed, light_percent, battery_mv } = frame.controls;
  onChange("example", [frame.examples, example], () => {
    const options = frame.examples.map((name) => new Option(name, name));
    $("example").replaceChildren(new Option("your settings", ""), ...options);
    $("example").value = example;
  });
  onChange("face", [frame.faces, face], () => {
    $("face").replaceChildren(new Option("as the settings say", ""), ...faceGroups(frame.faces));
    $("face").value = face in frame.faces ? face : "";
  });
  onChange("speeds", frame.speeds, (speeds) => {
    const button = (value) =>
      element("button", { value, textContent: `${value}×`, onclick: () => send({ speed: value }) });
    $("speeds").replaceChildren(...speeds.map(button));
  });
  for (const button of $("speeds").children) button.ariaPressed = Number(button.value) === speed;
  onChange("buttons", frame.buttons, (length) => {
    held.forEach((number) => hold(number, false));
    $("buttons").replaceChildren(...Array.from({ length }, (_, number) => clockButton(number)));
  });
  const volts = `${(battery_mv / 1000).toFixed(2)} V`;
  showSlider("light", light_percent, `${light_percent}%`, frame.has_light_sensor, "LIGHT_PIN");
  showSlider("battery", battery_mv, volts, frame.has_battery, "BATTERY_PIN");
  onChange("started", Boolean(frame.time), () => ($("jump-time").value = frame.time));
}

function showStatus(frame) {
  setText("state", frame.state);
  setText("time", frame.time.replace("T", " "));
  setText("errors", frame.errors.join("\n"));
  $("board-led").classList.toggle("lit", frame.board_led);
  onChange("console", frame.console, (text) => {
    const log = $("console");
    const wasAtEnd = log.scrollHeight - log.scrollTop - log.clientHeight < 4;
    log.textContent = text;
    if (wasAtEnd) log.scrollTop = log.scrollHeight;
  });
}

async function showPicture(frame) {
  const image = element("img", { src: frame.picture });
  await image.decode();
  const canvas = $("picture");
  onChange("size", [image.width, image.height], ([width, height]) => {
    Object.assign(canvas, { width, height });
    canvas.style.setProperty("--picture-width", `${width}px`);
  });
  canvas.getContext("2d").drawImage(image, 0, 0);
  canvas.ariaLabel = frame.description;
}

function showDisconnected() {
  setText("state", "disconnected");
  setText("errors", "The simulator is not running. Start it again with: lightdial sim");
}

/** Answered when there is something new, so a slow page skips frames and never lags. */
async function frameAfter(version) {
  return (await fetch(`frame?after=${version}`)).json();
}

for (let next = frameAfter(0); ; ) {
  try {
    const painted = new Promise(requestAnimationFrame); // never, while the tab is hidden
    const frame = await next;
    next = frameAfter(frame.version);
    showControls(frame);
    showStatus(frame);
    await Promise.all([showPicture(frame), painted]);
  } catch {
    showDisconnected();
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    next = frameAfter(0);
  }
}
