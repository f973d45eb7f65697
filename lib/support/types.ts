export type Name = string | symbol;
export type Callback = (this: unknown, ...args: unknown[]) => unknown;
export type AnyRecord = Record<Name, unknown>;

/** Returns a value's path for an error. It is lazy because most calls succeed. */
export type Where = () => string;

/** A property descriptor whose functions are values, and whose value is not `any`. */
export type Descriptor = TypedPropertyDescriptor<unknown>;
