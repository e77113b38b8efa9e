"""Price lists in spreadsheets: the price workbook, and tables with a row for each product."""

MAX_FILE_BYTES = 20_000_000
