// The line to Python, wherever that runs: news comes down it, and controls go up.

import * as browser from "./in_browser.js";
import * as server from "./server.js";
import { site } from "./site.js";
import { state, update, watch } from "./state.js";

const MOST_WAITING = 4; // A few in hand even out their arrival. More would be lag.
const SILENT = ["stuck", "stopped", "disconnected"];

const python = site.python ? browser : server;
const waiting = [];
const echoes = new Map();

export const connect = () => python.connect(receive);

/** Work a control. */
export const send = python.send;

/** Have the workshop make something, or throw its reason for refusing. */
export const order = python.order;

export const isAnswering = () => !SILENT.includes(state.state);

/** Wait until `state` shows all that has been sent, or as much of it as it ever will. */
export function caughtUp() {
  const echo = String(Math.random());
  send({ echo });
  return new Promise((resolve) => (isAnswering() ? echoes.set(echo, resolve) : resolve()));
}

function receive(news) {
  if (waiting.length < MOST_WAITING) waiting.push(news);
  else Object.assign(waiting.at(-1), news);
}

function showNext() {
  requestAnimationFrame(showNext);
  if (waiting.length) update(waiting.shift());
}

watch(["echo", "state"], () => {
  if (isAnswering() && !echoes.has(state.echo)) return;
  for (const [echo, resolve] of echoes) {
    echoes.delete(echo);
    resolve();
    if (echo === state.echo && isAnswering()) break;
  }
});
showNext();
