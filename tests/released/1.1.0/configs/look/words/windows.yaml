title: Måletider
rule: {lead: "Vær klar {lead} før."}
