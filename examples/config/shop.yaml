mailer:
  host: mail.example.com
  timeout: 10
store:
  locales: [en, de]
db:
  pool_size: 20
