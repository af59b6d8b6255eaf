// One line of status for each rule. The status, the countdown and the time line all come from one
// list: the exact instants at which the rule opens and closes.
/* global book, words, byId, make, setText, waitText, repeatKey */
/* exported rules, openSpansMs, showRules */

const rules = book.rules.rules.map((rule) => {
  let ms = book.rules.start_ms;
  return { ...rule, changesMs: rule.waits_ms.map((wait) => (ms += wait)), wait: make("span", "") };
});
const rulesKey = make("p", "notes");

// The parts of a rule's windows between two instants.
function openSpansMs(rule, fromMs, toMs) {
  const edges = [...(rule.is_open ? [-Infinity] : []), ...rule.changesMs, Infinity];
  const spans = edges.flatMap((begin, i) => (i % 2 ? [] : [[Math.max(begin, fromMs), Math.min(edges[i + 1] ?? begin, toMs)]]));
  return spans.filter(([begin, end]) => begin < end);
}

// The words of a rule's line, while it waits for the change with this index.
function sentence(rule, next, isOpen) {
  const state = make("strong", "", isOpen ? words.is_open : words.is_closed);
  if (next === rule.changesMs.length) {
    const never = isOpen ? words.open_for_long : words["tonight.windows.not_within_a_year"].replace("{name}", () => rule.name);
    return [state, book.rules.knows_a_year ? `. ${never}` : ""];
  }
  const time = make("time", "", rule.times[next]);
  time.dateTime = new Date(rule.changesMs[next]).toISOString();
  const blanks = { state, time, wait: rule.wait };
  const pieces = (isOpen ? words.open_until : words.closed_until).split(/\{(\w+)\}/);
  return pieces.map((piece, i) => (i % 2 ? blanks[piece] : piece));
}

// Brings a rule's line up to date. Returns whether its state has changed.
function showRule(rule, nowMs) {
  const coming = rule.changesMs.findIndex((at) => at > nowMs);
  const next = coming < 0 ? rule.changesMs.length : coming;
  const isOpen = rule.is_open === (next % 2 === 0);
  if (coming >= 0) setText(rule.wait, waitText(rule.changesMs[next] - nowMs));
  if (next === rule.next) return false;
  const before = rule.line?.dataset.state;
  if (!rule.line) rule.line = byId("rules").insertBefore(make("p", ""), rulesKey);
  rule.next = next;
  rule.line.dataset.rule = rule.name;
  rule.line.dataset.state = isOpen ? "open" : "closed";
  rule.line.replaceChildren(make("b", "", rule.name), ": ", ...sentence(rule, next, isOpen));
  return Boolean(before) && before !== rule.line.dataset.state;
}

function showRules(nowMs) {
  if (nowMs < book.rules.from_ms || nowMs >= book.rules.to_ms) {
    for (const rule of rules) rule.line = rule.next = undefined;
    byId("rules").replaceChildren();
    return;
  }
  if (!rulesKey.isConnected) byId("rules").append(rulesKey);
  const changed = rules.filter((rule) => showRule(rule, nowMs));
  setText(rulesKey, repeatKey(rules.map((rule) => rule.times[rule.next]).join(" ")));
  // A screen reader hears this element, and nothing else that changes.
  const news = changed.map((rule) => `${rule.name}: ${rule.line.querySelector("strong").textContent}.`);
  if (news.length) byId("rule-changes").textContent = news.join(" ");
}
