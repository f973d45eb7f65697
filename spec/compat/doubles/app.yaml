app:
  zip: 01234
  flags: [off]
