# The composed bundle with both example plugins. They are code, so run it with --allow-code.
extends: ./tea-club.js
plugins:
  - ./plugins/invoices.js
  - ./plugins/sql-dump.js
invoices:
  prices: { taster: 12, collector: 29 }
  failureRate: 4%
sqlDump: data/tea-club.sql
