import { format, inspect } from 'node:util';
import { type } from 'arktype';
import { expect } from 'chai';
import fc from 'fast-check';
import Joi from 'joi';
import * as v from 'valibot';
import { z } from 'zod';
import { defineDsl, dslAccessor, dslExplain, dslLayer, dslValues } from '../../lib/index.js';
import { family, misused, refused } from '../support/helpers.js';

const meta = { secret: true };
const quoting = { error: ({ input }) => `${JSON.stringify(input)} will not do` };

/** Each refuses every secret below, most of them after a transform. */
const CHECKS = [
  { type: Symbol },
  { validate: (value) => `${JSON.stringify(value)} will not do` },
  {
    type: z
      .any()
      .transform((value) => JSON.stringify(value).toUpperCase())
      .refine(() => false, quoting),
  },
  { type: z.strictObject({ url: z.url(quoting) }) },
  { type: v.pipe(v.string(), v.trim(), v.url()) },
  { type: v.pipe(v.any(), v.transform(JSON.stringify), v.maxLength(0), v.email()) },
  { type: v.pipe(v.number(), v.maxValue(0)) },
  { type: type('string.trim').to('string.email').or('number < 0').or({ url: 'string.email' }) },
  { type: Joi.string().trim().uppercase().pattern(/^$/) },
  { type: Joi.object({ url: Joi.string().pattern(/^$/) }) },
];

const token = fc.stringMatching(/^[qxzj]{6,10}$/);
const secret = fc.oneof(
  token,
  fc.array(token, { minLength: 2 }).map((lines) => ` ${lines.join('"\r\n')}\n`),
  fc.stringMatching(/^[789]{9}$/).map(Number),
  token.map((url) => ({ url })),
  fc.array(token, { minLength: 1 }),
);
const PART = /[qxzj]{4}|[789]{6}/i;
const logged = (value) => [inspect(value, { depth: 9 }), format('%o', value), value.stack ?? ''].join('\n');

describe('a secret', () => {
  it('shows in no message, stack or log when it is refused, wherever it lies beneath the secret accessor', () => {
    const errors = fc.property(secret, fc.constantFrom(...CHECKS), (value, check) => {
      const Login = defineDsl((t) => ({ password: t.any(check) }));
      const Account = defineDsl((t) => ({ login: t.nested(Login) }));
      const { Base, Leaf } = family({ ...check, meta, instance: true });
      dslAccessor(Base, 'fallback', { ...check, meta, default: value });
      dslAccessor.list(Base, 'items', { ...check, meta });
      dslAccessor.map(Base, 'entries', { ...check, meta });
      dslAccessor.list(Base, 'logins', { type: Login, meta });
      dslAccessor.nested(Base, 'account', Account, { meta });
      const writes = [
        () => new Leaf().x(value),
        () => Leaf.fallback(),
        () => Leaf.item(value),
        () => Leaf.entry(String(value), value),
        () => Leaf.login({ password: value }),
        () => Leaf.account().login().password(value),
        () => dslLayer(Leaf.account()).login({ password: value }),
      ];
      for (const write of writes) expect(logged(refused(write))).not.to.match(PART);
    });
    fc.assert(errors, { seed: 1, numRuns: 300 });
  });

  it('shows in no log and no dslExplain once it is stored, but is in dslValues and JSON', () => {
    const Login = defineDsl((t) => ({ password: t.any() }));
    const App = defineDsl((t) => ({
      token: t.any({ meta }),
      main: t.nested(Login, { meta }),
      logins: t.list(Login, { meta }),
    }));
    const stored = fc.property(secret, (password) => {
      const values = { token: password, main: { password }, logins: [{ password }] };
      for (const owner of [App.create(), App.mixin()]) {
        for (const [name, value] of Object.entries(values)) [owner[name](value), owner[name]()];
        const layer = dslLayer(owner);
        for (const each of [owner, layer, layer.main(), owner.logins()[0]])
          expect(logged(each) + dslExplain(each)).not.to.match(PART);
        expect([dslValues(owner), JSON.parse(JSON.stringify(layer))]).to.eql([values, values]);
      }
    });
    fc.assert(stored, { seed: 1, numRuns: 50 });
  });

  it('stays one below the class that says so, until a subclass says secret: false', () => {
    const Login = defineDsl((t) => ({ password: t.string({ default: 'hunter2' }) }));
    const Account = defineDsl((t) => ({ login: t.nested(Login) }));
    const { Base, Mid, Leaf } = family({ default: 'hunter2', meta });
    dslAccessor.nested(Base, 'account', Account, { meta });
    for (const [klass, meta] of [
      [Mid, { label: 'Key' }],
      [Leaf, { secret: false }],
    ]) {
      dslAccessor(klass, 'x', { meta });
      dslAccessor.nested(klass, 'account', Account, { meta });
    }
    const shown = (klass) => [klass, klass.account().login()].map(dslExplain).join().split('hunter2').length - 1;
    expect([Base, Mid, Leaf].map(shown)).to.eql([0, 0, 3]);
  });

  it("leaves a schema's path in the message, and its issues on the error", () => {
    const { Base } = family({ type: z.object({ db: z.object({ port: z.string() }) }), meta });
    const error = refused(() => Base.x({ db: { port: 1 } }), 'its schema accepts (db.port), got an object.');
    expect(error.issues).to.have.length(1);
    refused(() => family({ type: String, meta }).Base.x(48151623), 'a string, got a number.');
  });
});

describe("for any other accessor, a schema's wording", () => {
  const message = (schema, value) => refused(() => family({ type: schema }).Base.x(value)).message;

  it('loses the text that it quotes, even after a transform', () => {
    const schemas = [
      v.pipe(v.string(), v.trim(), v.url()),
      Joi.string()
        .trim()
        .pattern(/^https/),
      type('string.trim').to('string.url'),
    ];
    for (const schema of schemas) expect(message(schema, 'pg//u:hunter2@db\n')).not.to.include('hunter2');
    expect(message(schemas[1], 'pg//u:hunter2@db')).to.include('/^https/');
  });

  it('keeps its advice whole', () => {
    expect(message(z.enum(['production', 'prod-eu', 'development']), 'prod')).to.include(
      '"production"|"prod-eu"|"development"',
    );
    expect(message(z.number(), 'number')).to.include('expected number, received string');
  });

  it('names ten issues at most', () => {
    expect(message(z.array(z.string()), Array(25).fill(1))).to.match(/9: [^;]+; 15 more\)/);
  });

  it('says that a schema which gives a promise may have thrown', () => {
    misused(
      () => family({ type: z.string().transform((text) => new URL(text)) }).Base.x('bad'),
      'threw',
      'always async',
    );
  });
});
