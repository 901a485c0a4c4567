// The clock's Python in this browser: a worker, which is replaced if a face hangs it.

import { fileOf, startPython } from "./cage.js";
import { showCannotRun, showPoster, showProgress } from "./loading.js";
import { site } from "./site.js";
import { chooseWork } from "./visit.js";
import { noteMessage, work } from "./work.js";
import { zonesMessage } from "./zones.js";

export { order } from "./workshop.js";

const STUCK_MS = 4000;
const SLOWEST_START_MS = 15000;
const WATCH_MS = 500;
const STUCK = "The program has stopped answering, so a face may never return. Mend it.";
const ENDED = "The simulator has ended. Change the face, or press Reset, to start it again.";
const TOO_OLD =
  "This browser cannot run the simulator, so here is only the gallery." +
  " It needs Chrome or Edge 137, Firefox 153, Safari 27, or any later one.";

let receive;
let clock; // its worker, once that is ready
let unanswered = []; // messages for the clock, whether or not it has been given them
let patienceEndsAt = Infinity;
let isGivenUp = false;
const status = { state: "", errors: [] }; // as the clock last gave it, in case it comes round

export async function connect(receiver) {
  receive = receiver;
  showPoster();
  if (!globalThis.WebAssembly?.Suspending) return showCannotRun(TOO_OLD);
  try {
    await Promise.all([fetchPython(), chooseWork().then(showPoster)]);
    showProgress("Starting Python…");
    // An edited face may hang before Python has said a word, and must then be there to mend.
    if (Object.hasOwn(work.faces, work.face))
      receive({ face: work.face, source: work.faces[work.face] });
    await startClock();
  } catch (error) {
    return showCannotRun(`The simulator could not be loaded. ${error.message} Try reloading.`);
  }
  document.addEventListener("visibilitychange", tellIfWatched);
  setInterval(checkOnClock, WATCH_MS);
}

export function send(message) {
  noteMessage(message);
  unanswered.push(message);
  clock?.post({ command: JSON.stringify(message) });
}

function fetchPython() {
  const total = Object.values(site.python).reduce((sum, bytes) => sum + bytes);
  let done = 0;
  const count = (bytes) => {
    done += bytes;
    showProgress("Fetching Python…", done / total);
  };
  return Promise.all(Object.keys(site.python).map((name) => fileOf(name, count)));
}

async function startClock() {
  clock?.end();
  clock = undefined;
  patienceEndsAt = Infinity;
  isGivenUp = false;
  const started = await startPython("clock", Object.keys(site.python), (data) => {
    if (data.isReady) begin(started);
    else if ("answer" in data) takeAnswer(data.answer);
    else if (data.news) takeNews(JSON.parse(data.news));
    else takeFailure(data.failure);
  });
}

function begin(started) {
  clock = started;
  unanswered = [zonesMessage(), { open: work }, ...unanswered];
  for (const message of unanswered) clock.post({ command: JSON.stringify(message) });
  showProgress("Starting the clock…");
  tellIfWatched();
}

function takeAnswer(refusal) {
  unanswered.shift();
  if (refusal) receive({ refusal });
}

function takeNews(news) {
  patienceEndsAt = performance.now() + STUCK_MS;
  for (const key in status) status[key] = news[key] ?? status[key];
  receive(isGivenUp ? { ...news, ...status } : news);
  isGivenUp = false;
}

function takeFailure(failure) {
  console.error(failure);
  if (!clock) return showCannotRun("The simulator could not start in this browser.");
  patienceEndsAt = 0;
  giveUp("stopped", ENDED);
}

function giveUp(state, reason) {
  if (!isGivenUp) receive({ state, errors: [reason] });
  isGivenUp = true;
}

/** A silent worker may only be slow, so it is left until there is something new to run. */
function checkOnClock() {
  if (document.hidden || performance.now() < patienceEndsAt) return;
  giveUp("stuck", STUCK);
  if (unanswered.every((message) => message.echo)) return;
  receive({ state: "starting", errors: ["Starting Python again…"] });
  startClock();
}

function tellIfWatched() {
  if (!clock) return;
  if (!isGivenUp) patienceEndsAt = performance.now() + SLOWEST_START_MS;
  clock.post({ isWatched: !document.hidden });
}
