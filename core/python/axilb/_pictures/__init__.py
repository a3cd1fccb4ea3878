"""The pictures: a module with a function `draw` for each app, beside those that they share."""
