{% include "folds.js" %}

// The bar at the top. Without scripts, its links and the contents still work.
const section = document.getElementById("section");
const date = document.getElementById("date");

function sheetFor(chapter, day) {
  const sheets = document.querySelectorAll(`#${chapter} .sheet[data-first]`);
  return [...sheets].find((sheet) => sheet.dataset.first <= day && day <= sheet.dataset.last);
}

function goTo(day) {
  const chapters = [section.value, "depression", ...[...section.options].map((o) => o.value)];
  const sheet = chapters.map((chapter) => sheetFor(chapter, day)).find(Boolean);
  if (!sheet) return;
  section.value = sheet.parentElement.id;
  arrive(sheet);
  document.querySelectorAll(".found").forEach((element) => element.classList.remove("found"));
  const found = sheet.parentElement.querySelectorAll(`[data-date="${day}"]`);
  found.forEach((element) => element.classList.add("found"));
  found[0]?.scrollIntoView({ block: "nearest", inline: found[0].tagName === "TR" ? "start" : "center" });
}

section.addEventListener("change", () => {
  if (date?.value && sheetFor(section.value, date.value)) goTo(date.value);
  else arrive(document.getElementById(section.value));
});
// A link of the contents chooses its section too, so that the months lead on within it.
function followLink() {
  const target = document.getElementById(location.hash.slice(1));
  const chapter = target?.closest("main > [id]")?.id;
  if (target) arrive(target);
  if ([...section.options].some((option) => option.value === chapter)) section.value = chapter;
}
addEventListener("hashchange", followLink);
document.fonts.ready.then(followLink);
date?.addEventListener("change", () => {
  if (date.checkValidity()) goTo(date.value);
});
for (const link of document.querySelectorAll(".months a")) {
  link.addEventListener("click", (event) => {
    event.preventDefault();
    date.value = link.dataset.date;
    goTo(date.value);
  });
}
