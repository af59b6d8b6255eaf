"""The figures as rows: CSV, JSON, the workbook and the calendars."""
