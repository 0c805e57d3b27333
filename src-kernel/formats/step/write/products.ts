import type { Body, Colour } from '../../../body/body.ts';
import { WORLD, type Frame } from '../../../math/frame.ts';
import { LINEAR_TOLERANCE } from '../../../math/tolerance.ts';
import { encodeString } from '../syntax/strings.ts';
import { list, real, type EntityWriter, type Ref } from './entity-writer.ts';
import { writeBoundedCurve } from './geometry.ts';
import { takeApart } from './manifolds.ts';
import { Styles } from './styles.ts';
import { writeSheet, writeSolid } from './topology.ts';

export interface WrittenProduct {
  readonly name: string;
  readonly definition: Ref;
  readonly representation: Ref;
  /** The placement at its own origin. */
  readonly origin: Ref;
}

export interface Instance {
  readonly product: WrittenProduct;
  readonly placement: Frame;
}

/** One product whose shape is the body. Solids, sheets and curves each need their own kind of representation. */
export function writePart(out: EntityWriter, name: string, body: Body, colour: Colour | undefined): WrittenProduct {
  const styles = new Styles(out);
  const { solids, sheet } = takeApart(body);
  const solidItems = solids.map((solid) =>
    styles.paintShape(writeSolid(out, styles, solid, solids.length > 1 ? '' : name), colour),
  );
  const sheetItems = sheet.length ? [styles.paintShape(writeSheet(out, styles, sheet), colour)] : [];
  const elements = [
    ...body.wires.map((wire) => writeBoundedCurve(out, wire)),
    ...body.points.map(({ point }) => out.point(point)),
  ];
  const curveItems = elements.length
    ? [styles.paintCurves(out.add(`GEOMETRIC_CURVE_SET('',${list(elements)})`), colour)]
    : [];

  const context = writeContext(
    out,
    body.edges.reduce((most, edge) => Math.max(most, edge.tolerance), LINEAR_TOLERANCE),
  );
  styles.finish(context);
  const origin = out.frame(WORLD);
  const represent = (kind: string, items: readonly Ref[]): Ref =>
    out.add(`${kind}SHAPE_REPRESENTATION(${encodeString(name)},${list([origin, ...items])},${context})`);
  const kinds = {
    ADVANCED_BREP_: solidItems,
    MANIFOLD_SURFACE_: sheetItems,
    GEOMETRICALLY_BOUNDED_WIREFRAME_: curveItems,
  };
  const shapes = Object.entries(kinds).flatMap(([kind, items]) => (items.length ? represent(kind, items) : []));
  if (shapes.length === 1) return writeProduct(out, name, shapes[0], origin);
  const whole = represent('', []);
  for (const shape of shapes) out.add(`SHAPE_REPRESENTATION_RELATIONSHIP('','',${whole},${shape})`);
  return writeProduct(out, name, whole, origin);
}

export function writeAssembly(out: EntityWriter, name: string, instances: readonly Instance[]): void {
  const origin = out.frame(WORLD);
  const places = instances.map(({ placement }) => out.frame(placement));
  const representation = out.add(
    `SHAPE_REPRESENTATION(${encodeString(name)},${list([origin, ...places])},${writeContext(out, LINEAR_TOLERANCE)})`,
  );
  const assembly = writeProduct(out, name, representation, origin);
  instances.forEach(({ product }, i) => {
    const usage = out.add(
      `NEXT_ASSEMBLY_USAGE_OCCURRENCE('${i + 1}',${encodeString(product.name)},'',${assembly.definition},${product.definition},$)`,
    );
    const transformation = out.add(`ITEM_DEFINED_TRANSFORMATION('','',${product.origin},${places[i]})`);
    const relationship = out.add(
      `(REPRESENTATION_RELATIONSHIP('','',${product.representation},${representation}) ` +
        `REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(${transformation}) SHAPE_REPRESENTATION_RELATIONSHIP())`,
    );
    out.add(
      `CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(${relationship},${out.add(`PRODUCT_DEFINITION_SHAPE('','',${usage})`)})`,
    );
  });
}

function writeProduct(out: EntityWriter, name: string, representation: Ref, origin: Ref): WrittenProduct {
  const application = out.share(`APPLICATION_CONTEXT('core data for automotive mechanical design processes')`);
  out.share(`APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,${application})`);
  const discipline = out.share(`PRODUCT_CONTEXT('',${application},'mechanical')`);
  const stage = out.share(`PRODUCT_DEFINITION_CONTEXT('part definition',${application},'design')`);
  const product = out.add(`PRODUCT(${encodeString(name)},${encodeString(name)},'',(${discipline}))`);
  out.add(`PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(${product}))`);
  const definition = out.add(
    `PRODUCT_DEFINITION('design','',${out.add(`PRODUCT_DEFINITION_FORMATION('','',${product})`)},${stage})`,
  );
  out.add(
    `SHAPE_DEFINITION_REPRESENTATION(${out.add(`PRODUCT_DEFINITION_SHAPE('','',${definition})`)},${representation})`,
  );
  return { name, definition, representation, origin };
}

/** Millimetres and radians. Each product needs a context of its own, since a context is a system of coordinates. */
function writeContext(out: EntityWriter, widestGap: number): Ref {
  const length = out.share('(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))');
  const angle = out.share('(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))');
  const solidAngle = out.share('(NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT())');
  const gap = real(Number(widestGap.toPrecision(2)));
  const uncertainty = out.share(
    `UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(${gap}),${length},'distance_accuracy_value','')`,
  );
  return out.add(
    `(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((${uncertainty}))\n  ` +
      `GLOBAL_UNIT_ASSIGNED_CONTEXT((${length},${angle},${solidAngle})) REPRESENTATION_CONTEXT('','3D'))`,
  );
}
