// Sets a real board's time over Web Serial, with the two lines that `lightdial set-time` uses.

import { $, setText } from "./dom.js";
import { SerialConsole } from "./serial.js";

const DAY_MS = 86_400_000;
const TOLERANCE_MS = 100;
const REPLY_MS = 1500; // A resting clock reads its console about twice a second.
const STORE_MS = 4000; // The board writes its chip on a whole second, and reads it back.
const START_UP_TRIES = 10;
const SAMPLES = 5;
const SET_TRIES = 3;
const TIME = /time (\d+) (\d+) ([01]) (\S+) -?\d+\r?\n/;
const OUTCOME = /(ok rtc|ok no-rtc|failed rtc)\r?\n/;
const OUTCOMES = {
  "ok rtc": "The clock is set.",
  "ok no-rtc":
    "The clock is set. It has no RTC chip, so it keeps the time only while it has power.",
  "failed rtc": "The clock is set, but its RTC chip did not store the time. Check its wiring.",
};

async function getAttention(board) {
  const answers = () => board.ask("\ntime?\n", TIME, REPLY_MS); // That ends any half-typed line.
  if (!(await answers())) {
    // It is asleep or at the REPL. Ctrl-C stops it, and Ctrl-D starts it afresh.
    await board.settle("\x03");
    await board.settle("\x04");
    for (let tries = 1; !(await answers()); tries++) {
      if (tries === START_UP_TRIES) throw new Error("Lightdial does not answer on that port.");
    }
  }
  await board.settle(); // Late answers would be taken for those of the next questions.
}

async function insist(board, line, reply, waitMs) {
  const found = await board.ask(`${line}\n`, reply, waitMs);
  if (!found) throw new Error("The board stopped answering. Try again.");
  return found;
}

/** The quickest of a few exchanges, which leaves least doubt of when the board replied. */
async function measure(board) {
  let best = { tripMs: Infinity };
  for (let sample = 0; sample < SAMPLES; sample++) {
    const askedAt = Date.now();
    const [, day, ms, known, trim] = await insist(board, "time?", TIME, REPLY_MS);
    const tripMs = Date.now() - askedAt;
    const aheadMs = day * DAY_MS + Number(ms) - (askedAt + tripMs / 2);
    if (tripMs < best.tripMs) best = { tripMs, aheadMs, trim, isKnown: known === "1" };
  }
  return best;
}

/** Set it, keeping its trim, and read it back to be sure. */
async function setTime(board) {
  await getAttention(board);
  let reading = await measure(board);
  for (let tries = 0; tries < SET_TRIES; tries++) {
    const ms = Math.round(Date.now() + reading.tripMs / 2);
    const line = `set ${Math.floor(ms / DAY_MS)} ${ms % DAY_MS} ${reading.trim}`;
    const [, outcome] = await insist(board, line, OUTCOME, STORE_MS);
    reading = await measure(board);
    const doubtMs = Math.abs(reading.aheadMs) + reading.tripMs / 2;
    if (reading.isKnown && doubtMs <= TOLERANCE_MS) return OUTCOMES[outcome];
  }
  throw new Error(`The clock could not be set to within ${TOLERANCE_MS} ms. Try another USB port.`);
}

async function setChosenBoard() {
  const port = await navigator.serial.requestPort().catch(() => null);
  if (!port) return "No port was chosen.";
  setText($("serial-status"), "Setting the time…");
  const board = await SerialConsole.open(port);
  try {
    return await setTime(board);
  } finally {
    await board.close();
  }
}

$("serial").hidden = !navigator.serial;
$("no-serial").hidden = Boolean(navigator.serial);
$("set-time").onclick = async ({ target }) => {
  if (target.ariaDisabled) return;
  target.ariaDisabled = true;
  setText($("serial-status"), await setChosenBoard().catch(({ message }) => message));
  target.ariaDisabled = null;
};
