// Turn what npm and pip have fetched into this folder into the files that a browser loads, in out/.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { loadPyodide } from "pyodide";

mkdirSync("out");
buildSync({ entryPoints: ["codemirror.js"], outdir: "out", bundle: true, minify: true, format: "esm" });

// Not every web server knows that .mjs is JavaScript.
const names = { "pyodide.mjs": "pyodide.js", "pyodide.asm.mjs": "pyodide.asm.js" };
for (const [from, to] of Object.entries(names)) copyFileSync(`node_modules/pyodide/${from}`, `out/${to}`);
const lock = JSON.parse(readFileSync("node_modules/pyodide/pyodide-lock.json", "utf8"));
writeFileSync("out/pyodide-lock.json", JSON.stringify({ ...lock, packages: {} }));

// Only this very Python can write its own bytecode.
const pyodide = await loadPyodide();
pyodide.FS.mkdir("/work");
pyodide.FS.mount(pyodide.FS.filesystems.NODEFS, { root: process.cwd() }, "/work");
pyodide.runPython(`import os, runpy; os.chdir("/work"); runpy.run_path("pack.py", run_name="__main__")`);

// The browser unpacks these itself. A server might do so first, if they were called .gz.
for (const path of ["node_modules/pyodide/pyodide.asm.wasm", "python_stdlib.zip", "packages.zip", "sympy.zip"]) {
  writeFileSync(`out/${path.split("/").at(-1)}.bin`, gzipSync(readFileSync(path)));
}

const notices = ["Pyodide is under the Mozilla Public License 2.0, and Python under the PSF License."];
for (const folder of ["node_modules", "site"]) {
  for (const path of readdirSync(folder, { recursive: true }).sort()) {
    if (/(^|[\\/])(LICEN[CS]E|COPYING)(\.\w+)?$/.test(path) && !/esbuild|^ws\b|@types/.test(path)) {
      notices.push(`${path}\n\n${readFileSync(`${folder}/${path}`, "utf8")}`);
    }
  }
}
writeFileSync("out/LICENSES.txt", notices.join("\n\n----\n\n"));
