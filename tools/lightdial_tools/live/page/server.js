// Python in `lightdial sim`: sixty events a second come from its server, and controls are posted.

import { zonesMessage } from "./zones.js";

const RETRY_MS = 1000;
const DISCONNECTED = {
  state: "disconnected",
  errors: ["The simulator is not running. Start it again with: lightdial sim"],
};

let events;
let receive;
let sent = Promise.resolve();

export const key = () => new URLSearchParams(location.hash.slice(1)).get("key") ?? "";

export function connect(receiver) {
  receive = receiver;
  document.addEventListener("visibilitychange", listen);
  listen();
}

/** One at a time, so that a release cannot overtake its press. */
export function send(message) {
  sent = sent
    .then(() => post("control", message))
    .then(async (reply) => reply.ok || receive({ refusal: await reply.text() }))
    .catch(() => {}); // `events` will say so
}

export async function order(message) {
  const reply = await post("workshop", message);
  if (!reply.ok) throw new Error(await reply.text());
  return reply.json();
}

function post(route, message) {
  const headers = { "Content-Type": "application/json", "X-Key": key() };
  return fetch(route, { method: "POST", headers, body: JSON.stringify(message) });
}

/** A hidden tab lets go, since it paints nothing and a browser has few connections to spare. */
function listen() {
  events?.close();
  if (document.hidden) return;
  events = new EventSource("events");
  events.onopen = () => send(zonesMessage());
  events.onmessage = ({ data }) => receive(JSON.parse(data));
  events.onerror = () => {
    events.close();
    receive({ ...DISCONNECTED });
    setTimeout(listen, RETRY_MS);
  };
}
