/* global __dirname, expect, require, test */
/* eslint-disable @typescript-eslint/no-require-imports -- this is the CommonJS case */
const { join } = require('node:path');
const { dslAccessor, dslValues } = require('dsl-accessor');
const config = require('dsl-accessor/config');

test.each(['loadConfigSync', 'loadConfig'])('%s reads YAML', async (name) => {
  class App {}
  dslAccessor(App, 'zip', '00000');
  dslAccessor.list(App, 'flags', [true]);
  await config[name]({ app: App }, join(__dirname, 'app.yaml'));
  expect(dslValues(App)).toEqual({ zip: '01234', flags: [false] });
});
