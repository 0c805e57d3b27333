import { zipSync } from 'fflate';
import type { Colour } from '../../body/body.ts';
import { hexOfColour } from '../../body/hex-colour.ts';
import { KernelError } from '../../math/error.ts';
import { materialOf } from '../../mesh/material.ts';
import type { NamedMesh } from '../named-mesh.ts';
import { TextBuffer } from '../text-buffer.ts';
import { encodeUtf8, oneLine } from '../text.ts';

const PROLOGUE = '<?xml version="1.0" encoding="UTF-8"?>\n';
const MODEL_PATH = '3D/3dmodel.model';
const CONTENT_TYPES = `${PROLOGUE}<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
</Types>\n`;
const RELATIONSHIPS = `${PROLOGUE}<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Target="/${MODEL_PATH}" Id="model" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
</Relationships>\n`;

/** A 3MF package with an object for each mesh: a `model` if it is closed, and a `surface` otherwise. */
export function write3mf(objects: readonly NamedMesh[]): Uint8Array {
  const printable = objects.filter(({ mesh }) => mesh.triangleCount > 0);
  if (printable.length === 0) throw new KernelError('A 3MF file needs faces, and the model has none.');
  const out = new TextBuffer().text(PROLOGUE);
  out.text('<model unit="millimeter" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">\n');
  out.text('<metadata name="Application">Swarf</metadata>\n<resources>\n');
  printable.forEach((object, i) => writeObject(out, object, 2 * i + 2));
  out.text('</resources>\n<build>\n');
  printable.forEach((_, i) => out.text(`<item objectid="${2 * i + 2}"/>\n`));
  out.text('</build>\n</model>\n');
  const files = {
    '[Content_Types].xml': encodeUtf8(CONTENT_TYPES),
    '_rels/.rels': encodeUtf8(RELATIONSHIPS),
    [MODEL_PATH]: out.bytes(),
  };
  return zipSync(files, { level: 3 });
}

/** The object's material, if it has a colour, takes the id before its own. */
function writeObject(out: TextBuffer, { name, mesh, colour }: NamedMesh, id: number): void {
  if (colour) {
    out.text(
      `<basematerials id="${id - 1}"><base name="${escape(name)}" displaycolor="${hex(colour)}"/></basematerials>\n`,
    );
  }
  const type = materialOf(mesh).cells > 0 && mesh.boundaries().length === 0 ? 'model' : 'surface';
  const material = colour ? ` pid="${id - 1}" pindex="0"` : '';
  out.text(`<object id="${id}" type="${type}" name="${escape(name)}"${material}>\n<mesh>\n<vertices>\n`);
  const { positions: p, corners: c } = mesh;
  for (let i = 0; i < p.length; i += 3) {
    out
      .text('<vertex x="')
      .number(p[i])
      .text('" y="')
      .number(p[i + 1])
      .text('" z="')
      .number(p[i + 2])
      .text('"/>\n');
  }
  out.text('</vertices>\n<triangles>\n');
  for (let i = 0; i < c.length; i += 3) {
    out
      .text('<triangle v1="')
      .number(c[i])
      .text('" v2="')
      .number(c[i + 1])
      .text('" v3="')
      .number(c[i + 2])
      .text('"/>\n');
  }
  out.text('</triangles>\n</mesh>\n</object>\n');
}

const escape = (name: string): string =>
  oneLine(name.replace(/[\ufffe\uffff]/g, '')).replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`);

const hex = (colour: Colour): string => hexOfColour(colour).toUpperCase();
