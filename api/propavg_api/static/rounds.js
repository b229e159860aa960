// What a round's pages gain from scripts. Without them, ranks are typed and the server adds up points.

function countPoints(form) {
  const left = form.querySelector("output");
  form.addEventListener("input", () => {
    const fields = [...form.querySelectorAll("[data-quantity]")];
    // Only the server reads commas and fractions, and this must not seem to read them otherwise.
    const spent = fields.reduce((sum, { value, dataset }) => sum + Number(value) * dataset.quantity, 0);
    const rest = Math.round((left.dataset.points - spent) * 100) / 100;
    left.value = Number.isNaN(rest)
      ? "Use plain numbers to see what is left"
      : `${Math.abs(rest).toLocaleString("en")} ${rest < 0 ? "too many" : "left to spend"}`;
  });
}

function offerOrdering(form) {
  const list = form.querySelector(".entries");
  const field = (row) => row.querySelector("input");
  const name = (row) => row.querySelector("bdi").textContent;
  const rank = (row) => Number(field(row).value) || Number.MAX_VALUE;
  const sorted = () => [...list.children].sort((one, other) => rank(one) - rank(other));

  // Typed ranks are put in order first. Goods that were left empty below the moved one stay so.
  function move(row, step, control) {
    const rows = sorted();
    const from = rows.indexOf(row);
    const to = Math.min(Math.max(from + step, 0), rows.length - 1);
    const ranked = rows.filter((each) => field(each).value).length;
    const count = ranked ? Math.max(ranked, to + 1, from + 1) : rows.length;
    rows.splice(to, 0, ...rows.splice(from, 1));
    rows.slice(0, count).forEach((each, place) => (field(each).value = place + 1));
    list.append(...rows);
    control.focus();
    form.querySelector("#moved").textContent = `${name(row)} is now number ${to + 1}`;
  }

  list.append(...sorted());
  for (const row of list.children) {
    for (const [step, sign, word] of [[-1, "↑", "up"], [1, "↓", "down"]]) {
      const button = Object.assign(document.createElement("button"), { type: "button", textContent: sign });
      button.setAttribute("aria-label", `Move ${name(row)} ${word}`);
      button.addEventListener("click", () => move(row, step, button));
      row.append(button);
    }
    row.addEventListener("keydown", (event) => {
      const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
      if (!step) return;
      event.preventDefault();
      move(row, step, event.target);
    });
  }
}

function offerCopying(button) {
  const link = button.parentElement.querySelector("input");
  link.addEventListener("focus", () => link.select());
  // Browsers offer the clipboard only under TLS or on loopback.
  button.hidden = !navigator.clipboard;
  button.addEventListener("click", async () => {
    await navigator.clipboard.writeText(link.value);
    button.firstChild.textContent = "Copied";
  });
}

// The visitor sees her own time, and the server still gets UTC.
function offerLocalTime(field) {
  const minutes = (time) => time.toISOString().slice(0, 16);
  if (field.value) {
    const time = new Date(`${field.value}Z`);
    field.value = minutes(new Date(time - 60_000 * time.getTimezoneOffset()));
  }
  field.form.addEventListener("formdata", ({ formData }) => {
    if (field.value) formData.set(field.name, minutes(new Date(field.value)));
  });
  field.form.querySelector("[data-zone]").textContent = "your own time";
}

document.querySelectorAll('[data-entry="points"]').forEach(countPoints);
document.querySelectorAll('[data-entry="ranks"]').forEach(offerOrdering);
document.querySelectorAll('[type="datetime-local"]').forEach(offerLocalTime);
document.querySelectorAll("[data-copy]").forEach(offerCopying);
for (const time of document.querySelectorAll("time[data-local]")) {
  const parts = { day: "numeric", month: "short", year: "numeric", hour: "numeric", minute: "2-digit" };
  time.textContent = new Date(time.dateTime).toLocaleString("en-GB", { ...parts, timeZoneName: "short" });
}
