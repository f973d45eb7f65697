import { expect } from 'chai';
import { DslConfigError } from '../lib/config/index.js';
import { DslDefinitionError, DslError, DslUsageError, DslValidationError } from '../lib/index.js';

describe('errors', () => {
  const codes = [
    [DslError, 'ERR_DSL'],
    [DslDefinitionError, 'ERR_DSL_DEFINITION'],
    [DslValidationError, 'ERR_DSL_VALIDATION'],
    [DslUsageError, 'ERR_DSL_USAGE'],
    [DslConfigError, 'ERR_DSL_CONFIG'],
  ];
  for (const [Type, code] of codes) {
    it(`${Type.name} is a DslError with the code ${code}`, () => {
      const error = new Type('A.b', 'this', 'that', 'Fix it.');
      expect(error).to.be.instanceOf(DslError).and.instanceOf(Error);
      expect(error).to.include({ name: Type.name, code, message: 'A.b: expected this, got that. Fix it.' });
    });
  }
});
