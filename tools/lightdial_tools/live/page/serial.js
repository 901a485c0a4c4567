// A board's USB console, over Web Serial.

const BAUD = 115_200; // At 1,200 a board would start its boot loader.
const QUIET_MS = 200;
const UNUSABLE = "That port cannot be used. Check the cable, and close any serial console.";

export class SerialConsole {
  #heard = "";
  #onHeard;

  static async open(port) {
    await port.open({ baudRate: BAUD }).catch(refuse);
    const board = new SerialConsole(port);
    // A board says nothing without DTR. A port that refuses this has it on already.
    await port.setSignals({ dataTerminalReady: true }).catch(() => {});
    return board;
  }

  constructor(port) {
    this.port = port;
    this.reader = port.readable.getReader();
    this.writer = port.writable.getWriter();
    this.listening = this.#listen().catch(() => {}); // If it is unplugged, the next write says so.
  }

  /** Type this, and give the match of `reply` among all that is then printed, or null. */
  async ask(text, reply, waitMs) {
    this.#heard = "";
    await this.writer.write(new TextEncoder().encode(text)).catch(refuse);
    return new Promise((resolve) => {
      this.#onHeard = () => reply?.test(this.#heard) && resolve(reply.exec(this.#heard));
      this.#onHeard();
      setTimeout(resolve, waitMs, null);
    });
  }

  /** Type this, and let pass whatever follows it. */
  settle(text = "") {
    return this.ask(text, null, QUIET_MS);
  }

  /** The site keeps no right to the port afterwards. */
  async close() {
    await this.reader.cancel().catch(() => {});
    await this.listening;
    this.reader.releaseLock();
    this.writer.releaseLock();
    await this.port.close().catch(() => {});
    await this.port.forget?.();
  }

  async #listen() {
    const decoder = new TextDecoder();
    for (;;) {
      const { value, done } = await this.reader.read();
      if (done) return;
      this.#heard += decoder.decode(value, { stream: true });
      this.#onHeard?.();
    }
  }
}

function refuse() {
  throw new Error(UNUSABLE);
}
