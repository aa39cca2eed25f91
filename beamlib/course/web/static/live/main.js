import { addToolbar } from "./assignment.js";
import { makeRunnable } from "./cell.js";
import { Page } from "./page.js";
import { showProgress } from "./progress.js";
import { Question } from "./question.js";

const marker = document.querySelector("[data-live-page]");
if (marker) {
  const page = new Page(JSON.parse(marker.dataset.livePage));
  // The options of a choice are moved, which must not happen while they are being typeset.
  await window.MathJax?.startup?.promise;
  document.querySelectorAll(".bl-cell").forEach((box) => makeRunnable(box, page));
  const questions = [...document.querySelectorAll("[data-question]")].map((box) => new Question(box, page));
  if (page.isAssignment) await addToolbar(marker, page, questions);
} else {
  await showProgress(document.querySelector("#bl-progress"));
}
document.documentElement.dataset.live = "ready";
