/**
 * Features and values that are undeclared, or used once and near another name:
 *
 *     NP[NUM=sg] -> Det[NMU=sg] N[NUM=sg]
 */
import type { Declaration } from '../../../grammar/model';
import { edit } from '../../../grammar/notations/placement';
import type { Mention, WrittenGrammar } from '../../../grammar/notations/written';
import { groupBy } from '../../../logic/groups';
import type { Fix } from '../../../text/problem';
import { listing, nearestName } from '../../../text/wording';
import { declaredFeatures, kinOf, namesOf } from '../names';
import type { Check, Finding } from './check';
import { didYouMean, meantName, respell } from './check';

/** A feature with more values than this, most of them used once, holds lemmas or meanings. */
const CLOSED_CLASS = 6;

function declare(
  grammar: WrittenGrammar,
  declaration: Declaration | undefined,
  { name, role, owner }: Mention,
): Fix | undefined {
  if (!declaration?.span) return undefined;
  const at = grammar.source.text.lastIndexOf(']', declaration.span.end);
  const text = (declaration.members.length > 0 ? ', ' : '') + grammar.notation.writeName(name, role);
  return { title: `Declare ${name} as a ${role} of ${owner}`, edits: [edit(grammar, { start: at, end: at }, text)] };
}

function undeclared(
  grammar: WrittenGrammar,
  mention: Mention,
  allowed: readonly string[],
  declaration?: Declaration,
): Finding {
  const { role, name, owner, start, end } = mention;
  const meant = nearestName(name, allowed);
  const choices = allowed.length > 0 ? `It has ${listing(allowed, 'and', 12)}.` : 'It has none.';
  return {
    start,
    end,
    code: `undeclared-${role}`,
    message: `${name} is not declared as a ${role} of ${owner}. ${didYouMean(meant, choices)}`,
    fixes: () => [respell(grammar, mention, role, meant), declare(grammar, declaration, mention)],
  };
}

function usedOnce(
  grammar: WrittenGrammar,
  mentions: readonly Mention[],
  exempt: (mention: Mention) => boolean,
): Finding[] {
  const byName = groupBy(mentions, ({ name }) => name);
  const common = [...byName].filter(([, uses]) => uses.length > 1).map(([name]) => name);
  return [...byName].flatMap(([name, [mention, again]]): Finding[] => {
    const meant = again || exempt(mention) ? undefined : meantName(name, common);
    if (meant === undefined) return [];
    const { role, start, end } = mention;
    const message = `The ${role} ${name} is used only here. Did you mean ${meant}?`;
    return [{ start, end, code: `misspelt-${role}`, message, fixes: () => [respell(grammar, mention, role, meant)] }];
  });
}

export const featureSpelling: Check = ({ grammar }) => {
  const features = namesOf(grammar).all.filter(({ role }) => role === 'feature');
  const declaredFor = new Map<string | undefined, string[] | undefined>();
  const findings = [...groupBy(features, ({ owner }) => owner)].flatMap(([owner, uses]) => {
    const own = owner === undefined ? undefined : declaredFeatures(grammar, owner);
    declaredFor.set(owner, own);
    if (!own) return [];
    // A feature of a subtype narrows its parent to that subtype.
    const allowed = [
      ...new Set([...own, ...kinOf(grammar, owner!).flatMap((kin) => declaredFeatures(grammar, kin) ?? [])]),
    ];
    const declaration = grammar.categories?.get(owner!) ?? grammar.types?.get(owner!);
    return uses
      .filter(({ name }) => !allowed.includes(name))
      .map((it) => undeclared(grammar, it, allowed, declaration));
  });
  return [...findings, ...usedOnce(grammar, features, ({ owner }) => declaredFor.get(owner) !== undefined)];
};

export const valueSpelling: Check = ({ grammar }) => {
  const names = namesOf(grammar);
  const values = names.all.filter(({ role }) => role === 'value');
  const words = new Set(names.used.flatMap(({ role, name }) => (role === 'word' ? [name] : [])));
  const findings = values.flatMap((mention) => {
    const declaration = grammar.values?.get(mention.owner!);
    const isGap = grammar.gap?.feature === mention.owner && grammar.gap?.none === mention.name;
    return declaration && !isGap && !declaration.members.includes(mention.name)
      ? [undeclared(grammar, mention, declaration.members, declaration)]
      : [];
  });
  const slips = [...groupBy(values, ({ owner }) => names.domainOf(owner!)).values()].flatMap((domain) => {
    const uses = [...groupBy(domain, ({ name }) => name).values()];
    const isOpen = uses.length > CLOSED_CLASS && 2 * uses.filter((it) => it.length === 1).length > uses.length;
    return isOpen
      ? []
      : usedOnce(grammar, domain, ({ name, owner }) => words.has(name) || !!grammar.values?.has(owner!));
  });
  return [...findings, ...slips];
};

/** In a DCG the Prolog checks report these, and NLTK's grammars have no other way to write `_`. */
export const singletonVariables: Check = ({ grammar }) => {
  const variables =
    grammar.notation.name === 'fg' ? namesOf(grammar).used.filter(({ role }) => role === 'variable') : [];
  return [...groupBy(variables, ({ owner, name }) => `${owner} ${name}`).values()].flatMap(
    ([{ name, start, end }, again]): Finding[] => {
      if (again || name.startsWith('_') || grammar.source.text.slice(end, end + 4).includes('&')) return [];
      const message = `${name} stands only once, so it shares its value with nothing. Write _ if that is meant.`;
      return [
        {
          start,
          end,
          code: 'singleton-variable',
          message,
          fixes: () => [{ title: 'Change to _', edits: [edit(grammar, { start, end }, '_')] }],
        },
      ];
    },
  );
};
