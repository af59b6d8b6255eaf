"""Pages and figures as files: PDF, HTML, CSV, JSON and ICS, and the folder that holds them."""
