import { dslEdit } from 'dsl-accessor';
import { loadConfigSync } from 'dsl-accessor/config';
import { Model } from './model.js';
import { Admin, Bot, Category, Post, User } from './models.js';

const file = { path: new URL('database.yml', import.meta.url), at: process.env.APP_ENV ?? 'development' };
loadConfigSync({ db: Model }, [{ ...file, section: 'db' }], { check: 'strict' });
Model.createTables();

for (const model of [User, Admin, Bot, Post, Category]) {
  const hooks = Object.keys(model.hooks());
  console.log(`${model.name}: table ${model.tableName()}, columns [${Object.keys(model.columns())}], hooks [${hooks}]`);
}

User.create({ email: 'Ann@Example.com', token: 'abc' });
const admin = Admin.create({ email: 'root@example.com', level: 9 });
Bot.create({ email: 'bot@example.com' });
for (const user of User.where()) {
  console.log(`Loaded ${user.constructor.name} ${user.email}, token hash ${user.tokenHash?.slice(0, 6)}`);
}
console.log(`Levels of admins: ${Admin.where().map(({ level }) => level)}`);

Post.create({ title: 'Hello', authorId: admin.id });
Post.create({ title: 'Oops' }).destroy();
Category.create({ name: 'News' }).destroy();
console.log(`Posts: ${Post.where().map(({ title, author }) => `${title} by ${author?.constructor.name}`)}`);
const rowsOf = (model: typeof Model): number => model.query(`select * from ${model.tableName()}`).length;
console.log(`Rows: ${rowsOf(Post)} posts, ${rowsOf(Category)} categories`);

function showError(work: () => unknown): void {
  try {
    work();
  } catch (error) {
    console.log(String(error));
  }
}
class Guest extends User {}
showError(() => dslEdit(Guest, 'hooks', { remove: ['save:adit'] }));
showError(() => Bot.create({ email: 'bot' }));
showError(() => Guest.create({ email: 'guest@example.com' }));
User.query(`insert into ${User.tableName()} (type) values ('Guest')`);
showError(() => User.where());
