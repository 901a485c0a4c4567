// What stands in for the clock until Python is running it.

import { $, setText } from "./dom.js";
import { site } from "./site.js";
import { watch } from "./state.js";
import { work } from "./work.js";

/** The gallery's picture that is most like the clock to come. */
export function showPoster() {
  const cards = site.gallery.flatMap(({ cards }) => cards);
  const cardOf = (name) => cards.find((card) => card.name === name);
  $("poster").src = (cardOf(work.face) ?? cardOf(work.example) ?? cards[0]).picture;
  $("loading").hidden = false;
}

/** With no share, there is no telling how long it will take. */
export function showProgress(words, share) {
  setText($("progress-text"), words);
  if (share === undefined) $("progress").removeAttribute("value");
  else $("progress").value = share;
}

export function showCannotRun(reason) {
  document.body.classList.add("cannot-run");
  $("loading").hidden = false;
  showProgress(reason);
}

watch(["figures"], () => ($("loading").hidden = true));
