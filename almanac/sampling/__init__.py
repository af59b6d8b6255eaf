"""The sky at the user's own times: `almanac.sky_at`, which `almanac annotate` uses too.

`times` takes what the user has, with `time_texts` for text and `local_times` for a zone's clock.
`columns` declares what can be asked for, and `sampler` works through the times in blocks.
"""
