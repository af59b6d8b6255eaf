"""The sky at the user's own times: `almanac.sky_at`, which `almanac annotate` uses too.

`given` takes what the user has, with `time_texts` for text. `times` and `local_times` make it UTC.
`columns` declares what can be asked for, and `sampler` works through the times in blocks.
"""
