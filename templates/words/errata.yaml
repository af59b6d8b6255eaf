# The slip that `almanac handout` and `almanac diff --errata` write.
title: Errata
editions: These corrections make edition {old} agree with edition {new}.
later_editions: >-
  These corrections are for edition {old}, or for an older edition that you have made agree with it.
  They make the book agree with edition {new}.
# What a slip says is set between stars, which make it italic.
correction: "{where}: *replace* {old} *with* {new}"
addition: "{where}: *insert* {new}"
deletion: "{where}: *delete* {old}"
on_page: On page {page}
on_pages: On pages {first} to {last}
on_the_title_page: On the title page, and at the top of each page
title_page: On the title page
at_the_foot: On the title page, and at the foot of each page
in_the_notes: In the notes for this station
in_the_title: in the title
in_a_head: in the heading of a column
in_the_key: in the key
under_the_title: under the title
drawings:
  one: The drawing on page {pages} has changed. Print that page again from the new book.
  many: The drawings on pages {pages} have changed. Print those pages again from the new book.
poster: The poster has changed. Print it again.
only_from: Dates before {date} are not corrected.
only_beyond: A time that has moved by {shift} or less may not be corrected.
pages_unknown: Some values have changed. Please replace the book with edition {new}.
nothing_printed: No printed value has changed. You can keep the book as it is.
too_many: There are too many changes for one page. Please replace the book with edition {new}.
caption: The values that differ
heads:
  section: Section
  changed: Changed
  added: New
  removed: Removed
  shift: Largest shift of a time
settings: "Settings that differ: {keys}."
subjects:
  position: the station’s position
  name: the station’s name
  horizon: the horizon
  clock: the clock
  angles: the angles
  rules: the rules for observing
  targets: the targets
  notes: the notes for this station
  calendars: the calendars
  book: the book’s contents or look
  other: details of the calculation
