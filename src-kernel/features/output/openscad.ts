import type { CsgNode } from '../series/forms.ts';
import type { CsgReport, TermReport } from './report.ts';

/** A module for each term, and each body's tree over them. Names appear only in comments, kept to one line. */
export function writeOpenScad(bodies: readonly (CsgReport & { name: string })[]): string {
  const lines = bodies.flatMap(({ name, tree, series }, index) => {
    const moduleOf = (term: number): string => (bodies.length > 1 ? `body${index + 1}_H${term}` : `H${term}`);
    const write = (node: CsgNode, indent: string): string[] =>
      node.op === 'term'
        ? [`${indent}${moduleOf(node.term)}();`]
        : [
            `${indent}${node.op === 'union' ? 'union' : 'difference'}() {`,
            ...node.children.flatMap((child) => write(child, `${indent}  `)),
            `${indent}}`,
          ];
    return [
      `// ${name.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ')}`,
      ...write(tree, ''),
      '',
      ...series.map((term, i) => `module ${moduleOf(i)}() ${polyhedron(term)}`),
      '',
    ];
  });
  return lines.join('\n');
}

/** OpenSCAD winds faces clockwise from outside. */
function polyhedron({ points, faces }: TermReport): string {
  return `polyhedron(points = ${JSON.stringify(points)}, faces = ${JSON.stringify(faces.map((face) => face.toReversed()))});`;
}
