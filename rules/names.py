"""The names of pullby's own outputs, which the writers give and the folder scan must know."""

RESULTS = ".results.xlsx"
REPORT = ".report.html"
NOTE = ".not-checked.txt"
INDEX = "index.html"
RUN_LOG = "run-log.jsonl"
TEMPORARY = ".pullby-*.tmp"
# The zip comment of a marked-up copy. Any program that saves the workbook again drops it.
UNTOUCHED_COPY = b"pullby marked-up copy"
