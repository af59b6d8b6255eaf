"""The baseline: a Jinja table with a cell for each time, in WeasyPrint. Run as a process."""

import sys
from datetime import date

import jinja2
import numpy as np
import weasyprint

import almanac

TEMPLATE = """
<style>
@page { size: A4; margin: 15mm; }
table { width: 100%; break-after: page; border-collapse: collapse; font: 9pt serif; }
td, th { text-align: right; }
</style>
{% for days in pages %}
<table>
<tr><th></th>{% for day in days %}<th colspan="2">{{ dates[day] }}</th>{% endfor %}</tr>
{% for angle in range(37) %}
<tr><th>{{ angle / 2 }}</th>
{% for day in days %}
<td>{{ morning[day][angle][11:21] }}</td><td>{{ evening[day][angle][11:21] }}</td>
{% endfor %}
</tr>
{% endfor %}
</table>
{% endfor %}
"""

site = almanac.Site(latitude_deg=42.36, longitude_deg=-71.06)
table = almanac.crossings(site, date(2027, 1, 1), date(2027, 12, 31), -np.arange(37) / 2)
html = jinja2.Template(TEMPLATE).render(
    pages=[range(first, min(first + 4, 365)) for first in range(0, 365, 4)],
    dates=table.dates,
    morning=table.morning.astype(str).tolist(),
    evening=table.evening.astype(str).tolist(),
)
weasyprint.HTML(string=html).write_pdf(sys.argv[1])
