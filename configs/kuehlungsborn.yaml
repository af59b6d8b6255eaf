# A summer of noctilucent clouds on the Baltic, as a pocket book.
version: 1

site:
  name: Kühlungsborn
  latitude: 54°07' N
  longitude: 11°46' E
  elevation: 70 m
  timezone: Europe/Berlin

period: {start: 2027-05-01, end: 2027-08-31}
angles: {values: [0.8333, 6, 12, 16]}
precision: 1min

book:
  paper: a5
  pairing: night

windows:
  noctilucent: {depression: {from: 6, to: 16}}    # the sky is dark, and the clouds still sunlit
