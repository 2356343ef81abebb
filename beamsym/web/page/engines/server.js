// Python in `beamsym web`, on this computer.
/** @import { Engine } from "../core/types.js" */

const TROUBLES = new Map([
  [413, "file_too_large"],
  [502, "solver_lost"],
  [504, "timeout"],
]);

/** @implements {Engine} */
export class ServerEngine {
  patience = 2500;
  loading = null;
  onProgress = () => {};
  #abort = new AbortController();

  /** @param {string} request */
  async ask(request) {
    this.#abort = new AbortController();
    const { signal } = this.#abort;
    const headers = { "Content-Type": "application/json" };
    let status = 0;
    try {
      const response = await fetch("api", { method: "POST", headers, body: request, signal });
      if (response.ok) return await response.text();
      status = response.status;
    } catch {
      if (signal.aborted) throw new Error("stopped");
    }
    throw new Error(TROUBLES.get(status) ?? "no_server");
  }

  /** The server kills the process that works for a connection once that is closed. */
  stop() {
    this.#abort.abort();
  }
}
