// One month of one section. The chosen date's figures are repeated above the month, with their
// heads, so that they are in view on any screen.
/* global words, nights, firstNight, byId, fill, make, fullDate, monthName, nightIndex, firstColumns, stubSize, tablePart */
/* exported sheetsOf, datesOf, sheetsInMonth, markDate, showDate, dateInChart */

const sheetsOf = (view) => [...view.querySelectorAll(".sheet")];
const wholeTables = (element) => [...element.querySelectorAll(".scroller > table:not(.part)")];
const rowDates = (element) => [...element.querySelectorAll("[data-date]")].map((each) => each.dataset.date);
const covers = ({ dataset }, date) => dataset.first <= date && date <= dataset.last;

// A sheet's first and last date; nothing for a summary or a chart of the year.
function datesOf(sheet) {
  const dates = sheet.dataset.first ? [sheet.dataset.first, sheet.dataset.last] : rowDates(sheet).sort();
  return dates.length ? [dates[0], dates[dates.length - 1]] : [];
}

// The sheets of a date's month. If there are none, or there is no date, the sheets without dates.
function sheetsInMonth(view, date) {
  const month = date?.slice(0, 7);
  const own = sheetsOf(view).filter((sheet) => {
    const [first, last] = datesOf(sheet);
    return first?.slice(0, 7) <= month && month <= last.slice(0, 7);
  });
  return own.length ? own : sheetsOf(view).filter((sheet) => !datesOf(sheet).length);
}

// The rows for which `isFirst` holds, each with its further lines. Those have an empty first cell.
function withFurtherLines(table, isFirst) {
  let isOwn = false;
  return [...table.tBodies[0].rows].filter((row) => {
    const isFurther = !row.dataset.date && !row.cells[0].textContent;
    if (!isFurther) isOwn = isFirst(row);
    return isOwn;
  });
}

// Where a date is in a table: a test of the columns, and the rows. Either is missing if all count.
function findDate(table, date) {
  if (table.dataset.date === date) return {};
  const [heads, [starts]] = [[...table.rows[0].cells], firstColumns(table)];
  const box = heads.findIndex(({ dataset }) => dataset.date === date || dataset.month === date.slice(0, 7));
  if (box < 0) {
    const rows = withFurtherLines(table, (row) => row.dataset.date === date);
    return rows.length ? { rows } : null;
  }
  const isOwn = (column) => starts[box] <= column && column < starts[box] + heads[box].colSpan;
  if (heads[box].dataset.date) return { isOwn };
  const rows = withFurtherLines(table, (row) => Number(row.cells[0].textContent) === Number(date.slice(8)));
  return rows.length ? { isOwn, rows } : null;
}

function markTable(table, date) {
  const found = findDate(table, date);
  if (!found?.isOwn) return found?.rows?.forEach((row) => row.classList.add("found"));
  const starts = firstColumns(table);
  for (const row of found.rows ?? table.rows) {
    [...row.cells].forEach((cell, i) => found.isOwn(starts[row.rowIndex][i]) && cell.classList.add("found"));
  }
}

function chartRows(scroller) {
  const [top, bottom, first, stop] = scroller.dataset.rows.split(" ").map(Number);
  return { top, pitch: (bottom - top) / (stop - first), first: first + firstNight, stop: stop + firstNight };
}

