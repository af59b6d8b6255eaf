// The book's data, and small helpers. Python has computed every figure, on the book's clock.
// The device gives only the present instant.
/* exported book, words, nights, firstNight, byId, fill, make, setText, pairs, fullDate, monthName, waitText, repeatKey, nightIndex, unpacked */

const byId = (id) => document.getElementById(id);
const book = JSON.parse(byId("nights-data").textContent);
const words = book.words;

const unpacked = (lines) => lines.nights.map((row) => Object.fromEntries(lines.keys.map((key, i) => [key, row[i]])));
const nights = unpacked(book);
// The night before this one is there only for the first hours of the book's first day.
const firstNight = book.first;

const fill = (text, blanks) => text.replace(/\{(\w+)\}/g, (_, name) => blanks[name]);
const pairs = (flat) => flat.flatMap((value, i) => (i % 2 ? [] : [[value, flat[i + 1]]]));

function make(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

// An element is touched only if its text changes, so that a selection in it survives.
function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
  if (element.hidden !== !text) element.hidden = !text;
}

function dateParts(date) {
  const [year, month, day] = date.split("-").map(Number);
  return { year, day, month: words.months[month - 1] };
}
const fullDate = (date) => fill(words["dates.full"], dateParts(date));
const monthName = (date) => fill(words["dates.month"], dateParts(date));

// The index of a date's night, or of the book's nearest night.
function nightIndex(date) {
  const index = nights.findIndex((night, i) => i >= firstNight && night.date >= date);
  return index < 0 ? nights.length - 1 : index;
}

// Such as "2 h 5 min". The last ten minutes have seconds too.
function waitText(waitMs) {
  const seconds = Math.ceil(waitMs / 1000);
  const hasSeconds = seconds < 600;
  const minutes = hasSeconds ? Math.floor(seconds / 60) : Math.ceil(seconds / 60);
  const parts = [
    [Math.floor(minutes / 1440), "d"],
    [Math.floor(minutes / 60) % 24, "h"],
    [minutes % 60, "min"],
    [hasSeconds ? seconds % 60 : 0, "s"],
  ];
  return parts.filter(([count]) => count).flat().join("\u00a0");
}

// The meaning of the mark *, if a time in the text has that mark.
const repeatKey = (text) => (/\d†*‡*\*/.test(text) ? book.texts[1] : "");
