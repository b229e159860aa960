// What the pages gain from scripts. Each works without them, by reloading and by buttons.

const parse = (text) => new DOMParser().parseFromString(text, "text/html");
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

// Keep every region marked data-live up to date, until the server no longer marks it.
async function follow() {
  for (let delay = 150; document.querySelector("[data-live]"); delay = Math.min(delay * 1.5, 2000)) {
    await pause(delay);
    if (document.hidden) continue;
    let response, fresh;
    try {
      response = await fetch(location.href);
      fresh = parse(await response.text());
    } catch {
      continue; // The server may be restarting.
    }
    if (response.status >= 500) continue;
    for (const region of document.querySelectorAll("[data-live]")) {
      const newer = fresh.getElementById(region.id);
      if (!newer) return location.reload();
      if (!newer.isEqualNode(region)) replace(region, newer);
    }
  }
}

// Someone at the keyboard keeps her place, and what she unfolded stays open.
function replace(region, newer) {
  const stops = (parent) => [...parent.querySelectorAll("a, button, summary")];
  const focused = stops(region).indexOf(document.activeElement);
  const folds = newer.querySelectorAll("details");
  region.querySelectorAll("details").forEach((fold, place) => folds[place]?.toggleAttribute("open", fold.open));
  region.replaceWith(newer);
  stops(newer)[focused]?.focus({ preventScroll: true });
}

// Send the form in the background, which keeps its chosen files, and show how it was read.
function preview(form) {
  const outcome = form.querySelector("#outcome");
  const columns = form.querySelector("#columns");
  const { file, cells } = form.elements;
  const filled = () => file.files.length || cells.value.trim();
  const go = form.querySelector("button[value=divide]");
  let pending, timer, firstRow;

  function say(text) {
    outcome.replaceChildren(Object.assign(document.createElement("p"), { className: "quiet", textContent: text }));
  }

  // A browser that comes back restores the page's own fields, but not those that a preview added.
  function keepRoles() {
    const chosen = [...columns.querySelectorAll("select")].filter(({ value }) => value);
    history.replaceState({ roles: Object.fromEntries(chosen.map(({ name, value }) => [name, value])) }, "");
  }

  function show(page) {
    const focused = columns.contains(document.activeElement) && document.activeElement.id;
    const left = columns.querySelector(".scroll")?.scrollLeft;
    const fresh = page.getElementById("columns");
    // An error's own page, such as that of a file that is too large, has only an outcome.
    if (!fresh) return outcome.replaceChildren(...page.getElementById("outcome").childNodes);
    // An option that is refused before the table is read must not take the choices away.
    if (fresh.children.length || !Object.keys(history.state?.roles ?? {}).length) columns.replaceChildren(...fresh.childNodes);
    outcome.replaceChildren(...page.getElementById("outcome").childNodes);
    form.querySelector("#corrections").open ||= page.getElementById("corrections").open;
    columns.querySelector(".scroll")?.scrollTo(left, 0);
    if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
    for (const { dataset } of outcome.querySelectorAll("[data-flag]")) {
      form.elements[dataset.flag]?.closest("details")?.toggleAttribute("open", true);
    }
  }

  async function send(action) {
    clearTimeout(timer);
    pending?.abort();
    const { signal } = (pending = new AbortController());
    const body = new FormData(form);
    body.set("action", action);
    if (!body.has("seen")) body.set("seen", "none");
    for (const [name, role] of Object.entries(history.state?.roles ?? {})) body.set(name, role);
    if (file.files.length) say("Reading…");
    try {
      const response = await fetch("/", { method: "POST", body, signal });
      if (response.redirected) return location.assign(response.url);
      show(parse(await response.text()));
    } catch {
      if (signal.aborted) return;
      say("That did not get through. Is the server running, and is the file still there?");
    }
    if (go.disabled) outcome.scrollIntoView({ block: "center" });
    go.disabled = false;
  }

  form.addEventListener("input", ({ target }) => {
    if (go.disabled) return;
    if (target === file) cells.value = "";
    if (target === cells) file.value = "";
    if (["tags", "title", "refine", "method", "prefer", "otherwise", "guarantee", "seed"].includes(target.name)) return;
    pending?.abort();
    // Roles go by number, so they hold only while the first row stays as it is.
    const top = cells.value.split("\n", 1)[0];
    const other = target === file || (target === cells && top !== firstRow);
    if (other) columns.replaceChildren();
    if (other || columns.contains(target)) keepRoles();
    firstRow = top;
    clearTimeout(timer);
    if (filled()) timer = setTimeout(send, 300, "check");
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    go.disabled = true;
    send("divide");
  });
  addEventListener("pageshow", () => {
    go.disabled = false;
    // Fields are restored just after this event.
    setTimeout(() => {
      firstRow = cells.value.split("\n", 1)[0];
      if (!filled()) keepRoles();
      else if (!outcome.querySelector(".notice") && !pending && !timer) send("check");
    });
  });
}

function acceptDrops(zone) {
  const input = zone.querySelector("input");
  // The whole page is the target: a near miss would make the browser leave for the file.
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    zone.classList.add("over");
  });
  addEventListener("dragleave", () => zone.classList.remove("over"));
  addEventListener("drop", (event) => {
    zone.classList.remove("over");
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    input.files = event.dataTransfer.files;
    input.dispatchEvent(new Event("input", { bubbles: true }));
  });
}

function readOut(table) {
  table.addEventListener("pointerover", ({ target: cell }) => {
    if (!cell.matches("tbody td")) return;
    const viewer = cell.parentElement.cells[0].textContent;
    const holder = table.rows[0].cells[cell.cellIndex].textContent;
    document.querySelector(".readout").textContent =
      `To ${viewer}, the bundle of ${holder} is ${cell.textContent} of everything.`;
  });
}

function offerPrinting(button) {
  button.hidden = false;
  button.addEventListener("click", () => print());
  addEventListener("beforeprint", () => {
    for (const fold of document.querySelectorAll(".portion details")) fold.open = true;
  });
}

document.querySelectorAll("[data-preview]").forEach(preview);
document.querySelectorAll(".drop").forEach(acceptDrops);
document.querySelectorAll(".heat.dense").forEach(readOut);
document.querySelectorAll("[data-print]").forEach(offerPrinting);
for (const form of document.querySelectorAll("[data-send-on-choice]")) {
  form.addEventListener("input", () => form.requestSubmit());
}
follow();
