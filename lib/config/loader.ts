import { basename, extname } from 'node:path';
import { discardingRejected } from '../core/rejected-values.js';
import { type Load, runtime } from '../core/state/index.js';
import { inBatch } from '../core/store/index.js';
import { usageError } from '../support/error-factories.js';
import { silenceIfAsync } from '../support/objects.js';
import { Applier } from './apply/applier.js';
import { check } from './apply/check.js';
import { Drafts } from './apply/drafts.js';
import { runModule } from './apply/module-entries.js';
import { Sections } from './apply/sections.js';
import { Variables } from './apply/variables.js';
import { configError } from './error.js';
import type { Plan } from './plan.js';
import { Problems } from './problems.js';
import { readData } from './sources/data-files.js';
import { readDotenv } from './sources/dotenv.js';
import { type File, isAbsent, readText } from './sources/files.js';
import { DATA_EXTENSIONS, isDataFile } from './sources/formats.js';
import { MODULE_EXTENSION } from './sources/modules.js';
import type { LoadMode, Steps } from './steps.js';

interface Result {
  readonly sequence: number;
  readonly values: Record<string, object>;
  readonly unusedEnv: readonly string[];
}

function* loadFile(file: File, sections: Sections, variables: Variables, mode: LoadMode): Steps<void> {
  const { path, section } = file;
  if (MODULE_EXTENSION.test(extname(path))) return yield* runModule(sections, path, mode);
  if (isDataFile(path)) return sections.addData(yield* readData(file, mode), path, section);
  if (!/^\.env\.|\.env$/i.test(basename(path))) {
    // Report a missing file or a folder first, as that is the likelier mistake.
    readText(path);
    const expected = `a module (.js, .mjs, .cjs or .ts), a data file (${DATA_EXTENSIONS.join(', ')}) or a .env file`;
    throw configError(path, expected, 'another extension', 'Rename it after its format.');
  }
  if (variables.isEmpty) {
    const fix = "Pass { env: 'APP' } to loadConfig, or give an accessor the env option.";
    throw configError(path, 'a prefix for its variables', 'none', fix);
  }
  const { values, verbatim } = readDotenv(path, (name) => variables.isOurs(name));
  variables.apply(values, { path, verbatim });
}

/** One configuration, through its first load and every refresh. */
export class Loader {
  latest: Result = { sequence: 0, values: {}, unusedEnv: [] };
  #started = 0;
  readonly #id: Load = { isFirstRun: true };

  constructor(
    readonly plan: Plan,
    readonly mode: LoadMode,
  ) {}

  *load(): Steps<void> {
    const { definitions, files, prefix } = this.plan;
    const sequence = ++this.#started;
    this.#id.isFirstRun = sequence === 1;
    const problems = new Problems();
    const applier = new Applier(problems, this.plan.check);
    const sections = new Sections(definitions, new Drafts(this.#id, problems), applier);
    const variables = new Variables(sections.drafted(), prefix, applier);
    try {
      for (const file of files) {
        if (file.optional && isAbsent(file.path)) continue;
        yield* loadFile(file, sections, variables, this.mode);
        applier.retryDeferred();
        sections.markOrigin(file.path);
      }
    } catch (error) {
      applier.finishDeferred(sections.drafts);
      throw problems.endedBy(error);
    }
    variables.apply(new Map(Object.entries(process.env)));
    applier.finishDeferred(sections.drafts);

    const values = sections.drafted();
    if (problems.isEmpty) yield* this.#postprocess(values);
    // A slow refresh must not replace the result of one that began after it.
    const isOutdated = sequence < this.latest.sequence;
    if (isOutdated || !this.plan.check) problems.throwIfAny();
    if (!isOutdated)
      this.#commit(sections, variables, { sequence, values, unusedEnv: Object.freeze([...variables.unused].sort()) });
  }

  *#postprocess(values: Record<string, object>): Steps<void> {
    const result = this.plan.postprocess?.(values);
    if (this.mode.canWait) yield result;
    else if (silenceIfAsync(result)) {
      throw usageError('loadConfigSync', 'a synchronous postprocess', 'an async one', 'Use await loadConfig(…).');
    }
  }

  /** Commits the load in one transaction, with `check` inside, since a `validate` may read any new value. */
  #commit(sections: Sections, variables: Variables, result: Result): void {
    const { problems } = sections.applier;
    const before = this.latest;
    inBatch((batch) => {
      sections.commit(result.values, batch);
      this.latest = result;
      runtime.journal!.push(() => (this.latest = before));
      if (this.plan.check) this.#check(result.values, variables, problems);
      problems.throwIfAny();
    });
  }

  #check(values: Record<string, object>, variables: Variables, problems: Problems): void {
    const isStrict = this.plan.check === 'strict';
    const variableOf = (setting: string): string | undefined => variables.variableOf(setting);
    discardingRejected((rejected) => {
      for (const [name, owner] of Object.entries(values)) {
        const file = this.plan.files.find(({ path, section = name }) => isDataFile(path) && section === name)?.path;
        check(owner, name, { problems, file, isStrict, variableOf, rejected });
      }
    });
  }
}
