// The night's view: the time line, the events, the targets and the twilight table of one night.
/* global book, words, nights, firstNight, unpacked, byId, fill, make, setText, pairs, fullDate, waitText, repeatKey, nightIndex,
   rules, openSpansMs, showRules, twilightTable */
/* exported presentNight, showNight */

const SKY = ["sun_down", "below_civil", "below_nautical", "below_astronomical"];
const DAY_MIN = 1440;
// Days, for the rules that are listed by day, have the form of nights. Their `noon` is midnight.
const days = book.days ? unpacked(book.days) : [];
const nightOnScreen = { key: "", parts: [] };

// The index of the night in progress or to come; -1 if the book does not have that night.
function presentNight(nowMs) {
  if (nowMs < 1000 * nights[0].noon) return -1;
  return nights.findIndex((night) => nowMs < 1000 * (night.noon + night.end));
}

function placed(element, fromMin, toMin) {
  element.style.left = `${(100 * fromMin) / DAY_MIN}%`;
  if (toMin !== undefined) element.style.width = `${(100 * (toMin - fromMin)) / DAY_MIN}%`;
  return element;
}

// A rule's note begins with the rule's name, and so stands in place of the name.
function ruleLane(line, rule, note) {
  const text = note || rule.name;
  const label = text.startsWith(rule.name) ? [make("strong", "", rule.name), text.slice(rule.name.length)] : [text];
  const startMs = 1000 * line.noon;
  const spans = openSpansMs(rule, startMs, startMs + 60_000 * DAY_MIN).map((span) => span.map((ms) => (ms - startMs) / 60_000));
  return [make("p", "", ...label), make("div", "lane", ...spans.map((span) => placed(make("i", "window"), ...span)))];
}

function timeLine(line, isDay) {
  const boxes = (flat, className) => pairs(flat).map((span) => placed(make("i", className), ...span));
  const ticks = pairs(book.texts[line.ticks].split(" ")).filter(([minute]) => minute > 25 && minute < DAY_MIN - 25);
  const notes = line.rule_notes.map((note) => book.texts[note]);
  const element = make(
    "div",
    "night-bar",
    make("div", "ticks", ...ticks.map(([minute, hour]) => placed(make("span", "", hour), minute))),
    make("div", "lane sky", ...SKY.flatMap((band, i) => boxes(line.bar[i], band))),
    make("p", "", words.moon),
    make("div", "lane", ...boxes(line.bar[SKY.length], "moon")),
    ...rules.filter((rule) => rule.by_day === isDay).flatMap((rule, i) => ruleLane(line, rule, notes[i])),
  );
  element.setAttribute("role", "img");
  element.setAttribute("aria-label", [isDay ? words.day_bar : words.bar, ...notes].filter(Boolean).join(". "));
  return element;
}

// The rules have their own countdowns. In polar day or night, the next event may be weeks away.
function nextEvent(lines, index, nowMs) {
  for (const line of lines.slice(index)) {
    for (const [atS, , , name] of line.events) {
      const [waitMs, event] = [1000 * (line.noon + atS) - nowMs, book.texts[name]];
      if (waitMs > 0 && !words.rule_events.includes(event)) return fill(words.next, { event, time: waitText(waitMs) });
    }
  }
  return "";
}

// Each part of the view has an element, and may have a function that follows the clock.
function agenda(lines, index, isPresent) {
  const line = lines[index];
  const rows = line.events.map(([, weekday, time, name]) => {
    const padded = time.padStart(time.endsWith("*") ? 6 : 5, "0");
    return make("tr", "", make("td", "", book.texts[weekday]), make("td", "time", padded), make("td", "", book.texts[name]));
  });
  const [countdown, bar, now] = [make("p", "status"), timeLine(line, lines === days), make("b", "now")];
  const table = make("table", "events", make("tbody", "", ...rows));
  const notes = [repeatKey(table.textContent + bar.textContent), ...line.notes.map((note) => book.texts[note])].filter(Boolean);
  const element = make("div", "", make("p", "clock", book.texts[line.clock]), countdown, bar, table, ...notes.map((note) => make("p", "notes", note)));

  function update(nowMs) {
    const sinceS = nowMs / 1000 - line.noon;
    setText(countdown, isPresent ? nextEvent(lines, index, nowMs) : "");
    rows.forEach((row, i) => row.classList.toggle("past", isPresent && line.events[i][0] <= sinceS));
    if (sinceS < 0 || sinceS >= 60 * DAY_MIN) now.remove();
    else if (!placed(now, Math.floor(sinceS / 60)).isConnected) bar.append(now);
  }
  return { element, update };
}

