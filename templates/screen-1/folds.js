// A table too wide for the screen is cut into parts that fit, one under another, each with the
// first column. That suits lists of dates and of targets. Other tables read sideways, and scroll.
const wholeTables = new Map(); // By scroller.
const foldedAt = new WeakMap(); // The width for which a sheet was last done.

// For each row, the first column of each cell. Only heads span rows.
function firstColumns(table) {
  const busyUntil = [];
  return [...table.rows].map((row, index) => {
    let column = 0;
    return [...row.cells].map((cell) => {
      while (busyUntil[column] > index) column += 1;
      const first = column;
      for (; column < first + cell.colSpan; column += 1) busyUntil[column] = index + cell.rowSpan;
      return first;
    });
  });
}

// A copy of a table with its first box of columns, and those from `first` to before `stop`.
function part(table, first, stop) {
  const copy = table.cloneNode(true);
  const starts = firstColumns(table);
  const stub = table.rows[0].cells[0].colSpan;
  [...copy.rows].forEach((row, index) => {
    [...row.cells].forEach((cell, number) => {
      const start = starts[index][number];
      const within = (a, b) => Math.max(Math.min(b, start + cell.colSpan) - Math.max(a, start), 0);
      const count = within(0, stub) + within(first, stop);
      if (!count) cell.remove();
      else if (cell.colSpan > 1) cell.colSpan = count;
    });
    // A date stays even if it has no figures here, but not a further line of it, nor a total.
    const needed = [...row.cells].slice(row.parentElement === copy.tFoot ? 1 : 0);
    if (row.parentElement !== copy.tHead && !needed.some((cell) => cell.innerHTML)) row.remove();
  });
  if (first > stub) copy.deleteCaption();
  // A time line that is parted from its rules' columns takes their swatches along.
  const swatches = [...table.querySelectorAll("thead svg")];
  if (copy.querySelector(".wide") && copy.querySelectorAll("thead svg").length < swatches.length) {
    for (const swatch of swatches) {
      const entry = copy.createCaption().appendChild(document.createElement("span"));
      entry.append(swatch.cloneNode(true), swatch.parentElement.textContent);
    }
  }
  return copy;
}

// As many whole boxes as fit go together. A box that is too wide by itself is shared out evenly.
function parts(scroller, table) {
  function fits(first, stop) {
    scroller.replaceChildren(part(table, first, stop));
    return scroller.firstChild.offsetWidth <= scroller.clientWidth;
  }
  function pieces(first, stop, count = 1) {
    const cut = (number) => first + Math.ceil(((stop - first) * number) / count);
    const found = Array.from({ length: count }, (_, number) => [cut(number), cut(number + 1)]);
    return count === stop - first || found.every((piece) => fits(...piece)) ? found : pieces(first, stop, count + 1);
  }
  const ranges = [];
  const [[, ...starts]] = firstColumns(table);
  starts.forEach((first, number) => {
    const stop = first + table.rows[0].cells[number + 1].colSpan;
    const last = ranges.at(-1);
    if (last && fits(last[0], stop)) last[1] = stop;
    else ranges.push(...pieces(first, stop));
  });
  return ranges.map(([first, stop]) => {
    const own = part(table, first, stop);
    scroller.replaceChildren(own);
    own.style.width = 0;
    const spare = own.querySelector(".wide") ? 0 : Math.max(scroller.clientWidth - own.offsetWidth, 0);
    own.style.cssText = `--spare: ${spare / (stop - first) / 2}px`;
    return own;
  });
}

function fold(sheet) {
  if (foldedAt.get(sheet) === sheet.clientWidth) return;
  foldedAt.set(sheet, sheet.clientWidth);
  const before = sheet.getBoundingClientRect();
  sheet.style.contentVisibility = "visible";
  for (const scroller of sheet.querySelectorAll(".scroller[role=region]")) {
    const table = wholeTables.get(scroller) ?? scroller.querySelector("table");
    const allFit = () => [...scroller.children].every((each) => each.offsetWidth <= scroller.clientWidth);
    wholeTables.set(scroller, table);
    scroller.replaceChildren(table);
    scroller.classList.add("fits");
    const isList = sheet.closest("#windows, #targets") || table.querySelector("tbody [data-date]");
    if (isList && !allFit()) scroller.replaceChildren(...parts(scroller, table));
    scroller.classList.toggle("fits", allFit());
  }
  // Safari does not keep the reader's place when something above it grows.
  if (before.top < 0 && before.bottom < innerHeight / 2) scrollBy(0, sheet.getBoundingClientRect().bottom - before.bottom);
}

// Scrolls to an element. What lies just above it takes its true height first, for the same reason.
function arrive(target) {
  const sheets = [...document.querySelectorAll(".sheet")];
  const earlier = sheets.filter((each) => each.compareDocumentPosition(target) & Node.DOCUMENT_POSITION_FOLLOWING);
  sheets.slice(Math.max(earlier.length - 4, 0), earlier.length + 2).forEach(fold);
  target.scrollIntoView();
}

// Only sheets that come near the screen are measured.
const nearby = new IntersectionObserver((seen) => seen.forEach((each) => each.isIntersecting && fold(each.target)), {
  root: document,
  rootMargin: "150% 0px",
});
function watch() {
  nearby.disconnect();
  document.querySelectorAll(".sheet").forEach((sheet) => nearby.observe(sheet));
}
document.fonts.ready.then(watch);
addEventListener("resize", watch);
addEventListener("afterprint", watch);
addEventListener("beforeprint", () =>
  wholeTables.forEach((table, scroller) => {
    scroller.replaceChildren(table);
    foldedAt.delete(scroller.closest(".sheet"));
  }),
);

const barSize = new ResizeObserver(([{ target }]) => document.body.style.setProperty("--bar", `${target.offsetHeight}px`));
document.querySelectorAll(".bar").forEach((bar) => barSize.observe(bar));
