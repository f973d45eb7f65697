// The main entry: declaring accessors, and inspecting and managing their values.
export { dslAccessor, DslBase } from './declare/accessor.js';
export { dslAdopt } from './declare/adopt.js';
export { dsl } from './declare/decorator.js';
export { defineDsl } from './declare/define.js';
export { dslLayer } from './declare/layer.js';
export { dslMemberDecorator } from './declare/member-decorator.js';
export { dslMethods } from './declare/methods.js';
export { dslProperties } from './declare/properties.js';
export { DslDefinitionError, DslError, DslUsageError, DslValidationError } from './errors.js';
export { dslEdit } from './manage/edit.js';
export { dslExplain } from './manage/explain.js';
export { dslForget } from './manage/forget.js';
export { dslInfo } from './manage/info.js';
export { dslSnapshot } from './manage/snapshot.js';
export { dslAssign, dslReset, dslSeal, dslValues } from './manage/values.js';
export { dslWatch } from './manage/watch.js';

export type {
  Dsl,
  DslAdd,
  DslBlock,
  DslEntry,
  DslItem,
  DslLayer,
  DslList,
  DslMap,
  DslNested,
  DslObject,
} from './types/accessors.js';
export type { DslChanges, DslCollectionName, DslWatchableName } from './types/changes.js';
export type { DslBaseAccessor, DslBaseClass } from './types/declarers.js';
export type { DslBuilder, DslDefinition, DslMember, DslMixin } from './types/definition.js';
export type { DslClassMember, DslMemberDecorator, DslStaticDecorator } from './types/member-decorator.js';
export type { DslListOptions, DslMapOptions, DslNestedOptions, DslOptions, DslType } from './types/options.js';
export type { DslProperties, DslPropertyOptions } from './types/properties.js';
export type { DslWithClassMethods, DslWithInstanceMethods } from './types/shapes.js';
export type { DslSingular } from './types/singular.js';
export type { DslInfo, DslInput, DslMetadata, DslName, DslSnapshot, DslSource, DslValues } from './types/values.js';
