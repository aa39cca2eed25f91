// Start Python from the book's own files, and then pass requests to it.
const HOME = "/home/pyodide";
// The share of the progress bar that fetching fills.
const FETCHING = 0.4;

self.onmessage = async ({ data: runtime }) => {
  try {
    const handle = await start(runtime);
    self.onmessage = ({ data }) => {
      try {
        postMessage({ reply: handle(data, () => postMessage({ nextStatement: true })) });
      } catch (error) {
        postMessage({ crash: String(error) });
      }
    };
    postMessage({ ready: true });
  } catch (error) {
    postMessage({ crash: String(error?.message ?? error).trim().split("\n").at(-1) });
  }
};

async function start({ folder, sizes, beamlib }) {
  const base = new URL(`${folder}/`, import.meta.url);
  const total = Object.values(sizes).reduce((sum, size) => sum + size);
  let received = 0;
  const count = (chunk, stream) => {
    postMessage({ progress: (FETCHING * (received += chunk.length)) / total });
    stream.enqueue(chunk);
  };
  const get = async (url) => {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`${url.pathname} could not be fetched (error ${response.status}).`);
    return response;
  };
  const unpacked = async (name) => {
    const { body } = await get(new URL(`${name}.bin`, base));
    const stream = body.pipeThrough(new TransformStream({ transform: count })).pipeThrough(new DecompressionStream("gzip"));
    return new Response(stream).arrayBuffer();
  };
  const [{ loadPyodide }, { default: createPyodideModule }, lock, ours, wasm, library, packages, sympy] = await Promise.all([
    import(new URL("pyodide.js", base)),
    import(new URL("pyodide.asm.js", base)),
    get(new URL("pyodide-lock.json", base)).then((response) => response.text()),
    get(new URL(beamlib, import.meta.url)).then((response) => response.arrayBuffer()),
    ...["pyodide.asm.wasm", "python_stdlib.zip", "packages.zip", "sympy.zip"].map(unpacked),
  ]);

  // Pyodide asks for these two by name. Nothing else is fetched from here on.
  const inHand = { "pyodide.asm.wasm": wasm, "python_stdlib.zip": library };
  self.fetch = async (url) => {
    const bytes = inHand[String(url).split("/").at(-1)];
    return new Response(bytes, { status: bytes ? 200 : 404, headers: { "Content-Type": "application/wasm" } });
  };
  const pyodide = await loadPyodide({ indexURL: base.href, lockFileContents: lock, packageBaseUrl: base.href, createPyodideModule });
  pyodide.FS.writeFile("/sympy.zip", new Uint8Array(sympy), { canOwn: true });
  pyodide.unpackArchive(packages, "zip", { extractDir: "/packages" });
  pyodide.unpackArchive(ours, "zip", { extractDir: HOME });
  const steps = [
    "import sys; sys.path += ['/packages', '/sympy.zip']; import numpy",
    "import pint",
    "from beamlib import quantity; quantity('1 µN/m')",
    "import sympy",
    "from beamlib.grading.marking.browser.requests import handle",
  ];
  for (const [done, step] of steps.entries()) {
    postMessage({ progress: FETCHING + ((1 - FETCHING) * (done + 1)) / (steps.length + 1) });
    pyodide.runPython(step);
  }
  return pyodide.globals.get("handle");
}
