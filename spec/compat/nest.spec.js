import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { askAtOnce, createApp, start } from './apps.js';
import { filesOf, installed, node, tsc } from './support.js';

/** As `nest new` writes them in Nest 12. */
const compilerOptions = {
  module: 'nodenext',
  moduleResolution: 'nodenext',
  resolvePackageJsonExports: true,
  esModuleInterop: true,
  isolatedModules: true,
  declaration: true,
  removeComments: true,
  emitDecoratorMetadata: true,
  experimentalDecorators: true,
  allowSyntheticDefaultImports: true,
  target: 'ES2023',
  sourceMap: true,
  outDir: './dist',
  rootDir: '.',
  incremental: true,
  skipLibCheck: true,
  strict: true,
  strictPropertyInitialization: false,
  types: ['vitest/globals', 'node'],
};

const VARIABLES = { DATABASE_URL: 'postgres://shop' };

const EXTRA = {
  'package.json': '{ "type": "module" }',
  'tsconfig.json': JSON.stringify({ compilerOptions }),
  'tsconfig.build.json':
    '{ "extends": "./tsconfig.json", "compilerOptions": { "rootDir": "./src" }, "include": ["src"] }',
  'vitest.config.ts':
    "export default { test: { env: { DATABASE_URL: 'postgres://shop' }, globals: true, root: './', include: ['**/*.e2e-spec.ts'] } };",
  'config.yaml': filesOf('frameworks', 'Next')['config.yaml'],
  'src/pool.ts': filesOf('frameworks', 'Next')['lib/pool.ts'],
  'src/app.module.ts': `
    import { Module } from '@nestjs/common';
    import { AppController } from './app.controller.js';
    import { CurrentModule } from './current.module.js';
    @Module({ imports: [CurrentModule], controllers: [AppController] })
    export class AppModule {}`,
  'src/app.controller.ts': `
    import { Catch, Controller, Get, Post, Sse, UseFilters, UseInterceptors, type ArgumentsHost, type CallHandler } from '@nestjs/common';
    import { withDsl } from 'dsl-accessor/scope';
    import { setTimeout } from 'node:timers/promises';
    import { map, merge, of, take, timer } from 'rxjs';
    import { Current } from './current.js';
    import { FormalInterceptor } from './formal.interceptor.js';
    import { news, newsForThisTenant } from './news.js';

    const seen = () => \`\${Current.greeting()} \${Current.user()} of \${Current.tenant()}\`;
    const short = { intercept: (_: unknown, next: CallHandler) => withDsl(Current, { greeting: 'Hi' }, () => next.handle()) };

    @Catch()
    class Filter {
      catch(_: unknown, host: ArgumentsHost) { host.switchToHttp().getResponse().send('Sorry: ' + seen()); }
    }

    @Controller()
    export class AppController {
      @Get() async root() { await setTimeout(10); return seen(); }
      @Post('body') async body() { await setTimeout(10); return seen(); }
      @Get('observable') observable() { return timer(10).pipe(map(seen)); }
      @Get('formal') @UseInterceptors(FormalInterceptor) formal() { return timer(10).pipe(map(seen)); }
      @Get('short') @UseInterceptors(short) short() { return timer(10).pipe(map(seen)); }
      @Get('failing') @UseFilters(Filter) async failing() { await setTimeout(10); throw new Error('boom'); }
      @Get('formal-failing') @UseInterceptors(FormalInterceptor) @UseFilters(Filter) async both() { await setTimeout(10); throw new Error('boom'); }
      @Sse('news') news() { return merge(newsForThisTenant(), of({ data: 'ready' })).pipe(take(2)); }
      @Post('news') publish() { news.next('A sale'); }
      @Get('pool') pool() { return Current.pool(); }
    }`,
  'src/main.ts': `
    import { NestFactory } from '@nestjs/core';
    import { ExpressAdapter } from '@nestjs/platform-express';
    import { FastifyAdapter } from '@nestjs/platform-fastify';
    import { dslValues } from 'dsl-accessor';
    import { AppModule } from './app.module.js';
    import { Current, openRequest } from './current.js';
    const adapter = process.argv[2] === 'Fastify' ? new FastifyAdapter() : new ExpressAdapter();
    const app = await NestFactory.create(AppModule, adapter);
    if (process.argv[3]) app.use(openRequest).useGlobalFilters({ catch: (_, host) => host.switchToHttp().getResponse().send('Sorry, ' + dslValues(Current).tenant) });
    await app.listen(Number(process.env.PORT), '127.0.0.1');`,
  'test/app.e2e-spec.ts': `
    import { Test } from '@nestjs/testing';
    import { AppModule } from '../src/app.module.js';
    import { Current } from '../src/current.js';
    const ends = new Set();
    it.each([1, 2])('has an open pool, and closes it (%d)', async (count) => {
      const app = (await Test.createTestingModule({ imports: [AppModule] }).compile()).createNestApplication();
      await app.listen(0, '127.0.0.1');
      expect(await (await fetch(\`\${await app.getUrl()}/pool\`)).json()).toEqual({ url: 'postgres://shop' });
      const end = vi.spyOn(Current.pool(), 'end');
      await app.close();
      expect([end.mock.calls.length, ends.add(end).size]).toEqual([1, count]);
    });`,
};

