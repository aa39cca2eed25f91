// The page's side of the worker in which Python runs. Ending the worker is the time limit.
const SECONDS = 15;

let worker, started;
let queue = Promise.resolve();
/** Told of loading, and able to fail whatever is being waited for. */
const waiting = { onProgress() {}, fail() {} };
let loaded = 0;

/** Begin loading, if that has not begun. */
export function start() {
  started ??= new Promise((resolve, reject) => {
    const failed = (why) => {
      end();
      reject(new Error(`Python could not be started. ${why}`));
    };
    loaded = 0;
    worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    worker.onerror = () => failed("Reload the page to try again.");
    worker.onmessage = ({ data }) => {
      if (data.ready) resolve();
      else if (data.crash) failed(data.crash);
      else waiting.onProgress((loaded = data.progress));
    };
    worker.postMessage(window.beamlibRuntime);
  });
  return started;
}

function end() {
  worker?.terminate();
  worker = started = undefined;
}

/** Stop the request that is running. */
export function stop() {
  waiting.fail("You stopped it. Your text is kept.");
}

/** Requests take turns. The watcher has `loading(fraction)` and `running()`. */
export function ask(request, watcher) {
  const reply = queue.then(() => send(request, watcher));
  queue = reply.catch(() => {});
  return reply;
}

async function send(request, watcher) {
  waiting.onProgress = watcher.loading;
  const ready = start();
  if (loaded < 1) watcher.loading(loaded);
  await ready;
  loaded = 1;
  watcher.running();
  let timer;
  try {
    return await new Promise((resolve, reject) => {
      waiting.fail = (why) => {
        end();
        reject(new Error(why));
      };
      worker.onmessage = ({ data }) => {
        if (data.reply) return resolve(JSON.parse(data.reply));
        if (data.crash) return waiting.fail("Python stopped, perhaps for lack of memory. Your text is kept.");
        // Each statement has the full time, so that a long chain of earlier cells is no fault.
        clearTimeout(timer);
        timer = setTimeout(waiting.fail, SECONDS * 1000, `This was stopped after ${SECONDS} seconds. Is there a loop that never ends? Your text is kept.`);
      };
      worker.postMessage(JSON.stringify(request));
    });
  } finally {
    clearTimeout(timer);
    waiting.fail = () => {};
  }
}