// The date of the row of a chart that was clicked.
function dateInChart(drawing, event) {
  const { top, pitch, first, stop } = chartRows(drawing.parentElement);
  const { y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(drawing.getScreenCTM().inverse());
  const index = first + Math.floor((y - top) / pitch);
  return first <= index && index < stop ? nights[index].date : null;
}

function markChart(scroller, date) {
  const [{ top, pitch, first, stop }, index] = [chartRows(scroller), nightIndex(date)];
  if (nights[index].date !== date || index < first || index >= stop) return;
  const mark = make("p", "found chart-mark", make("span", "", nights[index].title));
  mark.style.top = `${(100 * (top + (index - first + 0.5) * pitch)) / scroller.querySelector("svg").viewBox.baseVal.height}%`;
  scroller.append(mark);
}

// Marks a date in these sheets, and takes away all other marks.
function markDate(sheets, date) {
  for (const each of document.querySelectorAll(".sheet .found")) {
    if (each.matches(".chart-mark")) each.remove();
    else each.classList.remove("found");
  }
  for (const sheet of date ? sheets : []) {
    sheet.querySelectorAll(".scroller > table").forEach((table) => markTable(table, date));
    sheet.querySelectorAll("[data-rows]").forEach((scroller) => markChart(scroller, date));
  }
}

// A copy of a table with only one date's figures.
function excerpt(table, date) {
  const found = findDate(table, date);
  if (!found) return null;
  const copy = table.cloneNode(true);
  if (found.rows) {
    const copies = [...copy.tBodies[0].rows];
    [...table.tBodies[0].rows].forEach((row, i) => (found.rows.includes(row) ? copies[i].classList.remove("g") : copies[i].remove()));
    copy.deleteTFoot();
  }
  // Columns without a date, such as the shadow's height, belong to every date.
  const dated = [...table.rows[0].cells].flatMap((head) => Array(head.colSpan).fill(Boolean(head.dataset.date ?? head.dataset.month)));
  const own = found.isOwn ? tablePart(copy, (column) => found.isOwn(column) || (column >= stubSize(table) && !dated[column])) : copy;
  markTable(own, date);
  return make("div", "scroller", own);
}

function link(text, address) {
  const element = make("a", "", text);
  element.href = `#${address}`;
  return element;
}

// The date's figures from each sheet, under the name of their clock and over their key.
function figuresOf(sheets, date) {
  const own = sheets.map((sheet) => [sheet, wholeTables(sheet).map((table) => excerpt(table, date)).filter(Boolean)]).filter(([, found]) => found.length);
  const texts = (selector) => own.map(([sheet]) => sheet.querySelector(selector).firstChild?.nodeValue ?? "");
  const subtitles = texts(".argument");
  const keyLines = new Set(texts(".key").flatMap((key) => key.trim().split("\n")));
  const blocks = own.flatMap(([, found], i) => [...(subtitles[i] === subtitles[i - 1] ? [] : [make("p", "argument", subtitles[i])]), ...found]);
  // The notes between the rows of dates tell of eclipses, and of when the clocks change.
  const noteRows = own.flatMap(([sheet]) => [...sheet.querySelectorAll("tbody tr.n:not([data-first])")]);
  const notes = new Set(noteRows.filter((row) => row.parentElement.querySelector("[data-date]")).map((row) => row.textContent));
  return own.length ? [...blocks, make("p", "key", [...notes, ...keyLines].join("\n"))] : [];
}

function nearestRow(view, date) {
  const distance = (other) => Math.abs(Date.parse(other) - Date.parse(date));
  const months = [...view.querySelectorAll("[data-month]")].map((head) => head.dataset.month);
  const inMonths = nights.slice(firstNight).map((night) => night.date).filter((each) => months.includes(each.slice(0, 7)));
  return [...rowDates(view), ...inMonths].sort((a, b) => distance(a) - distance(b))[0];
}

// Says why a section has no figures for a date, and where the reader can go instead.
function withoutFigures(view, date) {
  const [nearest, night] = [nearestRow(view, date), nights[nightIndex(date)].date];
  const lines = [...view.querySelectorAll("table:not(.part) tr[data-first]")].filter((row) => covers(row, date));
  const statements = sheetsOf(view).filter((sheet) => covers(sheet, date)).flatMap((sheet) => [...sheet.querySelectorAll(".statement")]);
  let reason = nearest ? words.no_row : words.no_dates;
  if (night !== date) reason = words.date_outside;
  const links = [link(fill(words.to_night, { date: fullDate(night) }), `night/${night}`)];
  if (nearest) links.unshift(link(fill(words.nearest, { date: fullDate(nearest) }), `${view.dataset.view}/${nearest}`));
  return [
    make("p", "notice", fill(reason, { date: fullDate(date), period: words.period })),
    ...[...new Set([...lines, ...statements].map((each) => each.textContent))].map((text) => make("p", "statement", text)),
    make("p", "links", ...links),
  ];
}

// Links to the months before and after, and to the section's summary.
function monthLinks(view, date) {
  const sheets = sheetsOf(view);
  const summary = sheets.find((sheet) => !datesOf(sheet).length);
  if (!sheets.some((sheet) => datesOf(sheet).length)) return [];
  const own = nights.slice(firstNight).map((night) => night.date);
  const starts = own.filter((each, i) => each.slice(0, 7) !== own[i - 1]?.slice(0, 7));
  const before = date && starts.filter((each) => each.slice(0, 7) < date.slice(0, 7)).pop();
  const after = starts.find((each) => !date || each.slice(0, 7) > date.slice(0, 7));
  const to = (start, text) => link(text, `${view.dataset.view}/${start}`);
  const links = [before && to(before, `‹ ${monthName(before)}`), date && summary && link(words.summary, summary.id), after && to(after, `${monthName(after)} ›`)];
  const element = make("nav", "links", ...links.filter(Boolean));
  element.setAttribute("aria-label", words.months_label);
  return element.firstChild ? [element] : [];
}

// Fills the space above the month. Without `isChosen`, the date only says which month is shown.
function showDate(view, sheets, date, isChosen) {
  const blocks = [];
  if (isChosen) {
    const name = [...byId("section").options].find((option) => option.value === view.dataset.view).text;
    const figures = figuresOf(sheets, date);
    const isChart = view.dataset.view === "chart" && nights[nightIndex(date)].date === date;
    blocks.push(make("h2", "", `${name}: ${fullDate(date)}`));
    if (isChart) blocks.push(make("p", "links", link(fill(words.to_night, { date: fullDate(date) }), `night/${date}`)));
    else blocks.push(...(figures.length ? figures : withoutFigures(view, date)));
  }
  byId("chosen-date").replaceChildren(...blocks, ...monthLinks(view, date));
}
