// Shows one night from the book's own figures. Every time is already written on the book's clock;
// the device gives only the present instant.
(() => {
  const book = JSON.parse(document.getElementById("nights-data").textContent);
  // Days, for the rules that are listed by day, have the form of nights; their `noon` is midnight.
  const unpacked = ({ nights, keys, lanes }, label) =>
    nights.map((row) => ({ lanes, label, ...Object.fromEntries(keys.map((key, i) => [key, row[i]])) }));
  const nights = unpacked(book, book.words.bar);
  const days = book.days ? unpacked(book.days, book.words.day_bar) : [];
  const [panel, title, body] = ["tonight", "tonight-title", "night"].map((id) => document.getElementById(id));
  const SKY = ["sun_down", "below_civil", "below_nautical", "below_astronomical"];
  const DAY_MIN = 1440;
  let chosen = null; // The night that the reader has stepped to; null follows the clock.

  const nowS = () => Date.now() / 1000;
  const fill = (text, blanks) => text.replace(/\{(\w+)\}/g, (_, name) => blanks[name]);
  const percent = (minutes) => `${(100 * minutes) / DAY_MIN}%`;
  const pairs = (flat) => flat.flatMap((value, i) => (i % 2 ? [] : [[value, flat[i + 1]]]));

  function make(tag, className, ...children) {
    const element = document.createElement(tag);
    if (className) element.className = className;
    element.append(...children);
    return element;
  }

  function placed(element, fromMin, toMin) {
    element.style.left = percent(fromMin);
    if (toMin !== undefined) element.style.width = percent(toMin - fromMin);
    return element;
  }

  // Before the book it is -1, and after it the number of nights.
  function current() {
    if (nowS() < nights[0].noon - 6 * 3600) return -1;
    const index = nights.findIndex((night) => nowS() < night.noon + night.end);
    return index < 0 ? nights.length : index;
  }

  // Such a note begins with its rule's name, and so stands in place of that. Lane 0 is the Moon's.
  const ruleNote = (night, lane) => (lane ? book.texts[night.rule_notes[lane - 1]] : "");

  function laneLabel(night, lane) {
    const name = night.lanes[lane];
    const text = ruleNote(night, lane) || name;
    return make("p", "", ...(lane && text.startsWith(name) ? [make("strong", "", name), text.slice(name.length)] : [text]));
  }

  function bar(night, sinceS) {
    const boxes = (flat, className) => pairs(flat).map((span) => placed(make("i", className), ...span));
    const ticks = pairs(book.texts[night.ticks].split(" ")).filter(([min]) => min > 25 && min < DAY_MIN - 25);
    const element = make(
      "div",
      "night-bar",
      make("div", "ticks", ...ticks.map(([minute, hour]) => placed(make("span", "", hour), minute))),
      make("div", "lane sky", ...SKY.flatMap((band, i) => boxes(night.bar[i], band))),
      ...night.lanes.flatMap((_, i) => [
        laneLabel(night, i),
        make("div", "lane", ...boxes(night.bar[SKY.length + i], i ? "window" : "moon")),
      ]),
    );
    if (sinceS >= 0 && sinceS < 60 * DAY_MIN) element.append(placed(make("b", "now"), sinceS / 60));
    element.setAttribute("role", "img");
    element.setAttribute("aria-label", [night.label, ...night.lanes.map((_, i) => ruleNote(night, i))].filter(Boolean).join(". "));
    return element;
  }

  const holds = (flat, sinceS) => pairs(flat).some(([from, to]) => 60 * from <= sinceS && sinceS < 60 * to);

  function status(all, index, sinceS) {
    const night = all[index];
    const lines = [];
    const open = night.lanes.filter((_, i) => i && holds(night.bar[SKY.length + i], sinceS));
    if (open.length) lines.push(fill(book.words.open, { names: open.join(", ") }));
    // In polar day or night the next event may be many nights away.
    const coming = all.slice(index).find((each) => each.events.some(([at]) => each.noon + at > nowS()));
    if (coming) {
      const [at, , , name] = coming.events.find(([at]) => coming.noon + at > nowS());
      const minutes = Math.ceil((coming.noon + at - nowS()) / 60);
      const parts = [[Math.floor(minutes / DAY_MIN), "d"], [Math.floor(minutes / 60) % 24, "h"], [minutes % 60, "min"]];
      const time = parts.filter(([count]) => count).map((part) => part.join("\u00a0")).join(" ");
      lines.push(fill(book.words.next, { event: book.texts[name], time }));
    }
    return lines.map((line) => make("p", "status", line));
  }

  function agenda(all, index, isCurrent) {
    const night = all[index];
    const sinceS = nowS() - night.noon;
    const rows = night.events.map(([at, weekday, time, name]) =>
      make(
        "tr",
        isCurrent && at <= sinceS ? "past" : "",
        make("td", "", book.texts[weekday]),
        make("td", "time", time.padStart(time.endsWith("*") ? 6 : 5, "0")),
        make("td", "", book.texts[name]),
      ),
    );
    return [
      make("p", "clock", book.texts[night.clock]),
      ...(isCurrent ? status(all, index, sinceS) : []),
      bar(night, sinceS),
      make("table", "", make("tbody", "", ...rows)),
      ...night.notes.filter((note) => !night.rule_notes.includes(note)).map((note) => make("p", "notes", book.texts[note])),
    ];
  }

  function targets(index) {
    if (!book.targets) return [];
    const own = book.targets.nights[index].map(([name, times, ...flat]) => [book.targets.names[name], times, flat]);
    if (!own.length) return [make("p", "targets", book.targets.none)];
    const names = own.filter(([, , flat]) => holds(flat, nowS() - nights[index].noon)).map(([name]) => name);
    const rows = own.map(([name, times]) => make("tr", "", make("td", "", name), make("td", "time", times)));
    return [
      ...(names.length ? [make("p", "status", fill(book.words.observable, { names: names.join(", ") }))] : []),
      make("p", "targets", book.targets.title),
      make("table", "targets", make("tbody", "", ...rows)),
    ];
  }

  // With tonight goes the day in progress, and with another night the day of its first date.
  function day(nightIndex) {
    const today = days.findIndex((each) => each.noon <= nowS() && nowS() < each.noon + each.end);
    const index = nightIndex === current() && today >= 0 ? today : nightIndex;
    if (!days[index]) return [];
    return [make("div", "day", make("h3", "", days[index].title), ...agenda(days, index, index === today))];
  }

  // Outside its period the book opens on the nearest night that it has.
  const shown = () => chosen ?? Math.min(Math.max(current(), 0), nights.length - 1);

  function outside() {
    if (chosen !== null || nights[current()]) return [];
    const nearest = current() < 0 ? book.words.first_night : book.words.last_night;
    return [make("p", "outside", `${panel.dataset.outside} ${nearest}`)];
  }

  function show() {
    const index = shown();
    const night = nights[index];
    panel.querySelector("#night-before").disabled = index <= 0;
    panel.querySelector("#night-after").disabled = index >= nights.length - 1;
    panel.dataset.night = night.date;
    title.textContent = night.title;
    body.replaceChildren(...outside(), ...agenda(nights, index, index === current()), ...targets(index), ...day(index));
  }

  function choose(index) {
    chosen = index;
    show();
  }

  panel.querySelector("#night-before").onclick = () => choose(shown() - 1);
  panel.querySelector("#night-after").onclick = () => choose(shown() + 1);
  panel.querySelector("#night-now").onclick = () => choose(null);
  // On the document, since this runs before the charts have been read.
  document.addEventListener("click", (event) => {
    const drawing = event.target.closest("[data-rows] svg");
    if (!drawing) return;
    const [top, bottom, first, stop] = drawing.parentElement.dataset.rows.split(" ").map(Number);
    const { y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(drawing.getScreenCTM().inverse());
    if (y < top || y >= bottom) return;
    choose(first + Math.floor(((y - top) / (bottom - top)) * (stop - first)));
    panel.scrollIntoView();
  });
  panel.querySelector(".steps").hidden = false;
  show();
  setInterval(show, 20_000);
  document.addEventListener("visibilitychange", show);
})();
