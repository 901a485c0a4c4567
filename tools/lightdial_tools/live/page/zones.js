/** The message that gives examples the visitor's zone: its name, or else its offset. */
export function zonesMessage() {
  const east = -new Date().getTimezoneOffset();
  const parts = [Math.floor(Math.abs(east) / 60), Math.abs(east) % 60];
  const offset = (east < 0 ? "-" : "+") + parts.map((n) => String(n).padStart(2, "0")).join(":");
  return { zones: [Intl.DateTimeFormat().resolvedOptions().timeZone ?? offset, offset] };
}
