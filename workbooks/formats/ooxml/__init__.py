"""Office Open XML workbooks: xlsx and its binary twin xlsb, which share themes and drawings."""
