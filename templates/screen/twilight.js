// A night's own twilight table. screen_twilight.py describes how its times are packed.
/* global book, words, nights, fill, make, setText, waitText, repeatKey */
/* exported twilightTable */

const DAY_MS = 86_400_000;

// A reading of the clock, from its milliseconds since the start of the night's first date.
function readingText(ms) {
  const later = Math.floor(ms / DAY_MS);
  const own = ms - later * DAY_MS;
  const two = (number) => String(Math.floor(number) % 60).padStart(2, "0");
  const whole = `${two(own / 3_600_000)}:${two(own / 60_000)}:${two(own / 1000)}.${(own / 100) % 10}`;
  const time = whole.slice(0, { 100: 10, 1000: 8, 60000: 5 }[book.twilight.step_ms]);
  return [time, "†".repeat(Math.max(later, 0)) + "‡".repeat(Math.max(-later, 0))];
}

// The cells of an evening or a morning: each has a text, marks, and the instant of any crossing.
function twilightCells(index, half) {
  let [reading, step, lagS] = [0, 0, 0];
  return book.twilight.nights[index][half].split(" ").flatMap((word) => {
    const [, symbol, number, lag, star] = word.match(/^([□■]?)(-?\d+)(?:\/(-?\d+))?(\*?)$/);
    if (symbol) return Array.from({ length: Number(number) }, () => ({ text: symbol, marks: "" }));
    step += Number(number);
    reading += step;
    if (lag) lagS = Number(lag);
    const readingMs = reading * book.twilight.step_ms;
    const [text, marks] = readingText(readingMs);
    return [{ text, marks: marks + star, atMs: 1000 * (nights[index].noon - lagS) + readingMs }];
  });
}

function head(text, scope) {
  const cell = make("th", "", text);
  cell.scope = scope;
  return cell;
}

// A row for each angle. A run of angles that the Sun never reaches becomes one line.
function twilightRows(halves) {
  const { angles, bold, runs } = book.twilight;
  const sole = angles.map((_, i) => (!halves[0][i].atMs && halves[0][i].text === halves[1][i].text ? halves[0][i].text : ""));
  const rows = [];
  for (let first = 0, stop = 1; first < angles.length; first = stop, stop += 1) {
    while (sole[first] && sole[stop] === sole[first]) stop += 1;
    if (stop - first > 1) {
      const run = angles.slice(first, stop);
      const size = (label) => Number(label.replace("−", "-"));
      run.sort((a, b) => size(a) - size(b));
      const cell = make("td", "", fill(runs[sole[first]], { first: run[0], last: run[run.length - 1] }));
      cell.colSpan = 3;
      rows.push(make("tr", "n", cell));
    } else {
      const cells = halves.map((half) => (half[first].cell = make("td", "r w", half[first].text, make("i", "", half[first].marks))));
      rows.push(make("tr", bold.includes(first) ? "b" : "", head(`${angles[first]}°`, "row"), ...cells));
    }
  }
  return rows;
}

function twilightKey(text) {
  const { dating, symbols, notes } = book.twilight;
  const marks = ["†", "††", "‡"].filter((mark) => (text.match(/†+|‡+/g) ?? []).includes(mark));
  const used = Object.keys(symbols).filter((symbol) => text.includes(symbol));
  const lines = [dating[marks.join(" ")], repeatKey(text), ...used.map((symbol) => `${symbol}\u00a0${symbols[symbol]}`), notes];
  return lines.filter(Boolean).join("\n");
}

// The table's element, and a function that marks the next angle at a given instant.
function twilightTable(index) {
  const { title, subject, heads, angles, angle } = book.twilight;
  const halves = [twilightCells(index, 0), twilightCells(index, 1)];
  const top = make("tr", "", ...heads.map((text) => head(text, "col")));
  const table = make("table", "figures", make("thead", "", top), make("tbody", "", ...twilightRows(halves)));
  const countdown = make("p", "status");
  const key = make("p", "key", twilightKey(table.textContent));
  const element = make("div", "twilight", make("h3", "", title), make("p", "notes", subject), countdown, make("div", "scroller", table), key);
  // The page moves on at sunrise, when the Sun may still have angles of the last night to cross.
  const around = [index - 1, index + 1].filter((i) => nights[i]).flatMap((i) => [twilightCells(i, 0), twilightCells(i, 1)]);
  const crossings = [...halves, ...around].flatMap((half) => half.map((cell, i) => Object.assign(cell, { angle: angles[i] })));
  crossings.sort((a, b) => (a.atMs ?? 0) - (b.atMs ?? 0));
  crossings.forEach((crossing, i) => crossing.cell?.setAttribute("data-order", i));

  function update(nowMs, isPresent) {
    const order = isPresent ? crossings.findIndex((crossing) => crossing.atMs > nowMs) : -1;
    const next = crossings[order];
    // By their numbers, since a narrow screen shows copies of the cells.
    for (const cell of element.querySelectorAll(`.found, [data-order="${order}"]`)) {
      const isNext = Number(cell.dataset.order) === order;
      if (cell.classList.toggle("found", isNext)) cell.setAttribute("aria-current", "time");
      else cell.removeAttribute("aria-current");
    }
    setText(countdown, next ? fill(words.next, { event: fill(angle, next), time: waitText(next.atMs - nowMs) }) : "");
  }
  return { element, update };
}
