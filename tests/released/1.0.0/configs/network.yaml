extends: defaults.yaml
stations: stations.csv
