// The pages are made on the server. This adds keys, dropped files, and following the folder.
"use strict";

const BUSY_MS = 200;
const IDLE_MS = 700;
const byId = (id) => document.getElementById(id);

// Keys. A key only chooses an answer, and Enter saves it. Keys rest on a new page and while words are typed
// outside a field, so that a reason which was meant for the page before cannot choose anything.
const REST_MS = 300;
const REST_WHILE_TYPING_MS = 1000;
let isLeaving = false;
let restsUntil = performance.now() + REST_MS;
addEventListener("pageshow", (event) => { if (event.persisted) location.reload(); });
addEventListener("keydown", (event) => {
  if (event.key === "Enter" && event.repeat) event.preventDefault();
  if (event.ctrlKey || event.altKey || event.metaKey) return;
  if (event.target.matches("input:not([type=radio]), select, textarea")) {
    if (event.key === "Escape") event.target.blur();
    return;
  }
  if (event.key.length > 1 || event.key === " ") return;
  const control = document.querySelector(`[aria-keyshortcuts="${CSS.escape(event.key.toLowerCase())}"]`);
  if (!control || event.repeat || isLeaving || performance.now() < restsUntil) {
    restsUntil = performance.now() + REST_WHILE_TYPING_MS;
    return;
  }
  event.preventDefault();
  isLeaving = !control.dataset.then;
  control.click();
  control.form?.elements[control.dataset.then]?.focus();
});
// The second half of a double click must neither save twice nor act on the next page.
addEventListener("click", (event) => {
  if (event.detail > 1 && event.target.closest(".answering button, .others :is(a, button)")) event.preventDefault();
});

// Files. A browser would otherwise open a dropped file in place of the desk.
function upload() {
  const form = byId("upload");
  const bytes = [...byId("chosen").files].reduce((sum, file) => sum + file.size, 0);
  const isTooLarge = bytes >= Number(form.dataset.mostBytes);
  byId("too-large").hidden = !isTooLarge;
  if (!isTooLarge && byId("chosen").files.length) form.submit();
}
byId("chosen")?.addEventListener("change", upload);
addEventListener("dragover", (event) => {
  event.preventDefault();
  event.dataTransfer.dropEffect = byId("upload") ? "copy" : "none";
});
addEventListener("drop", (event) => {
  event.preventDefault();
  if (!byId("upload")) return;
  const hasAFolder = [...event.dataTransfer.items].some((each) => each.webkitGetAsEntry()?.isDirectory);
  byId("not-files").hidden = !hasAFolder;
  if (hasAFolder) return;
  byId("chosen").files = event.dataTransfer.files;
  upload();
});

// Following the folder. What the person has unfolded, typed or put the cursor on stays so.
async function makeAgain() {
  const response = await fetch(location.href, { headers: { "X-Follows": "yes" } });
  const fresh = new DOMParser().parseFromString(await response.text(), "text/html").getElementById("content");
  if (!fresh || isLeaving) return;
  const old = byId("content");
  const focused = document.activeElement;
  const keptFocus = focused !== document.body && !old.contains(focused);
  old.replaceWith(fresh);
  for (const each of old.querySelectorAll("details[id][open]")) byId(each.id)?.setAttribute("open", "");
  for (const each of old.querySelectorAll("input[id], select[id]")) {
    if (byId(each.id)) byId(each.id).value = each.value;
  }
  if (!keptFocus) (byId(focused.id) ?? fresh.querySelector("[autofocus]"))?.focus({ preventScroll: true });
}

let totalsShown = null;
async function follow() {
  let wait = IDLE_MS;
  try {
    const status = await (await fetch(document.body.dataset.status)).json();
    byId("stopped").hidden = true;
    if (status.totals !== totalsShown) byId("totals").innerHTML = totalsShown = status.totals;
    const madeAt = byId("content").dataset.follows;
    if (madeAt !== undefined && madeAt !== status.state) await makeAgain();
    if (status.state.endsWith("busy")) wait = BUSY_MS;
  } catch {
    byId("stopped").hidden = false;
  }
  setTimeout(follow, wait);
}
setTimeout(follow, BUSY_MS);
