"""The plan and the developed elevation of a whole pit, as views for both CAD and the figures."""
