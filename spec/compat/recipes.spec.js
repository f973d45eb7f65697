import { expect } from 'chai';
import { textInChromium } from './browser.js';
import { fileOf, here, recipe } from './support.js';

/** Runs a program after a recipe, in a browser, and gives what it passes to `show`. */
async function shownBy(heading, names, program) {
  const contents = `
    import { ${names} } from ${JSON.stringify(fileOf(heading))};
    const show = (value) => (document.body.textContent = JSON.stringify(value));
    ${program}`;
  return JSON.parse(await textInChromium(contents, here));
}

describe('the recipe for', () => {
  it("Lit gives an element its ancestors' styles too", async () => {
    const program = `
      customElements.define('icon-button', IconButton);
      const { color, display } = getComputedStyle(document.body.appendChild(new IconButton()));
      show([color, display, IconButton.styles.length]);`;
    expect(await shownBy('Lit', 'IconButton', program)).to.eql(['rgb(255, 0, 0)', 'flex', 2]);
  });

  it("Stimulus gives a controller its ancestors' targets too", async () => {
    const program = `
      import { Application } from '@hotwired/stimulus';
      document.body.innerHTML = '<form data-controller="search"><input data-search-target="query submit"></form>';
      const application = new Application();
      application.register('search', Search);
      application.router.start();
      const [controller] = application.controllers;
      show([Search.targets, controller.hasSubmitTarget, controller.hasQueryTarget]);`;
    expect(await shownBy('Stimulus', 'Search', program)).to.eql([['submit', 'query'], true, true]);
  });

  it("oclif parses a command's ancestors' flags too", async () => {
    const { Deploy } = await recipe('oclif');
    expect(await Deploy.run(['--verbose', '--tag', 'v1'], here)).to.eql({
      verbose: true,
      host: 'localhost',
      tag: 'v1',
    });
  });

  it('a base class of your own checks and merges what its users write', async () => {
    const { Job, SendMail } = await recipe('A base class of your own');
    class Wrong extends Job {
      static retries = 'many';
    }
    new SendMail();
    expect([SendMail.retries, SendMail.hooks]).to.eql([5, ['log', 'connect']]);
    expect(() => new Wrong()).to.throw('Wrong.retries');
  });
});
