// A background-job base class: a queue name, a checked retry policy, hooks that add up, and a nested group.
import { setTimeout } from 'node:timers/promises';
import { defineDsl, dslEdit, dslExplain } from 'dsl-accessor';
import { z } from 'zod';

const RetryPolicy = z.object({ attempts: z.int().min(1), waitMs: z.number().min(0).default(5) });

const Alerts = defineDsl((t) => ({ channel: t.string({ default: '#jobs' }), urgent: t.boolean({ default: false }) }));

const JobSettings = defineDsl((t) => ({
  queue: t.string({ default: 'default' }),
  retry: t.of(RetryPolicy, { default: { attempts: 1 } }),
  beforeHooks: t.list<(job: string) => void>(),
  alerts: t.nested(Alerts),
}));

const announce = (job: string): void => console.log(`${job}: starting`);

abstract class Job extends JobSettings.mixin() {
  static {
    this.beforeHook(announce);
  }

  abstract perform(attempt: number): Promise<string>;

  async run(): Promise<void> {
    const settings = this.constructor as typeof Job;
    const label = `[${settings.queue()}] ${settings.name}`;
    const { attempts, waitMs } = settings.retry();
    for (const hook of settings.beforeHooks()) hook(label);
    for (let attempt = 1; attempt <= attempts; attempt++) {
      if (attempt > 1) await setTimeout(waitMs);
      try {
        return console.log(`${label}: ${await this.perform(attempt)}`);
      } catch (error) {
        console.log(`${label}: attempt ${attempt} of ${attempts} failed (${(error as Error).message})`);
      }
    }
    const alerts = settings.alerts();
    console.log(`${label}: ${alerts.urgent() ? 'paging' : 'telling'} ${alerts.channel()}`);
  }
}

class SendMail extends Job {
  static {
    this.queue('mail');
    this.retry({ attempts: 3 });
    this.beforeHook((job) => console.log(`${job}: connecting`));
  }

  async perform(attempt: number): Promise<string> {
    if (attempt < 3) throw new Error('server busy');
    return 'sent';
  }
}

class ChargeCard extends Job {
  static {
    this.alerts((alerts) => alerts.urgent(true));
  }

  async perform(): Promise<string> {
    throw new Error('card declined');
  }
}

class CleanUp extends Job {
  static {
    dslEdit(this, 'beforeHooks', { skip: [announce], prepend: [(job) => console.log(`${job}: taking the lock`)] });
  }

  async perform(): Promise<string> {
    return 'done';
  }
}

// ChargeCard set only `urgent`, so it follows this.
Job.alerts().channel('#ops');

for (const job of [new SendMail(), new ChargeCard()]) await job.run();

// CleanUp skipped one hook and did not replace the list, so it gets this later one too.
Job.beforeHook((job) => console.log(`${job}: authorized`));
await new CleanUp().run();

try {
  SendMail.retry({ attempts: 0 });
} catch (error) {
  console.log((error as Error).message);
}
console.log(dslExplain(SendMail));
