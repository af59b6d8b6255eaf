// The index's search box, the choice of today's book, and the subscriptions to calendars.
const stations = [...document.querySelectorAll("tbody[data-names]")];
const searchBox = document.getElementById("search");

// `data-names` has each name with and without its accents, so the user may type either.
function search() {
  const typed = searchBox.value.toLowerCase().normalize("NFKD").replace(/\p{M}/gu, "").split(/\s+/);
  for (const station of stations) station.hidden = !typed.every((word) => station.dataset.names.includes(word));
  document.getElementById("no-match").textContent = stations.every((station) => station.hidden) ? searchBox.dataset.none : "";
  // On a phone the map would push what is found off the screen.
  document.querySelector("figure")?.toggleAttribute("hidden", Boolean(searchBox.value.trim()));
}

function chooseTodaysBooks() {
  const now = new Date();
  const today = new Date(now - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 10);
  for (const station of stations) {
    const books = [...station.querySelectorAll("[data-book]")];
    const present = books.filter(({ dataset }) => dataset.first <= today && today <= dataset.last).pop();
    for (const book of books) book.querySelector(".present").hidden = book !== present;
    station.querySelector(".name").href = (present ?? books[books.length - 1]).dataset.book;
  }
}

if (["http:", "https:"].includes(location.protocol)) {
  for (const link of document.querySelectorAll("a.subscribe")) {
    link.href = link.href.replace(/^https?:/, "webcal:");
    link.hidden = false;
  }
}
searchBox.hidden = false;
searchBox.addEventListener("input", search);
addEventListener("pageshow", search);
document.addEventListener("visibilitychange", chooseTodaysBooks);
chooseTodaysBooks();
