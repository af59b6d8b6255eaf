// Draws the page from the address and the clock. A control only changes the address.
/* global words, nights, firstNight, byId, setText, nightIndex, placeOf, viewNamed, isNightAddress, presentNight, showNight, fold,
   sheetsOf, datesOf, sheetsInMonth, markDate, showDate, dateInChart */

const root = document.documentElement;
const [bar, sectionList, dateBox] = [document.querySelector(".bar"), byId("section"), byId("date")];
const page = {
  hash: null, // The address that is on the screen.
  place: { view: "" },
  sheets: [],
  date: "", // Of the date box.
  target: null, // The element to keep in view.
  topSheet: null, // Where the reader has scrolled to since, if anywhere.
  scrolledTo: 0,
  room: "", // The width and the type that the page was last fitted to.
  isTyping: false, // While a key changes a control, the focus stays there.
  hasTyped: false,
};

function setDate(date) {
  if (date === page.date) return;
  page.date = date;
  if (dateBox.value !== date) dateBox.value = date;
  byId("night-before").setAttribute("aria-disabled", date <= nights[firstNight].date);
  byId("night-after").setAttribute("aria-disabled", date >= nights[nights.length - 1].date);
}

function followClock() {
  const { view, date } = page.place;
  if (view !== "night") return;
  const index = showNight(date, Date.now());
  setDate(date ?? nights[index].date);
  byId("night-now").classList.toggle("away", Boolean(date) && index !== presentNight(Date.now()));
  fold([byId("tonight")]);
}

// Chooses the sheets of a section's view, and returns the element to go to.
function drawSection(view, { date, target }) {
  const sheet = target && (target.closest(".sheet") ?? sheetsOf(view)[0]);
  const month = date ?? datesOf(sheet)[0];
  page.sheets = sheetsInMonth(view, month);
  markDate([], null);
  showDate(view, page.sheets, month, Boolean(date));
  if (month) setDate(month);
  const isTop = target === view || target === page.sheets[0];
  return date || isTop ? byId("chosen-date") : target;
}

const presentRoom = () => [root.clientWidth, bar.offsetHeight, document.fonts.status].join();

function fit() {
  page.room = presentRoom();
  const isSticky = getComputedStyle(bar).position === "sticky";
  root.style.setProperty("--bar", `${isSticky ? bar.offsetHeight : 0}px`);
  const views = [...document.querySelectorAll("[data-view].shown:not(.chapter)")];
  fold([byId("chosen-date"), ...page.sheets, ...views]);
  markDate(page.sheets, page.place.date);
}

function arrive() {
  const mark = page.place.view === "chart" && document.querySelector(".chart-mark");
  if (mark) mark.scrollIntoView({ block: "center" });
  else if (page.target.matches("#tonight, main")) scrollTo(0, 0);
  else page.target.scrollIntoView();
  Object.assign(page, { scrolledTo: scrollY, topSheet: null });
}

function draw(movesFocus) {
  const place = placeOf(location.hash);
  const views = [...document.querySelectorAll("[data-view]")];
  const view = viewNamed(place.view);
  Object.assign(page, { hash: location.hash, place, sheets: [], target: place.target ?? view });
  byId("chosen-date").hidden = !view?.matches(".chapter");
  byId("night-now").classList.remove("away");
  setText(byId("wrong-address"), place.isUnknown ? words.unknown_address : "");
  if (place.view === "all") {
    Object.assign(page, { sheets: sheetsOf(document), target: document.querySelector("main") });
  } else if (view.matches(".chapter")) {
    page.target = drawSection(view, place);
  } else if (place.date) {
    setDate(place.date);
  }
  for (const each of views) each.classList.toggle("shown", view ? each === view : each.dataset.view !== "night");
  for (const sheet of sheetsOf(document)) sheet.classList.toggle("shown", page.sheets.includes(sheet));
  followClock();
  if (place.view === "night" && !place.target) {
    // The present status stands above the title. It is not what the reader of another night wants.
    page.target = byId(place.date && !byId("night-notice").hidden ? "tonight-title" : "tonight");
  }
  if (!page.date) setDate(nights[showNight(null, Date.now())].date);
  sectionList.value = place.view;
  fit();
  if (movesFocus) {
    if (page.target.tabIndex < 0) page.target.tabIndex = -1;
    page.target.focus({ preventScroll: true });
  }
  arrive();
}

