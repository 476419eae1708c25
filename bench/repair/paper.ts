/** The two experiments of Cussens and Pulman, held to the rules that were deleted. */
import type { Node } from '../../server/src/grammar/features/node';
import { deref, isOpen, keyOf, Kind, nameOf, valueAt } from '../../server/src/grammar/features/node';
import type { Grammar, Rule } from '../../server/src/grammar/model';
import { skeletonOf } from '../../server/src/grammar/model';
import { valuesOf } from '../../server/src/grammar/notations/values';
import { parserFor } from '../../server/src/grammar/parser';
import { slotsOf, valueAlong } from '../../server/src/learn/repair/slots';
import type { Sample } from './trials';
import { freshFor, repairAndJudge, shareAccepted, without } from './trials';

export const EXPERIMENTS = [
  ['vp_vp_mod', 'np_det_nom'],
  ['nom_nom_mod', 'vp_v_np', 's_aux_np_vp'],
];

/** The rule has the original's categories and gap threading, and shares every value that the original shares. */
export function isRight(grammar: Grammar, original: Rule, learned: Rule): boolean {
  if (skeletonOf(original) !== skeletonOf(learned)) return false;
  const { vocabulary } = parserFor(grammar).deducer.program;
  const [wanted, found] = [original, learned].map((rule) => vocabulary.freshNodes(valuesOf(rule))!);
  const gap = nameOf(grammar.gap!.feature);
  const threading = (nodes: Node[]): string => keyOf(nodes.flatMap((node) => valueAt(node, gap) ?? []));
  const slots = (nodes: Node[]): ReturnType<typeof slotsOf> => slotsOf(nodes, (_, feature) => feature === gap.text);
  const at = ({ position, path }: ReturnType<typeof slotsOf>[number]): Node | undefined =>
    valueAlong(found[position], path) ??
    slots(found).find(
      (slot) =>
        slot.position === position &&
        slot.path.every((step, i) => step === path[i]) &&
        slot.path.length === path.length,
    )?.node;
  const agree = (a: Node | undefined, b: Node | undefined): boolean =>
    !!a && !!b && (a === b || (a.kind === Kind.Constant && a.name === deref(b).name));
  const shared = slots(wanted).filter(({ node }) => isOpen(node));
  return (
    threading(wanted) === threading(found) &&
    shared.every((a) => shared.every((b) => a === b || a.node !== b.node || agree(at(a), at(b))))
  );
}

export interface Recovery {
  readonly name: string;
  /** Whether the deletion breaks a training sentence that needs this rule. */
  readonly exposed: boolean;
  readonly right: boolean;
  readonly recovered: boolean;
  readonly learned: readonly string[];
}

export async function experiment(
  grammar: Grammar,
  names: readonly string[],
  training: Sample,
  general: Sample,
): Promise<Recovery[]> {
  const rules = names.map((name) => grammar.rules.find((rule) => rule.name === name)!);
  const { repaired, applied, leak } = await repairAndJudge(without(grammar, rules), training, general);
  return rules.map((rule) => {
    const lacking = without(grammar, [rule]);
    const fresh = freshFor(grammar, lacking, rule, training, general);
    return {
      name: rule.name!,
      exposed: shareAccepted(lacking, training.good) < 1,
      right: repaired.rules.some((learned) => isRight(grammar, rule, learned)),
      recovered:
        shareAccepted(repaired, fresh.good) >= 0.95 && Math.max(leak, shareAccepted(repaired, fresh.bad)) <= 0.02,
      learned: applied.map((candidate) => candidate.rule),
    };
  });
}
