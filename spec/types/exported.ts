// Whatever a user can take from the package and export again must have a name in their declarations.
import { defineDsl, dsl, dslAccessor, DslBase, DslValidationError } from 'dsl-accessor';
import * as main from 'dsl-accessor';
import * as config from 'dsl-accessor/config';
import * as fn from 'dsl-accessor/fn';
import * as missing from 'dsl-accessor/missing';
import * as scope from 'dsl-accessor/scope';
import * as tree from 'dsl-accessor/tree';

export const { list, map, nested } = dslAccessor;
export const { list: listed, map: mapped, nested: grouped } = dsl;
export const { dslAccessor: onBase } = DslBase;
export const { issues } = new DslValidationError('', '', '', '');
export const { create, mixin } = defineDsl((t) => ({ size: t.number() }));
export const builders = (t: main.DslBuilder) => ({ ...t });
export const decorator = dsl();
export const copies = [{ ...main }, { ...config }, { ...fn }, { ...missing }, { ...scope }, { ...tree }] as const;
export const { dslWatch, dslInfo, dslEdit, dslMethods, dslProperties, dslSnapshot, dslLayer, dslAdopt } = main;
export const { loadConfig, loadConfigSync } = config;
export const { problems } = new config.DslConfigError('', '', '', '');
export const { withMissing, expose } = missing;
export const { defineTree, find } = tree;
export const { its, later, mapDo, curry, pipe, send, toFn, transaction, trampoline } = fn;
