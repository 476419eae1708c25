/** From the clauses of a Prolog file to the model. */
import { parseProlog } from '../../syntax/prolog/parse';
import type { Problem } from '../../text/problem';
import type { Source } from '../../text/source';
import type { Span } from '../../text/span';
import type { Category, Daughter, Definition, Rule, Value } from '../model';
import { commentDirectives } from './comment-directives';
import { applyDirectives, isDirective } from './directives';
import type { WrittenApplication } from './prolog-read';
import { BrokenRule, codesOf, definitionOf, goalsOf, readClauses } from './prolog-read';
import { argumentsIf, chain, eachValue, splitList } from './values';
import type { WrittenGrammar, WrittenNotation } from './written';

/** Nested alternatives multiply. A body with more expansions than this is left to Prolog. */
const MOST_EXPANSIONS = 512;

export function readDcg(source: Source, notation: WrittenNotation): WrittenGrammar {
  const file = parseProlog(source);
  const problems: Problem[] = [];
  const rules: Rule[] = [];
  const definitions: Definition[] = [];
  const directives = commentDirectives(source, file.comments, problems);
  const broken = readClauses(file, problems, undefined, (clause, span) => {
    const [directive] = argumentsIf(clause, ':-', 1) ?? argumentsIf(clause, '?-', 1) ?? [];
    const [head, body] = argumentsIf(clause, '-->', 2) ?? [];
    if (head) for (const rule of rulesOf(head, body, span)) rules.push(rule);
    else if (!directive) definitions.push(definitionOf(clause, span));
    else if (isDirective(directive)) directives.push(directive);
  });
  return {
    ...applyDirectives(source.uri, rules, directives.map(withNonterminal), problems),
    source,
    notation,
    definitions,
    problems,
    broken,
  };
}

/** `start(s(decl))` starts from a nonterminal with arguments. */
function withNonterminal(directive: Value): Value {
  const [start] = argumentsIf(directive, 'start', 1) ?? [];
  if (directive.kind !== 'application' || start?.kind !== 'application' || start.name === '//') return directive;
  return { ...directive, args: [nonterminal(start)] };
}

function nonterminal(written: Value): Category {
  const value = argumentsIf(written, ':', 2)?.[1] ?? written;
  if (value.kind !== 'application' && (value.kind !== 'constant' || value.type))
    throw new BrokenRule('Expected a nonterminal, such as np(Number).', value);
  const args = value.kind === 'application' ? value.args : [];
  return {
    kind: 'structure',
    name: `${value.name}//${args.length}`,
    nameSpan: (value as WrittenApplication).nameSpan ?? value.span,
    features: args.map((argument, i) => ({ name: String(i + 1), value: argument, span: argument.span })),
    span: value.span,
  };
}

function rulesOf(head: Value, body: Value, span: Span): Rule[] {
  const pushback = argumentsIf(head, ',', 2);
  const mother = nonterminal(pushback?.[0] ?? head);
  const expander = new Expander();
  const branches = chain(body, ';', '|');
  const bodies = branches.flatMap((branch) => expander.expand(branch).map((daughters) => ({ branch, daughters })));
  const procedural = pushback || expander.procedural ? true : undefined;
  return bodies.map(({ branch, daughters }) => ({
    mother,
    daughters,
    span,
    alternative: bodies.length > 1 ? branch.span : undefined,
    procedural,
  }));
}

class Expander {
  procedural = false;

  /** The ways to read a body without alternatives. */
  expand(body: Value): Daughter[][] {
    let ways: Daughter[][] = [[]];
    for (const part of chain(body, ',')) {
      const branches = chain(part, ';', '|');
      let endings = branches.length > 1 ? branches.flatMap((branch) => this.expand(branch)) : this.single(part);
      if (ways.length > 1 && endings.length > 1 && ways.length * endings.length > MOST_EXPANSIONS) {
        this.procedural = true;
        endings = [endings.flat()];
      }
      if (endings.length > 1) ways = ways.flatMap((way) => endings.map((ending) => way.concat(ending)));
      else for (const way of ways) for (const daughter of endings[0]) way.push(daughter);
    }
    return ways;
  }

  private single(part: Value): Daughter[][] {
    const word = (value: Value): Daughter => ({ kind: 'word', value, span: value.span ?? part.span });
    const { items, tail } = splitList(part);
    if (!tail || items.length > 0) {
      this.procedural ||= tail !== undefined;
      return [items.map(word)];
    }
    if (part.kind === 'constant' && part.type === 'string') return [codesOf(part.name).map(word)];
    if (part.kind === 'constant' && part.name === '{}') return [[]];
    const goals = goalsOf(part);
    if (goals) {
      eachValue(
        [part],
        (value) => (this.procedural ||= value.kind === 'constant' && value.name === '!' && !value.type),
      );
      return [goals];
    }
    if (!isControl(part)) return [[nonterminal(part)]];
    this.procedural = true;
    const steps = chain(part, '->', '*->');
    return steps.length > 1 ? [steps.flatMap((step) => this.expand(step).flat())] : [[]];
  }
}

function isControl(part: Value): boolean {
  if (part.kind === 'constant') return part.name === '!';
  return part.kind !== 'application' || ['\\+', '->', '*->', 'call'].includes(part.name);
}
