// Bring the questions and cells to life if the page is served, or else say what is needed.
addEventListener("DOMContentLoaded", async () => {
  if (!document.querySelector("[data-live-page], #bl-progress")) return;
  const here = document.querySelector('script[src*="_static/live.js"]').src;
  const explain = (why) => {
    for (const box of document.querySelectorAll("[data-question], .bl-cell, #bl-progress")) {
      const say = () => (box.querySelector("[role=status]").textContent = why);
      if (box.matches(".bl-cell")) box.querySelector("button").addEventListener("click", say);
      else say();
    }
  };
  if (location.protocol === "file:") {
    explain("To work in the page, the book must come from a web server. Run “beamlib book --serve”, or “python3 run.py book --serve”.");
    return;
  }
  try {
    window.beamlibRuntime = await (await fetch(new URL("live/runtime.json", here), { cache: "no-cache" })).json();
    if (window.beamlibRuntime) await import(new URL("live/main.js", here));
    else explain("This copy of the book was built without Python for the browser. Work in Jupyter, or build it again when online.");
  } catch {
    explain("The page's editor could not be loaded. Reload the page to try again.");
  }
});
