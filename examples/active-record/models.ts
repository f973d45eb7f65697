import { createHash } from 'node:crypto';
import { dslEdit } from 'dsl-accessor';
import { before, beforeStatic, belongsTo, column, entity, validates } from './decorators.js';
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

  @before('save') downcase() {
    this.email = this.email.toLowerCase();
  }

  @beforeStatic('create') static hashToken(user: User) {
    if (user.token) user.tokenHash = createHash('sha256').update(user.token).digest('hex');
    delete user.token;
  }
}
audit(User);

@entity
export class Admin extends User {
  @column('integer') level = 1;

  @before('save') override downcase() {
    super.downcase();
    console.log(`Downcased the admin ${this.email}`);
  }
}

@entity
export class Bot extends User {
  static {
    dslEdit(this, 'hooks', { remove: ['save:audit'] });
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
