// Reads the address, which is the page's only state.
/* global book, byId */
/* exported placeOf, viewNamed, isNightAddress */

const viewNamed = (name) => [...document.querySelectorAll("[data-view]")].find((each) => each.dataset.view === name);
const isNightAddress = (hash) => /^(#?|#tonight|#night\/.*)$/.test(hash);

function isDate(text) {
  const ms = Date.parse(`${text}T00:00Z`);
  return Number.isFinite(ms) && new Date(ms).toISOString().startsWith(text);
}

function decoded(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

// A place has the name of a view. It may also have a date, or an element to go to.
function placeOf(hash) {
  const text = decoded(hash.slice(1));
  if (!text || text === "tonight") return { view: "night" };
  const target = byId(text) ?? document.querySelector(`a[name="${CSS.escape(text)}"]`);
  if (target) return { view: target.closest("[data-view]")?.dataset.view ?? "night", target };
  if (text === "all") return { view: "all" };
  const [, name, date] = text.match(/^([\w-]+)(?:\/(\d{4}-\d\d-\d\d))?$/) ?? [];
  const view = Object.keys(book.aliases).includes(name) ? book.aliases[name] : name;
  if (!viewNamed(view) || (date && !isDate(date))) return { view: "night", isUnknown: true };
  return date ? { view, date } : { view, target: viewNamed(view) };
}
