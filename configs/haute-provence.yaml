# A mid-latitude observatory on summer time, with each evening beside the next morning.
version: 1

site:
  name: Observatoire de Haute-Provence
  latitude: 43°55'51" N
  longitude: 5°42'48" E
  elevation: 650 m
  timezone: Europe/Paris

period: 2027
angles: {from: 0, to: 18, increment: 1}
precision: 1s

book:
  pairing: night
