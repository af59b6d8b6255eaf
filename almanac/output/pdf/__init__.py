"""The book, the booklet and the poster, through WeasyPrint and pikepdf."""
