import { join } from 'node:path';
import { expect } from 'chai';
import esbuild from 'esbuild';
import { hasReleases, here, node, RENUMBERED, work, write } from './support.js';

const TWIN = 'copy';
const SHIPPED = ['0.1.0', '0.2.0', '0.3.0'];

/** A library that uses one version, and gives its users all of it. */
function libraryOf(name, { isBundled }) {
  const contents = `export * from '${name}'; export * from '${name}/scope';`;
  const outfile = join(work, 'versions', `${name}${isBundled ? '.min' : ''}.js`);
  if (!isBundled) return write(outfile, contents);
  const options = { bundle: true, minify: true, format: 'esm', platform: 'node', outfile };
  esbuild.buildSync({ stdin: { contents, resolveDir: here }, ...options });
  return outfile;
}

for (const version of [...(hasReleases() ? [...SHIPPED, '0.4.0', '1.0.0', '1.1.0'] : []), RENUMBERED, TWIN]) {
  const isShipped = SHIPPED.includes(version);
  const [isTwin, is01] = [version === TWIN, version === '0.1.0'];
  // What three requests get: their own tenants, an error, or the value from outside every scope.
  const [own, refused, outside] = [['acme', 'zeta', 'nova'], Array(3).fill('refused'), Array(3).fill('none')];

  for (const order of ['first', 'second']) {
    for (const bundled of ['ours', 'theirs']) {
      describe(`beside ${isTwin ? 'a twin' : version}, loaded ${order}, with ${bundled} bundled and minified,`, () => {
        let seen;
        before(() => {
          const ours = libraryOf('dsl-accessor', { isBundled: bundled === 'ours' });
          const theirs = libraryOf(`dsl-accessor-${version}`, { isBundled: bundled === 'theirs' });
          seen = JSON.parse(node(['cases/versions.js', ours, theirs, order]));
        });

        it('each serves its own classes, and its defaults follow its own scopes inside those of the other', () => {
          expect(seen.separate).to.eql([own, own]);
        });

        it("a subclass declares more accessors beside the other's, on instances too", () => {
          expect(seen.shared).to.eql(Array(2).fill(['id', 'code', 'mail', 'own', 'also own']));
        });

        it(`redeclaring, adopting, assigning and scoping ${isTwin ? 'work' : "the other's accessor say what to do"}`, () => {
          expect(Object.values(seen.meetings)).to.eql(Array(7).fill(isTwin ? 'done' : 'refused'));
          if (!isTwin) expect(seen.redeclaredByThem).to.match(/refused|to be free/);
        });

        it('no default of theirs keeps our tenant, though it may read a scope that it opens', () => {
          const { sync, async, through, once, opened } = seen.theirDefault;
          expect([sync, through]).to.eql(Array(2).fill(isTwin ? own : refused));
          // Nothing tells the later work of a default of 0.1 from any other.
          if (!is01) expect(async).to.eql(isTwin ? own : refused);
          if (once) expect(once).to.eql(isTwin ? outside : refused);
          expect(opened).to.eql(Array(3).fill('its own'));
        });

        it('no default of ours keeps their tenant', () => {
          const apart = isShipped ? outside : refused;
          expect(seen.ourDefault).to.eql({
            sync: isTwin || is01 ? own : apart,
            async: isTwin ? own : apart,
            through: isTwin ? own : apart,
            once: isTwin ? outside : apart,
            opened: Array(3).fill('its own'),
          });
        });
      });
    }
  }

  if (isTwin) continue;
  it(`${version}, loaded in the middle of a request, cannot keep a tenant that has been read there`, () => {
    const script = `
      import { dslAccessor } from 'dsl-accessor';
      import { withDsl } from 'dsl-accessor/scope';
      class App {}
      dslAccessor(App, 'tenant', { scoped: true });
      await withDsl.request(App, { tenant: 'acme' }, async () => {
        App.tenant();
        const late = {};
        (await import('dsl-accessor-${version}')).dslAccessor(late, 'table', () => App.tenant());
        try { late.table(); } catch ({ message }) { console.log(message); }
      });`;
    expect(node(['--input-type=module', '-e', script])).to.include('a default of another version');
  });
}
