// What is known before any Python has started. page_files.py says what it holds.

export const site = await (await fetch("site.json")).json();
