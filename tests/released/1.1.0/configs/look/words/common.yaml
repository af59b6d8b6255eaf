language: nb
months: [januar, februar, mars, april, mai, juni, juli, august, september, oktober, november, desember]
dates: {full: "{day}. {month} {year}"}
calendar: {dark: "Sola under {depression}°"}
