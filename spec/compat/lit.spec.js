// Lit defines Symbol.metadata too, and keeps its own properties in the same metadata objects.
import { expect } from 'chai';
import esbuild from 'esbuild';
import { createApp } from './apps.js';
import { textInChromium } from './browser.js';

const compiled = (source, experimentalDecorators) =>
  esbuild.transformSync(source, {
    loader: 'ts',
    target: 'es2022',
    tsconfigRaw: { compilerOptions: { experimentalDecorators } },
  }).code;

const MODELS = `
  import { dsl, dslMemberDecorator } from 'dsl-accessor';
  class Model { @dsl.list static columns; }
  const column = dslMemberDecorator(Model, 'columns', ({ name }) => name);
  export class User extends Model { @column() email; }`;
const ELEMENTS = `
  import { dsl, dslMemberDecorator } from 'dsl-accessor';
  import { LitElement } from 'lit';
  import { customElement, property } from 'lit/decorators.js';
  class Field extends LitElement { @dsl.list static saves; }
  const save = dslMemberDecorator(Field, 'saves', ({ name }) => name);
  @customElement('text-field')
  export class TextField extends Field { @save() @property() accessor value = ''; @property() @save() accessor label = ''; }`;

describe('member decorators beside Lit, in Chromium,', () => {
  const imports = ["import { User } from './models.js';", "import { TextField } from './elements.js';"];
  for (const [order, lines] of Object.entries({ before: imports, after: imports.toReversed() })) {
    for (const isLegacy of [false, true]) {
      it(`work when they are made ${order} Lit loads, with ${isLegacy ? 'legacy' : 'standard'} decorators`, async () => {
        const folder = createApp('lit', {
          'models.js': compiled(MODELS, isLegacy),
          'elements.js': compiled(ELEMENTS, isLegacy),
        });
        const program = `${lines.join('')}
          const field = document.createElement('text-field');
          field.setAttribute('label', 'Name');
          document.body.textContent = JSON.stringify([User.columns(), TextField.saves(), field.label]);`;
        expect(JSON.parse(await textInChromium(program, folder))).to.eql([['email'], ['value', 'label'], 'Name']);
      });
    }
  }
});
