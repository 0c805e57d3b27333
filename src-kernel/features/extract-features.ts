import type { Body } from '../body/body.ts';
import { append, groupBy } from '../math/collections.ts';
import { stageOf, type Progress } from '../math/progress.ts';
import { dimensionsOf } from './dimensions.ts';
import type { Feature, Finding } from './feature.ts';
import { measureFinding } from './measure-feature.ts';
import { likenessOf } from './output/labels.ts';
import { recognise, type Recognition } from './recognise/recognise.ts';
import { alternatingSeries, type Term } from './series/series.ts';
import type { Stock } from './stock.ts';
import { jointsOf } from './survey/joints.ts';
import { skinOf, type Skin, type SkinFace } from './survey/skin.ts';
import { toolDirections } from './tool-directions.ts';

export interface Extraction {
  readonly stock: Stock;
  /** In an order in which they can be made. */
  readonly features: readonly Feature[];
}

const extractions = new WeakMap<Body, Extraction>();
const expansions = new WeakMap<Body, readonly Term[]>();

/** A solid as its stock and what was cut from it and joined to it. Throws for a body that holds no material. */
export function extractFeatures(body: Body, progress?: Progress): Extraction {
  const known = extractions.get(body);
  if (known) return known;
  const skin = skinOf(body, stageOf(progress, 0, 0.3));
  const recognition = recognise(skin, stageOf(progress, 0.3, 0.7));
  const stages = stagesOf(skin, recognition);
  const measured = recognition.findings.map((finding, i, all) => {
    progress?.(0.7 + (0.3 * i) / all.length, 'Measuring the features');
    const measures = measureFinding(skin, recognition, finding);
    const feature: Feature = {
      type: finding.type,
      sign: finding.sign,
      tools: finding.tools,
      edges: finding.edges,
      ...measures,
      faces: finding.faces.map(({ face }) => face),
      ...dimensionsOf(recognition.stock, finding, measures),
      directions: toolDirections(skin, recognition.stock, finding),
    };
    return { feature, stage: stages.get(finding)! };
  });
  // A small fillet may run along a large one, so the large are made first.
  const radiusOf = ({ edges, dimensions }: Feature): number =>
    Number(((edges && dimensions.radius) ?? 0).toPrecision(4));
  measured.sort(
    (a, b) => a.stage - b.stage || radiusOf(b.feature) - radiusOf(a.feature) || b.feature.volume - a.feature.volume,
  );
  const alike = groupBy(measured, ({ feature, stage }) => `${stage} ${likenessOf(feature)}`);
  const extraction = { stock: recognition.stock, features: [...alike.values()].flat().map(({ feature }) => feature) };
  extractions.set(body, extraction);
  return extraction;
}

/** The alternating sum of volumes of a solid; of its facets, where it is curved. */
export function convexSeries(body: Body, progress?: Progress): readonly Term[] {
  const terms =
    expansions.get(body) ?? alternatingSeries(skinOf(body, stageOf(progress, 0, 0.2)).solid, stageOf(progress, 0.2, 1));
  expansions.set(body, terms);
  return terms;
}

/** Protrusions are joined, cavities cut, edges blended and holes drilled, but nothing before what it stands on. */
function stagesOf(skin: Skin, { findings, protrusions }: Recognition): Map<Finding, number> {
  const owners = new Map(findings.flatMap((finding) => finding.faces.map((face) => [face, finding] as const)));
  const supports = new Map<Finding, Finding[]>();
  const standsOn = (upper: Finding | undefined, lower: Finding | undefined): void => {
    if (upper && lower && upper !== lower) append(supports, upper, lower);
  };
  for (const [finding, { host, faces }] of protrusions) {
    standsOn(finding, owners.get(host));
    const touched: SkinFace[] = faces.flatMap((face) => jointsOf(skin, face).map(({ other }) => other));
    for (const face of touched) if (face !== host) standsOn(owners.get(face), finding);
  }

  const stages = new Map<Finding, number>();
  const stageFor = (finding: Finding): number => {
    if (stages.has(finding)) return stages.get(finding)!;
    const usual = protrusions.has(finding) ? 0 : finding.type.endsWith('hole') ? 3 : finding.edges ? 2 : 1;
    stages.set(finding, usual);
    const stage = Math.max(usual, ...(supports.get(finding) ?? []).map((lower) => stageFor(lower) + 1));
    stages.set(finding, stage);
    return stage;
  };
  findings.forEach(stageFor);
  return stages;
}
