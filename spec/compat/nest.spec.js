import { askAtOnce, createApp, start } from './apps.js';
import { filesOf, tsc } from './support.js';

const compilerOptions = {
  target: 'es2023',
  module: 'nodenext',
  strict: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  skipLibCheck: true,
  types: ['node'],
  rootDir: 'src',
  outDir: 'dist',
};

const EXTRA = {
  'package.json': '{ "type": "commonjs" }',
  'tsconfig.json': JSON.stringify({ compilerOptions }),
  'config.yaml': filesOf('frameworks', 'Next')['config.yaml'],
  'src/app.controller.ts': `
    import { Catch, Controller, Get, Post, UseFilters, UseInterceptors, type ArgumentsHost } from '@nestjs/common';
    import { setTimeout } from 'node:timers/promises';
    import { map, timer } from 'rxjs';
    import { Current } from './current';
    import { FormalInterceptor } from './formal.interceptor';

    const seen = () => \`\${Current.greeting()} \${Current.user()} of \${Current.tenant()}\`;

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
      @Get('failing') @UseFilters(Filter) async failing() { await setTimeout(10); throw new Error('boom'); }
    }`,
  'src/main.ts': `
    import { NestFactory } from '@nestjs/core';
    import { ExpressAdapter } from '@nestjs/platform-express';
    import { FastifyAdapter } from '@nestjs/platform-fastify';
    import { AppModule } from './app.module';
    const adapter = process.argv[2] === 'Fastify' ? new FastifyAdapter() : new ExpressAdapter();
    NestFactory.create(AppModule, adapter).then((app) => app.listen(Number(process.env.PORT), '127.0.0.1'));`,
};

describe("the manual's Nest app", () => {
  let folder;
  before(() => tsc(6, ['-p', (folder = createApp('nest', { ...filesOf('frameworks', 'Nest'), ...EXTRA }))]));

  for (const platform of ['Express', 'Fastify']) {
    describe(`on ${platform}, gives each request its tenant, the user that its guard wrote, and the YAML's value`, () => {
      let server;
      before(async () => (server = await start(['dist/main.js', platform], folder)));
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
        'in an exception filter': ['/failing', 'Sorry: Welcome'],
      };
      for (const [title, [path, start, init]] of Object.entries(routes)) {
        it(title, () => askAtOnce(server.url + path, (tenant, user) => `${start} ${user} of ${tenant}`, init));
      }
    });
  }
});
