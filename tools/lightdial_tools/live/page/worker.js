// Runs in the cage: loads Pyodide from the files that it is handed, and calls in_browser.py.

const FRAME_MS = 1000 / 60;
const ROLES = { clock: runClock, workshop: runWorkshop };

self.onmessage = async ({ data: { role, files }, ports: [port] }) => {
  try {
    await ROLES[role](await load(files), port);
  } catch (error) {
    port.postMessage({ failure: String(error?.message ?? error) });
  }
};

async function load(files) {
  const moduleOf = (name) =>
    import(URL.createObjectURL(new Blob([files[name]], { type: "text/javascript" })));
  const [{ loadPyodide }, { default: createPyodideModule }] = await Promise.all(
    ["pyodide.mjs", "pyodide.asm.mjs"].map(moduleOf),
  );
  // Pyodide would fetch the rest. This is a convenience: it is the policy that bars the network.
  const headers = { "Content-Type": "application/wasm" };
  self.fetch = async (url) => new Response(files[String(url).split("/").pop()], { headers });
  const pyodide = await loadPyodide({
    indexURL: "handed:/",
    createPyodideModule,
    lockFileContents: new TextDecoder().decode(files["pyodide-lock.json"]),
  });
  delete self.fetch;
  const extractDir = pyodide.runPython("import site; site.getsitepackages()[0]");
  for (const name of ["simulator.zip", "workshop.zip"]) {
    if (files[name]) pyodide.unpackArchive(files[name], "zip", { extractDir });
  }
  return pyodide.pyimport("lightdial_tools.live.in_browser");
}

async function runClock(python, port) {
  const clock = python.Clock();
  const commands = [];
  let isWatched = false;
  let wake;
  port.onmessage = ({ data }) => {
    if (data.command) commands.push(data.command);
    else isWatched = data.isWatched;
    wake?.();
  };
  port.postMessage({ isReady: true });
  for (let due = 0; ; due = Math.max(due + FRAME_MS, performance.now())) {
    await new Promise((resolve) => setTimeout(resolve, due - performance.now()));
    while (!isWatched) await new Promise((resolve) => (wake = resolve));
    for (const command of commands.splice(0)) port.postMessage({ answer: clock.command(command) });
    port.postMessage({ news: await clock.step.callPromising() });
  }
}

/** The page gives one order at a time. */
async function runWorkshop(python, port) {
  for (;;) {
    const { data } = await new Promise((resolve) => (port.onmessage = resolve));
    port.postMessage({ product: await python.make.callPromising(data) });
  }
}
