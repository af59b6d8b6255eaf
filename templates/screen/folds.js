// A table that is too wide for the screen is shown in parts, one under another. Each part repeats
// the first column. Nothing scrolls sideways, so no figure is ever partly hidden.
/* global make */
/* exported firstColumns, stubSize, tablePart, fold */

const foldedFor = new WeakMap(); // For each scroller, the width and the type that it was last fitted to.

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

const stubSize = (table) => Number(table.dataset.stub ?? table.rows[0].cells[0].colSpan);

// A copy of a table with its first box of columns, and the columns for which `isKept` holds.
function tablePart(table, isKept) {
  const copy = table.cloneNode(true);
  const [starts, stub] = [firstColumns(table), stubSize(table)];
  [...copy.rows].forEach((row, index) => {
    let needsRule = stub > 0;
    [...row.cells].forEach((cell, number) => {
      const own = Array.from({ length: cell.colSpan }, (_, i) => starts[index][number] + i);
      const count = own.filter((column) => column < stub || isKept(column)).length;
      if (!count) return cell.remove();
      if (cell.colSpan > 1) cell.colSpan = count;
      if (needsRule && own[0] >= stub) {
        cell.classList.add("r");
        needsRule = false;
      }
    });
    // A date stays even if it has no figures here, but not a further line of it, nor a total.
    const isTotal = row.parentElement === copy.tFoot && row.cells.length > 1;
    const isEmpty = ![...row.cells].slice(isTotal ? 1 : 0).some((cell) => cell.innerHTML);
    if (isEmpty && row.parentElement !== copy.tHead) row.remove();
  });
  // A time line that is parted from its rules' columns takes their swatches along.
  const swatches = [...table.querySelectorAll("thead svg")];
  if (copy.querySelector(".wide") && copy.querySelectorAll("thead svg").length < swatches.length) {
    copy.createCaption().append(...swatches.map((each) => make("span", "", each.cloneNode(true), each.parentElement.textContent)));
  }
  return copy;
}

// A table that overflows is as narrow as it can be, so these are the least widths.
function columnWidths(table) {
  const [starts, widths] = [firstColumns(table), []];
  [...table.rows].forEach((row, index) =>
    [...row.cells].forEach((cell, number) => {
      const first = starts[index][number];
      if (cell.colSpan === 1 && widths[first] === undefined) widths[first] = cell.getBoundingClientRect().width;
    }),
  );
  return Array.from(widths, (width) => width ?? 0);
}

// Each part's first column, last column plus one, and spare width. As many whole boxes as fit go
// together. A box that is too wide by itself is shared out evenly.
function cuts(table, room) {
  const [widths, stub] = [columnWidths(table), stubSize(table)];
  const sum = (first, stop) => widths.slice(first, stop).reduce((a, b) => a + b, 0);
  const spare = (first, stop) => room - sum(0, stub) - sum(first, stop);
  function pieces(first, stop, count = 1) {
    const cut = (number) => first + Math.ceil(((stop - first) * number) / count);
    const found = Array.from({ length: count }, (_, number) => [cut(number), cut(number + 1)]);
    return count === stop - first || found.every((piece) => spare(...piece) >= 0) ? found : pieces(first, stop, count + 1);
  }
  const ranges = [];
  let stop = 0;
  for (const box of table.rows[0].cells) {
    const [first, last] = [stop, ranges[ranges.length - 1]];
    stop += box.colSpan;
    if (last && spare(last[0], stop) >= 0) last[1] = stop;
    else if (first >= stub) ranges.push(...pieces(first, stop));
  }
  return ranges.map((range) => [...range, spare(...range)]);
}

function addParts(scroller, ranges) {
  const whole = scroller.firstElementChild;
  for (const [first, stop, spare] of ranges) {
    const part = tablePart(whole, (column) => first <= column && column < stop);
    part.classList.add("part");
    if (!part.querySelector(".wide")) part.style.setProperty("--spare", `${Math.max(spare, 0) / (stop - first) / 2}px`);
    scroller.append(part);
  }
  scroller.classList.add("folded");
}

// The last resort, for one column in very large text.
function shrink(parts, rounds = 3) {
  const wide = parts.filter((part) => part.offsetWidth > part.parentElement.clientWidth);
  const sizes = wide.map((part) => (parseFloat(getComputedStyle(part).fontSize) * (part.parentElement.clientWidth - 2)) / part.offsetWidth);
  wide.forEach((part, i) => (part.style.cssText = `font-size: ${sizes[i]}px`));
  if (wide.length && rounds) shrink(wide, rounds - 1);
}

// Fits the tables in these elements to the screen. All are measured before any is changed, which is
// much faster. A table that is already fitted is not touched.
function fold(elements) {
  const { fontSize } = getComputedStyle(document.body);
  const room = [document.querySelector("main").clientWidth, fontSize, document.fonts.status].join();
  const tables = elements.flatMap((element) => [...element.querySelectorAll(".scroller > table:not(.part)")]);
  const scrollers = tables.map((table) => table.parentElement).filter((scroller) => foldedFor.get(scroller) !== room);
  for (const scroller of scrollers) {
    foldedFor.set(scroller, room);
    scroller.querySelectorAll(".part").forEach((part) => part.remove());
    scroller.className = "scroller fits";
    ["tabindex", "role", "aria-label"].forEach((name) => scroller.removeAttribute(name));
  }
  const wide = scrollers.filter((scroller) => scroller.firstElementChild.offsetWidth > scroller.clientWidth);
  const ranges = wide.map((scroller) => cuts(scroller.firstElementChild, scroller.clientWidth));
  wide.forEach((scroller, i) => addParts(scroller, ranges[i]));
  shrink(wide.flatMap((scroller) => [...scroller.querySelectorAll(".part")]));
}
