/** Edits change a history's text and evaluate nothing. */
import { KernelError } from '../math/error.ts';
import type { Edit } from './edit.ts';
import { checkParameterNames, scopeOf } from './expression/parameters.ts';
import { renameIn } from './expression/rewrite.ts';
import { FieldReading, parseFields } from './fields.ts';
import { MAX_STEPS } from './limits.ts';
import { continuedInputs, findOperation, loadOperation } from './load-operation.ts';
import type { Script, Step } from './script.ts';
import { mapTexts, redirectReferences, renameOrigins } from './step-texts.ts';

type Draft = Extract<Edit, { type: 'add' }>['step'];

export interface EditedScript {
  readonly script: Script;
  readonly added: readonly string[];
  /** The steps that were added or replaced. */
  readonly drafted: readonly string[];
  /** What was done, in words that can follow "Undo". */
  readonly label: string;
}

export async function applyEdits(script: Script, edits: readonly Edit[]): Promise<EditedScript> {
  const editor = new Editor(script);
  const labels: string[] = [];
  for (const edit of edits) labels.push(await editor.apply(edit));
  if (editor.script.ops.length > MAX_STEPS) throw new KernelError(`A history may have at most ${MAX_STEPS} steps`);
  const label = labels.findLast((_, i) => edits[i].type === 'add') ?? labels[0] ?? '';
  return { script: editor.script, added: editor.added, drafted: editor.drafted, label };
}

class Editor {
  script: Script;
  readonly added: string[] = [];
  readonly drafted: string[] = [];
  /** From the ids that drafts wished for to those that they got. */
  readonly #granted = new Map<string, string>();
  /** An id that anything still mentions is never given out, lest a lost reference find a stranger. */
  #mentioned: Set<string> | undefined;

  constructor(script: Script) {
    this.script = script;
  }

  async apply(edit: Edit): Promise<string> {
    switch (edit.type) {
      case 'add':
        return `Add ${await this.#add(edit.step)}`;
      case 'replace':
        return `Edit ${this.#replace(edit.id, edit.step)}`;
      case 'rename':
        return `Rename ${this.#change(edit.id, (step) => ({ ...step, name: edit.name }))}`;
      case 'suppress': {
        const name = this.#change(edit.id, (step) => ({ ...step, suppressed: edit.suppressed || undefined }));
        return `${edit.suppressed ? 'Suppress' : 'Unsuppress'} ${name}`;
      }
      case 'delete':
        return `Delete ${await this.#delete(edit.id)}`;
      case 'roll-back':
        return this.#rollBack(edit.before, edit.after);
      case 'set-parameters':
        checkParameterNames(edit.parameters);
        this.script = { ...this.script, parameters: edit.parameters };
        return 'Change parameters';
      case 'rename-parameter':
        await this.#renameParameter(edit.from, edit.to);
        return `Rename ${edit.from}`;
      case 'set-quality':
        this.script = { ...this.script, quality: edit.quality };
        return 'Change faceting';
    }
  }

  #positionOf(id: string): number {
    const granted = this.#granted.get(id) ?? id;
    const position = this.script.ops.findIndex((step) => step.id === granted);
    if (position < 0) throw new KernelError(`There is no step "${id}"`);
    return position;
  }

  #change(id: string, change: (step: Step) => Step): string {
    const position = this.#positionOf(id);
    const step = this.script.ops[position];
    this.script = { ...this.script, ops: this.script.ops.with(position, change(step)) };
    return step.name ?? step.id;
  }

  async #add(draft: Draft): Promise<string> {
    const { ops, rollback } = this.script;
    const operation = await loadOperation(draft.op);
    const label = operation.labelFor?.(draft) ?? operation.label;
    const id = this.#newId(draft);
    const step = { ...renameOrigins(draft, this.#granted), id, name: draft.name ?? numbered(label, ops) };
    if (draft.id !== undefined && draft.id !== id) this.#granted.set(draft.id, id);
    const position = rollback === undefined ? ops.length : ops.findIndex((other) => other.id === rollback);
    this.script = { ...this.script, ops: ops.toSpliced(position, 0, step) };
    this.added.push(id);
    this.drafted.push(id);
    return step.name;
  }

  #newId({ id: wish, op }: Draft): string {
    const { ops } = this.script;
    this.#mentioned ??= new Set([...ops.map((step) => step.id), ...JSON.stringify(ops).split(/["/:(),~]/)]);
    let id = wish ?? `${op}1`;
    for (let n = 1; this.#mentioned.has(id); n++) id = `${op}${n}`;
    this.#mentioned.add(id);
    return id;
  }

  #replace(id: string, draft: Draft): string {
    return this.#change(id, (step) => {
      this.drafted.push(step.id);
      return { ...renameOrigins(draft, this.#granted), id: step.id, name: draft.name ?? step.name };
    });
  }

  /** Later steps go on with the body that the deleted step changed. */
  async #delete(id: string): Promise<string> {
    const { ops, rollback } = this.script;
    const position = this.#positionOf(id);
    const step = ops[position];
    const inputs = continuedInputs(step, await findOperation(step.op)).filter((input) => !step.keep?.includes(input));
    const redirect = (reference: string): string => {
      if (reference === step.id) return inputs[0] ?? reference;
      const ordinal = reference.startsWith(`${step.id}:`) ? Number(reference.slice(step.id.length + 1)) : NaN;
      return inputs[ordinal - 1] ?? reference;
    };
    this.script = {
      ...this.script,
      ops: ops.toSpliced(position, 1).map((other, i) => (i < position ? other : redirectReferences(other, redirect))),
      rollback: rollback === step.id ? ops[position + 1]?.id : rollback,
    };
    return step.name ?? step.id;
  }

  #rollBack(before: string | undefined, after: string | undefined): string {
    const { ops } = this.script;
    const end = after === undefined ? ops.length : this.#positionOf(after) + 1;
    this.script = { ...this.script, rollback: ops[before === undefined ? end : this.#positionOf(before)]?.id };
    return this.script.rollback === undefined ? 'Roll forward' : 'Roll back';
  }

  async #renameParameter(from: string, to: string): Promise<void> {
    const old = this.script.parameters ?? [];
    const parameters = old.map(({ name, expression }) => ({
      name: name === from ? to : name,
      expression: typeof expression === 'string' ? renamed(expression, from, to) : expression,
    }));
    checkParameterNames(parameters);
    const ops: Step[] = [];
    const scope = scopeOf(old);
    for (const step of this.script.ops) {
      const expressions = await expressionsOf(step, new FieldReading(scope));
      ops.push(mapTexts(step, (text) => (expressions.has(text) ? renamed(text, from, to) : text)));
    }
    this.script = { ...this.script, parameters, ops };
  }
}

function numbered(label: string, ops: readonly Step[]): string {
  const names = new Set(ops.map((step) => step.name));
  let n = 1;
  while (names.has(`${label} ${n}`)) n++;
  return `${label} ${n}`;
}

function renamed(expression: string, from: string, to: string): string {
  try {
    return renameIn(expression, from, to);
  } catch {
    // It does not parse, and is already marked for that.
    return expression;
  }
}

async function expressionsOf(step: Step, reading: FieldReading): Promise<ReadonlySet<string>> {
  try {
    parseFields((await loadOperation(step.op)).fields, step, reading);
  } catch {
    // A parse that fails has still met every field.
  }
  return reading.expressions;
}
