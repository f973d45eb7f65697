import { createHash } from 'node:crypto';
import { dslEdit } from 'dsl-accessor';
import { beforeSave, belongsTo, column, entity, validates } from './decorators.js';
import { audit, softDeleting, Timestamped } from './extensions.js';
import { Model } from './model.js';

@entity
export class User extends Timestamped {
  @column()
  @validates((email: string) => email.includes('@'), 'needs an @')
  @validates((email: string) => email.length > 5, 'is too short')
  email = '';

  @column() tokenHash?: string;
  token?: string;

  @beforeSave() downcase() {
    this.email = this.email.toLowerCase();
  }

  @beforeSave((user: User) => user.token !== undefined) hashToken() {
    this.tokenHash = createHash('sha256').update(this.token!).digest('hex');
    delete this.token;
  }
}
audit(User);

@entity
export class Admin extends User {
  @column('integer') level = 1;
}

@entity
export class Bot extends User {
  static {
    dslEdit(this, 'beforeSaves', { remove: ({ name }) => name === 'audit' });
  }
}

@entity
export class Post extends softDeleting(Timestamped) {
  @column() title = '';
  @column('integer') authorId?: number;
  @belongsTo(() => User, 'authorId') author?: User;
}

@entity
export class Category extends Model {
  @column() name = '';
}
