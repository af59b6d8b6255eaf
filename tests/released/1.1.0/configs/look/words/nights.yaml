heads:
  night_hours: Brukbar
