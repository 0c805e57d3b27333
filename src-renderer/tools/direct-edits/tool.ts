import CircleDot from '@lucide/svelte/icons/circle-dot';
import Combine from '@lucide/svelte/icons/combine';
import Eraser from '@lucide/svelte/icons/eraser';
import GitCommitHorizontal from '@lucide/svelte/icons/git-commit-horizontal';
import Minus from '@lucide/svelte/icons/minus';
import PackageOpen from '@lucide/svelte/icons/package-open';
import PaintBucket from '@lucide/svelte/icons/paint-bucket';
import PanelTop from '@lucide/svelte/icons/panel-top';
import Slash from '@lucide/svelte/icons/slash';
import SquareSplitHorizontal from '@lucide/svelte/icons/square-split-horizontal';
import SquareX from '@lucide/svelte/icons/square-x';
import X from '@lucide/svelte/icons/x';
import { defineTool, type Tool } from '../../kit/define.ts';
import { field } from '../../kit/form-fields.ts';
import { formTool, type FormToolSpec } from '../../kit/form-tool.ts';
import PlacesTool from './PlacesTool.svelte';

type Labels = Pick<Tool, 'id' | 'title' | 'description' | 'icon'>;

const IN_MENU = { group: 'Modify', menu: 'Direct' } as const;

const withPlaces = (tool: Labels): Tool => defineTool({ ...tool, ...IN_MENU, edits: [tool.id], component: PlacesTool });

/** A form shows entities by their ids, so it leaves alone a script's step that names them by points. */
function withForm(tool: Labels, fields: FormToolSpec['fields']): Tool {
  const [picked] = Object.keys(fields);
  const edits: Tool['edits'] = (step) =>
    step.op === tool.id && [step[picked]].flat().every((name) => typeof name === 'string');
  return formTool({ ...tool, ...IN_MENU, edits, fields });
}

export default [
  withPlaces({
    id: 'add-point',
    title: 'Add point',
    description: 'Puts a vertex on an edge, in a face or in space.',
    icon: CircleDot,
  }),
  withPlaces({ id: 'add-wire', title: 'Add wire', description: 'Joins two places with a straight edge.', icon: Slash }),
  withForm(
    { id: 'split-edge', title: 'Split edge', description: 'Divides an edge in two.', icon: GitCommitHorizontal },
    { edge: field.entity('Edge', 'edge'), at: field.number('Share of the way', 0.5) },
  ),
  withForm(
    {
      id: 'join-edges',
      title: 'Join edges',
      description: 'Makes one edge of the two at a vertex, where they continue one curve.',
      icon: Minus,
    },
    { vertices: field.entities('Vertices', 'vertex') },
  ),
  withPlaces({
    id: 'split-face',
    title: 'Split face',
    description: 'Draws an edge across a face.',
    icon: SquareSplitHorizontal,
  }),
  withForm(
    {
      id: 'merge-faces',
      title: 'Merge faces',
      description: 'Makes one face of neighbours that lie on one surface.',
      icon: Combine,
    },
    { faces: field.entities('Faces', 'face') },
  ),
  withForm(
    {
      id: 'cap-loop',
      title: 'Cap loop',
      description: 'Spans a flat face on a loop of edges. One edge of an opening is enough.',
      icon: PanelTop,
    },
    { edges: field.entities('Edges', 'edge'), fill: field.check('Fill what it closes with material', true) },
  ),
  withForm(
    {
      id: 'delete-face',
      title: 'Delete face',
      description: 'Removes faces. A cell that is opened loses its material.',
      icon: SquareX,
    },
    { faces: field.entities('Faces', 'face'), keepEdges: field.check('Keep their edges as wires', false) },
  ),
  withForm(
    {
      id: 'delete-edge',
      title: 'Delete edge',
      description: 'Removes wires, and edges within one surface.',
      icon: Eraser,
    },
    { edges: field.entities('Edges', 'edge') },
  ),
  withForm(
    { id: 'delete-point', title: 'Delete point', description: 'Removes vertices that no edge needs.', icon: X },
    { vertices: field.entities('Vertices', 'vertex') },
  ),
  withForm(
    {
      id: 'fill-void',
      title: 'Fill void',
      description: 'Puts material into the closed, empty space behind a face.',
      icon: PaintBucket,
    },
    { faces: field.entities('Walls', 'face') },
  ),
  withForm(
    {
      id: 'empty-cell',
      title: 'Empty cell',
      description: 'Takes the material out of a cell and leaves its walls.',
      icon: PackageOpen,
    },
    { faces: field.entities('Walls', 'face') },
  ),
].map((tool, i) => ({ ...tool, order: 90 + i }));
