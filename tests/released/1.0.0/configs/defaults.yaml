site: {timezone: America/Santiago}
period: {start: 2025-01-09, end: 2025-01-11}
angles: {from: 0, to: 18, increment: 9}
clock: standard