describe("the manual's Nest app", () => {
  let folder;
  before(() => {
    folder = createApp('nest', { ...filesOf('frameworks', 'Nest'), ...EXTRA });
    tsc(6, ['-p', 'tsconfig.build.json'], folder);
  });

  it('has a new pool in each of two e2e tests, though the first has closed its own', () => {
    const report = node([installed('vitest/vitest.mjs'), 'run', '--reporter=json'], folder);
    expect(JSON.parse(report)).to.include({ success: true, numPassedTests: 2 });
  });

  it('has a guard that leaves a WebSocket message to its gateway', async () => {
    const { UserGuard } = await import(pathToFileURL(`${folder}/dist/current.js`));
    const { ExecutionContextHost } = await import('@nestjs/core/helpers/execution-context-host.js');
    const context = new ExecutionContextHost([{ id: 'socket' }, 'message']);
    context.setType('ws');
    expect(new UserGuard().canActivate(context)).to.equal(true);
  });

  for (const platform of ['Express', 'Fastify']) {
    describe(`on ${platform}, gives each request its tenant, the user that its guard wrote, and the YAML's value`, () => {
      let server;
      before(async () => (server = await start(['dist/main.js', platform], folder, VARIABLES)));
      after(() => server?.stop());

      const body = JSON.stringify({ padding: 'x'.repeat(90_000) });
      const routes = {
        'in a handler': ['/', 'Welcome'],
        'after a long body': [
          '/body',
          'Welcome',
          { method: 'POST', body, headers: { 'content-type': 'application/json' } },
        ],
        'in an Observable': ['/observable', 'Welcome'],
        "in an Observable, with an interceptor's override": ['/formal', 'Dear'],
        "with the shorter interceptor's": ['/short', 'Hi'],
        'in an exception filter': ['/failing', 'Sorry: Welcome'],
        "there too, outside an interceptor's override": ['/formal-failing', 'Sorry: Welcome'],
      };
      for (const [title, [path, start, init]] of Object.entries(routes)) {
        it(title, () => askAtOnce(server.url + path, (tenant, user) => `${start} ${user} of ${tenant}`, init));
      }

      it('in the filter for malformed JSON, if main.ts opens the request first', async () => {
        const early = await start(['dist/main.js', platform, 'first'], folder, VARIABLES);
        const init = { method: 'POST', body: '{', headers: { 'content-type': 'application/json' } };
        await askAtOnce(`${early.url}/body`, (tenant) => `Sorry, ${tenant}`, init).finally(early.stop);
      });

      it('in two streams from one source, to which a third tenant emits', async () => {
        const ask = (tenant, method) => fetch(`${server.url}/news`, { method, headers: { 'x-tenant': tenant } });
        const streams = [await ask('acme'), await ask('zeta')];
        await ask('nova', 'POST');
        const texts = await Promise.all(streams.map((stream) => stream.text()));
        expect(texts.map((text) => /A sale for \w+/.exec(text)[0])).to.eql(['A sale for acme', 'A sale for zeta']);
      });
    });
  }
});
