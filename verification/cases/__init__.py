"""One module per topic, each exporting its cases under one or more of the names of `Origin`."""
