/* global module, require */
/* eslint-disable @typescript-eslint/no-require-imports -- this is the CommonJS case */
const { dslProperties } = require('dsl-accessor');

class Model {}
dslProperties(Model, { table: { default: 'models' } });
module.exports = { Model };
