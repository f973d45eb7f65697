default: &default
  table_prefix: ''
  log_sql: false

development:
  <<: *default
  table_prefix: dev_

test:
  <<: *default
  log_sql: true
