"""The names of pullby's own outputs, which the writers give and the folder scan must know."""

RESULTS = ".results.xlsx"
REPORT = ".report.html"
NOTE = ".not-checked.txt"
INDEX = "index.html"
RUN_LOG = "run-log.jsonl"
TEMPORARY = ".pullby-*.tmp"
