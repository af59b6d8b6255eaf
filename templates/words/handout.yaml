# The README.txt of a parcel, which `almanac handout` writes.
title: "{station}, {period}: parcel {number}"
actions:
  first: This is your station's book for this period.
  files: Your printed book is still right. Keep it. Some of the files have changed.
  slip: Your printed book needs a few corrections. They are on the errata slip.
  replace: Your printed book is out of date. Do not use it any more.
  again: >-
    This is your station's whole book for this period. Use it in place of any book that you have for
    these dates, and replace all your files and calendars.
  retired: This station is closed. Its book will not be corrected any more.
only_files: Some of the files have changed. Use the new files instead of the old files.
replaces: This book replaces the book for {period}. Do not use that book any more.
changes:
  times: Times move by up to {shift}.
  events: "Calendar events that are changed, added or removed: {count}."
  settings: "What has changed: {keys}."
  zone: The time zone data have changed.
edition: The edition is {edition}.
missed:
  complete: This parcel is complete, so you need no earlier parcel.
  slip: >-
    The slip builds on parcel {number}. If you have followed neither parcel {number} nor a later parcel,
    do not use the slip. Print the whole book, and any poster, from this parcel instead.
  paper: >-
    If you have followed neither parcel {number} nor a later parcel, your printed pages may be wrong.
    Then print the whole book, and any poster, from this parcel.
  files: If you have not followed parcel {number}, replace every file and calendar, even if it has not changed.
dropped: >-
  These earlier files are not corrected any more. If you have any of them, stop using it: delete the
  file, its printed copy and its calendar.
calendars: >-
  Keep each calendar file in a calendar of its own. To replace a calendar, first delete that whole
  calendar in your calendar program. Then make a new calendar, and import the new file into it. Many
  programs keep the old times if you import over them. If you subscribe to a calendar, do not import it.
what_to_do: "What to do with each file:"
files:
  print: The book. Print it.
  keep: The new edition of the book. You do not need to print it.
  pages: "The new edition of the book. Pages to print again: {pages}. Put them in place of the old pages."
  booklet: The same book, arranged for printing on both sides and folding.
  poster: The poster for the wall. Print it on A2 paper.
  same_poster: The poster for the wall. You do not need to print it again.
  errata: The errata slip. Print it, and make its corrections in your book.
  cancel: >-
    Cancels the events that your calendars should not have any more. You do not need this file if you
    delete the old calendars. Only some programs obey it.
kinds:
  html: The book for a phone or a computer. Open it in a browser. It needs no network.
  data: Data for a spreadsheet or a program.
  calendar: A calendar.
status:
  new: It is new.
  changed: It has changed since parcel {number}, so replace it.
  same: It has not changed since parcel {number}.
