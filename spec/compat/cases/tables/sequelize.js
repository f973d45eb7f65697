import { dslProperties } from 'dsl-accessor';
import { withDsl } from 'dsl-accessor/scope';
import { DataTypes, Model } from 'sequelize';

class Base extends Model {}
dslProperties(Base, { tableName: {} });

class User extends Base {}
export const setUp = (sequelize) => User.init({ email: DataTypes.STRING }, { sequelize, tableName: 'users' });

export const usersOf = (tenant) => withDsl(User, { tableName: `${tenant}_users` }, () => User.findAll());