function go(address, movesFocus = true) {
  // A date that is typed digit by digit leaves one entry in the history.
  if (page.hasTyped) location.replace(`#${address}`);
  else location.hash = address;
  page.hasTyped = page.isTyping;
  draw(movesFocus && !page.isTyping);
}

function addressOf(view, date) {
  return view === "all" ? view : `${view}/${date}`;
}

// A view without dates hands a new date to the night's view.
function goToDate(date, movesFocus) {
  go(addressOf(viewNamed(page.place.view)?.matches(".chapter") ? page.place.view : "night", date), movesFocus);
}

function step(by) {
  const dates = nights.slice(firstNight).map((night) => night.date);
  const date = by < 0 ? dates.filter((each) => each < page.date).pop() : dates.find((each) => each > page.date);
  if (date) goToDate(date, false);
}

function chooseSection() {
  const isTonight = sectionList.value === "night" && page.date === nights[presentNight(Date.now())]?.date;
  // In the first hours of the book, tonight's date is the day before the book.
  const date = page.date === nights[0].date ? nights[nightIndex(page.date)].date : page.date;
  go(isTonight ? "tonight" : addressOf(sectionList.value, date));
}

// Scrolling that a change of the screen's size causes is not the reader's.
function rememberSheet() {
  if (page.room !== presentRoom() || scrollY === page.scrolledTo) return;
  const blocks = page.sheets.length ? [byId("chosen-date"), ...page.sheets] : [...document.querySelectorAll(".shown :is(h2, h3)")];
  page.topSheet = blocks.find((each) => each.getBoundingClientRect().bottom > innerHeight / 3);
  page.scrolledTo = scrollY;
}

// Keeps the place when the screen or the text changes its size.
function refit() {
  if (page.room === presentRoom()) return;
  fit();
  if (!page.topSheet) return arrive();
  page.topSheet.scrollIntoView();
  page.scrolledTo = scrollY;
}

function listenToControls() {
  sectionList.addEventListener("change", chooseSection);
  dateBox.addEventListener("change", () => dateBox.value && goToDate(dateBox.value));
  byId("night-before").addEventListener("click", () => step(-1));
  byId("night-after").addEventListener("click", () => step(1));
  for (const control of [sectionList, dateBox]) {
    control.addEventListener("keydown", (event) => {
      page.isTyping = !["Enter", " ", "Tab"].includes(event.key);
      if (event.key !== "Enter" || !(page.hasTyped || control === dateBox)) return;
      event.preventDefault();
      if (control === dateBox && dateBox.value) goToDate(dateBox.value);
      else draw(true);
    });
    control.addEventListener("keyup", () => (page.isTyping = false));
    control.addEventListener("blur", () => {
      page.isTyping = page.hasTyped = false;
      if (dateBox.value !== page.date) dateBox.value = page.date;
    });
  }
  document.addEventListener("click", (event) => {
    const drawing = event.target.closest("[data-rows] svg");
    const date = drawing && dateInChart(drawing, event);
    if (date) go(`night/${date}`);
    // A link to the present address fires no event.
    if (event.target.closest("a[href^='#']")?.hash === location.hash) setTimeout(() => draw(true));
  });
}

function listenToTheBrowser() {
  addEventListener("hashchange", () => location.hash !== page.hash && draw(true));
  document.addEventListener("visibilitychange", followClock);
  document.fonts.addEventListener("loadingdone", refit);
  // The bar changes its size with the width of the screen and with the size of the text.
  new ResizeObserver(() => requestAnimationFrame(refit)).observe(bar);
  // On paper a table is whole, unless the reader prints a selection from its parts.
  addEventListener("beforeprint", () => root.classList.toggle("selected", !getSelection().isCollapsed));
  addEventListener("scroll", rememberSheet);
}

history.scrollRestoration = "manual";
root.classList.add("scripted");
bar.querySelectorAll("[hidden]").forEach((controls) => (controls.hidden = false));
if (isNightAddress(location.hash)) draw(false);
addEventListener("DOMContentLoaded", () => {
  if (page.hash !== location.hash) draw(false);
  listenToControls();
  listenToTheBrowser();
  // On each whole second of the device's clock.
  (function tick() {
    setTimeout(tick, 1000 - (Date.now() % 1000));
    followClock();
  })();
});
