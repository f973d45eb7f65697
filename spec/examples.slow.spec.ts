import { expect } from 'chai';
import { node, nodeWith } from './support/run.js';

const PRINTS = {
  models: [
    'Item: table items, key id',
    'Admin: table staff, key user_code',
    'Item: table archived_items, key id, saved {"id":1,"title":"Candle"}',
    "Item.find(1): { id: 1, title: 'Lamp' }",
    "Through a plugin: { id: 1, title: 'Lamp' }",
    'primaryKey  "user_code"  inherited  User',
    'In a new database: undefined',
  ],
  finders: [
    "Admin.findByEmail: { user_code: 'a1'",
    'A value is never SQL: undefined',
    'Refused: Item has no column email',
  ],
  tenants: [
    'acme u1: 200 [{"author":"u1","note":"first"}]',
    'zeta u1: 200 [{"author":"u1","note":"second"}]',
    'acme u2: 200 [{"author":"u2","note":"third"}]',
    'nobody u3: 400 DslValidationError',
    'Request ids: 3, pools: 1',
    'Outside a request: Context.tenant: expected a required value',
  ],
  configure: [
    'Mailer  SHOP_MAILER_TIMEOUT',
    '"mail.example.com"',
    'shop.yaml',
    'password  ********',
    'open      true',
    'shop.env',
    'url       ********',
    'poolSize  20',
  ],
  jobs: [
    '[mail] SendMail: starting\n[mail] SendMail: connecting',
    'SendMail: sent',
    'CleanUp: taking the lock\n[default] CleanUp: authorized\n[default] CleanUp: done',
    'ChargeCard: paging #ops',
    'SendMail.retry: expected',
  ],
  fleet: [
    'web: image="debian-12" size="medium" public=true port=[[443,8443]]',
    'db: image="debian-12" size="large" public=false',
  ],
};

describe('the examples', () => {
  for (const [name, lines] of Object.entries(PRINTS)) {
    it(`${name} runs`, () => {
      const output = node('--import', './scripts/register.js', `examples/${name}.ts`);
      for (const line of lines) expect(output).to.include(line);
    });
  }
});

describe('the ActiveRecord example', () => {
  function outputOf(compilerOptions, others = {}) {
    const variables = { TS_NODE_COMPILER_OPTIONS: JSON.stringify(compilerOptions), ...others };
    return nodeWith({ variables }, '--import', './scripts/register.js', 'examples/active-record/main.ts');
  }

  for (const experimentalDecorators of [false, true]) {
    it(`saves and loads its models (experimentalDecorators: ${experimentalDecorators})`, () => {
      expect(outputOf({ experimentalDecorators }).trim().split('\n')).to.eql([
        'User: table dev_users, columns [updatedAt,email,tokenHash], hooks [save:touch,save:downcase,create:hashToken,save:audit]',
        'Admin: table dev_users, columns [updatedAt,email,tokenHash,level], hooks [save:touch,save:downcase,create:hashToken,save:audit]',
        'Bot: table dev_users, columns [updatedAt,email,tokenHash], hooks [save:touch,save:downcase,create:hashToken]',
        'Post: table dev_posts, columns [updatedAt,deletedAt,title,authorId], hooks [save:touch]',
        'Category: table dev_categories, columns [name], hooks []',
        'Audit: saving User',
        'Downcased the admin root@example.com',
        'Audit: saving Admin',
        'Loaded User ann@example.com, token hash ba7816',
        'Loaded Admin root@example.com, token hash undefined',
        'Loaded Bot bot@example.com, token hash undefined',
        'Levels of admins: 9',
        'Posts: Hello by Admin',
        'Rows: 2 posts, 0 categories',
        'DslUsageError: Guest.hooks: expected a key to remove that is in the collection, got "save:adit", which is not. Did you mean "save:audit"?',
        'Error: Bot is invalid: email needs an @, email is too short',
        'Error: Guest is not registered: decorate it with @entity',
        'Error: A row has the type Guest, which is not registered: import it, and add @entity',
      ]);
    });
  }

  it("loads its environment's block of database.yml", () => {
    expect(outputOf({}, { APP_ENV: 'test' })).to.include('create table "users"');
  });
});
