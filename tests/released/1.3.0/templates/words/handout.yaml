# The README.txt of a parcel, which `almanac handout` writes.
title: "{station}, {period}: parcel {number}"
actions:
  first: This is your station's book for this period.
  files: Your printed book is still right. Keep it. Some of the files have changed.
  slip: Your printed book needs a few corrections. They are on the errata slip.
  replace: Your printed book is out of date. Do not use it any more.
  retired: This station is closed. Its book will not be corrected any more.
only_files: Some of the files have changed. Use the new files instead of the old files.
changes:
  times: Times move by up to {shift}.
  events: "Calendar events that are changed, added or removed: {count}."
  settings: "These settings have changed: {keys}."
  zone: The time zone data have changed.
edition: The edition is {edition}.
in_order: If you have several parcels for this period, follow them in the order of their numbers.
what_to_do: "What to do with each file:"
files:
  print: The book. Print it.
  keep: The new edition of the book. You do not need to print it.
  pages: "The new edition of the book. Pages to print again: {pages}. Put them in place of the old pages."
  booklet: The same book, arranged for printing on both sides and folding.
  poster: The poster for the wall. Print it on A2 paper.
  same_poster: The poster for the wall. You do not need to print it again.
  errata: The errata slip. Print it, and make its corrections in your book.
  html: The book for a phone or a computer. Open it in a browser. It needs no network.
  data: Data for a spreadsheet or a program. This file replaces any older version.
  calendar: A calendar. Import it into your calendar program.
  cancel: >-
    Events that no longer take place. Import this file into the same calendar. If the events do not
    disappear, delete them by hand.
