import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect } from 'chai';
import esbuild from 'esbuild';
import { chromium } from 'playwright-core';
import { run } from './support.js';

/** Bundles a program, runs it on a page that forbids eval, and gives the text that it puts in the body. */
export async function textInChromium(contents, resolveDir, options = {}) {
  const [script] = esbuild.buildSync({
    stdin: { contents, resolveDir },
    bundle: true,
    minify: true,
    write: false,
    ...options,
  }).outputFiles;
  const server = createServer(({ url }, response) => {
    const isScript = url === '/app.js';
    response.setHeader('Content-Security-Policy', "default-src 'self'");
    response.setHeader('Content-Type', `text/${isScript ? 'javascript' : 'html'}; charset=utf-8`);
    response.end(isScript ? script.text : '<body><script src="/app.js"></script></body>');
  });
  try {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    return await onPage(`http://127.0.0.1:${server.address().port}/`, {}, (page) => page.textContent('body'));
  } finally {
    server.close();
  }
}

/** Opens a page that must raise no error, and gives what `use` makes of it. */
export async function onPage(url, extraHTTPHeaders, use) {
  const executablePath = process.env.CHROMIUM ?? run('which', ['chromium']).trim();
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  try {
    const page = await browser.newPage({ extraHTTPHeaders });
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await page.goto(url);
    const result = await use(page);
    expect(errors).to.eql([]);
    return result;
  } finally {
    await browser.close();
  }
}
