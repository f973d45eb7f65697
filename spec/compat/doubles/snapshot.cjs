/* global module */
/** The same suite for Jest and Vitest, each of which passes its own functions and its own import of the package. */
module.exports = ({ afterEach, describe, expect, test }, { defineDsl, dslSnapshot }) => {
  describe('dslSnapshot in a hook', () => {
    const settings = defineDsl((t) => ({ size: t.number({ default: 0 }), tags: t.list() })).create();
    afterEach(dslSnapshot(settings).restore);
    test.each([1, 2])('starts test %i clean', (size) => {
      expect([settings.size(), settings.tags()]).toEqual([0, []]);
      settings.tag(settings.size(size));
    });
  });
};
