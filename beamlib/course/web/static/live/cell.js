// A chapter's code cell, to edit, run and reset.
import { warmUp, whileBusy } from "./busy.js";
import { button, element } from "./dom.js";
import { makeEditor } from "./editor.js";
import { shown } from "./output.js";

export function makeRunnable(box, page) {
  const [index, stamp] = [Number(box.dataset.cell), box.dataset.stamp];
  const [status, stored] = [box.querySelector("[role=status]"), box.querySelector(".cell_output")];
  const showStored = (visible) => stored && (stored.hidden = !visible);

  const run = () =>
    whileBusy(box, async (watcher) => {
      const reply = await page.request({ do: "run" }, index, watcher).catch((error) => ({ outputs: [{ text: error.message, error: true }] }));
      const outputs = reply.outputs.length ? await Promise.all(reply.outputs.map(shown)) : [element("p", { className: "bl-quiet" }, "It ran, and has nothing to show.")];
      status.replaceChildren(...outputs);
      showStored(Boolean(reply.needs));
      reset.hidden = false;
    });

  const keep = () => {
    const isEdited = editor.text !== editor.original;
    page.store.change((record) => (isEdited ? (record.cells[stamp] = editor.text) : delete record.cells[stamp]));
    mark();
  };
  // The book's output is faded under code that did not make it.
  const mark = () => {
    const isEdited = box.classList.toggle("bl-edited", editor.text !== editor.original);
    if (isEdited) reset.hidden = false;
    else reset.hidden = !status.hasChildNodes();
  };

  const action = box.querySelector(".bl-bar button");
  const editor = makeEditor(box, { label: "Python code", onChange: keep, onRun: run, onFocus: warmUp });
  const reset = button("Reset", () => {
    editor.text = editor.original;
    status.replaceChildren();
    showStored(true);
    action.focus();
    keep();
  });
  action.addEventListener("click", run);
  action.after(reset);
  const kept = page.store.read().cells[stamp];
  if (typeof kept === "string") editor.text = kept;
  mark();
  page.readers.set(index, () => ({ source: editor.text }));
}
