// The recipe as release 0.4.0 printed it. Programs that copied it must keep working.
import { Args, Command, Flags } from '@oclif/core';
import { dslAdopt, dslProperties } from 'dsl-accessor';

class Base extends Command {
  static enableJsonFlag = true;
  static flags = { verbose: Flags.boolean() };
  static {
    dslProperties(this, { flags: { kind: 'map', cumulative: true }, args: {}, hidden: {}, aliases: {} });
  }
}

class Remote extends Base {
  static flags = { host: Flags.string({ default: 'localhost' }) };
}
export class Deploy extends Remote {
  static aliases = ['ship'];
  static args = { app: Args.string({ required: true }) };
  static flags = { tag: Flags.string() };
  static {
    dslAdopt(this);
  }

  async run() {
    return this.parse(Deploy);
  }
}
