import { expect } from 'chai';
import { dslAccessor } from 'dsl-accessor';
import { Schema } from 'effect';
import * as yup from 'yup';
import { z } from 'zod-3';

function messageFor(type, value) {
  const settings = {};
  dslAccessor(settings, 'x', { type });
  try {
    settings.x(value);
  } catch (error) {
    return error.message;
  }
}

describe('a refusal', () => {
  const schemas = {
    'Zod 3': z
      .string()
      .trim()
      .pipe(z.enum(['production'])),
    Effect: Schema.toStandardSchemaV1(Schema.Trim.pipe(Schema.decodeTo(Schema.Literal('production')))),
  };
  for (const [name, schema] of Object.entries(schemas)) {
    it(`by ${name} keeps its advice and loses the text, though a transform has changed that`, () => {
      expect(messageFor(schema, 'pg//u:hunter2@db\n')).to.include('production').and.not.include('hunter2');
    });
  }

  it('of a Yup schema says that it is always async', () => {
    expect(messageFor(yup.string(), 'a')).to.include('always async');
  });
});