function targetList(index) {
  const own = book.targets.nights[index];
  if (!own.length) return { element: make("p", "targets", book.targets.none) };
  const rows = own.map(([name, times]) => make("tr", "", make("td", "", book.targets.names[name]), make("td", "time", times)));
  const table = make("table", "targets", make("tbody", "", ...rows));
  return { element: make("div", "", make("p", "targets", book.targets.title), table, make("p", "notes", repeatKey(table.textContent))) };
}

function observableNow(index, nowMs) {
  const holds = ([, , ...flat]) => pairs(flat).some(([from, to]) => 1000 * (nights[index].noon + from) <= nowMs && nowMs < 1000 * (nights[index].noon + to));
  const names = (book.targets?.nights[index] ?? []).filter(holds).map(([name]) => book.targets.names[name]);
  return names.length ? fill(words.observable, { names: names.join(", ") }) : "";
}

function dayAgenda(index, isPresent) {
  const { element, update } = agenda(days, index, isPresent);
  return { element: make("div", "day", make("h3", "", days[index].title), element), update };
}

// Why the night on the screen is not the present night; empty if it is.
function nightNotice(date, index, nowMs) {
  const isBefore = date ? date < nights[firstNight].date : nowMs < 1000 * nights[0].noon;
  const nearest = isBefore ? words.first_night : words.last_night;
  if (date && nights[index].date !== date) return `${fill(words.date_outside, { date: fullDate(date), period: words.period })} ${nearest}`;
  if (index === presentNight(nowMs)) return "";
  if (!date) return `${fill(words.outside, { period: words.period })} ${nearest}`;
  return nowMs < 1000 * (nights[index].noon + nights[index].end) ? words.later_night : words.past_night;
}

function shownNight(date, nowMs) {
  if (date) return date === nights[0].date ? 0 : nightIndex(date);
  if (presentNight(nowMs) >= 0) return presentNight(nowMs);
  return nowMs < 1000 * nights[0].noon ? firstNight : nights.length - 1;
}

// Shows the night of a date, or else the present night. Returns the night's index.
function showNight(date, nowMs) {
  const index = shownNight(date, nowMs);
  const isPresent = index === presentNight(nowMs);
  // With tonight goes the day in progress, and with another night the day of its first date.
  const today = days.findIndex((day) => 1000 * day.noon <= nowMs && nowMs < 1000 * (day.noon + day.end));
  const day = isPresent && today >= 0 ? today : index;
  const key = [index, isPresent, day, day === today].join();
  if (key !== nightOnScreen.key) {
    const parts = [agenda(nights, index, isPresent), book.targets && targetList(index), book.twilight && twilightTable(index), days[day] && dayAgenda(day, day === today)];
    Object.assign(nightOnScreen, { key, parts: parts.filter(Boolean) });
    byId("tonight").dataset.night = nights[index].date;
    byId("tonight-title").textContent = nights[index].title;
    byId("night").replaceChildren(...nightOnScreen.parts.map((part) => part.element));
  }
  showRules(nowMs);
  setText(byId("observable"), observableNow(presentNight(nowMs), nowMs));
  setText(byId("night-notice"), nightNotice(date, index, nowMs));
  for (const part of nightOnScreen.parts) part.update?.(nowMs, isPresent);
  return index;
}
