/** Keep this in step with the `DslSingular` type. A type test checks both against one table of words. */
export function singularOf(plural: string): string | undefined {
  const singular = plural.replace(/ies$|(ss|x|ch|sh)es$|(?<!s)s$/, (end, stem = '') =>
    end === 'ies' ? 'y' : (stem as string),
  );
  return singular && singular !== plural ? singular : undefined;
}
