"""Files in: formats, finding the table, parsing cells, validation and the drop folder."""
