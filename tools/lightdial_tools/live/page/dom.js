const SAID_MS = 2000;
const KEPT_MS = 60_000;

export const $ = (id) => document.getElementById(id);

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Leaves the same text alone, and so whatever is selected in it. */
export function setText(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

/** Hand the visitor a file. */
export function saveFile(name, content) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MS);
}

/** Make a Copy button of it. `select` is for a browser that refuses the clipboard. */
export function copyOnClick(button, text, select) {
  button.onclick = async () => {
    try {
      await navigator.clipboard.writeText(text());
      setText(button, "Copied");
    } catch {
      select();
      setText(button, "Press Ctrl-C");
    }
    setTimeout(() => setText(button, "Copy"), SAID_MS);
  };
}
