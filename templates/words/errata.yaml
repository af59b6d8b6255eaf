# The slip that `almanac handout` and `almanac diff --errata` write.
title: Errata
editions: For edition {old}, to make it agree with edition {new}.
# What a slip says is set between stars, which make it italic.
correction: "{where}: *for* {old} *read* {new}"
addition: "{where}: *insert* {new}"
deletion: "{where}: *delete* {old}"
on_page: On page {page}
on_pages: On pages {first} to {last}
on_the_title_page: On the title page, and at the head of each page
title_page: On the title page
in_the_notes: In the notes for this station
in_the_title: in the title
in_a_head: in the head of a column
in_the_key: in the key
under_the_title: under the title
drawings:
  one: The drawing on page {pages} changes. Print that page again from the new book.
  many: The drawings on pages {pages} change. Print those pages again from the new book.
poster: The poster changes. Print it again.
pages_unknown: Figures have changed. Please replace the book with edition {new}.
nothing_printed: No printed figure changes, so the book may be kept as it is.
too_many: The changes are more than a slip can hold. Please replace the book with edition {new}.
caption: The figures that differ
heads:
  section: Section
  changed: Changed
  added: New
  removed: Gone
  shift: Largest shift of a time
settings: "Settings that differ: {keys}."
