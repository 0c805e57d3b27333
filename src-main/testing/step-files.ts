import { makeCylinder } from '../../src-kernel/body/primitives.ts';
import { writeStep } from '../../src-kernel/formats/step/write-step.ts';
import { IDENTITY } from '../../src-kernel/math/transform.ts';

export const PIN_VOLUME = 20 * Math.PI;

export const pinStep = (name = 'Pin') =>
  writeStep([{ name, shape: makeCylinder('pin', [0, 0, 0], [0, 0, 1], 2, 5), placement: IDENTITY }]);

/** A product for each path, whose shape is in that file. */
export function referringStep(...paths: string[]) {
  const products = paths.map((path, i) =>
    `#@0=PRODUCT('p${i}','p${i}','',(#2));
#@1=PRODUCT_DEFINITION_FORMATION('','',#@0);
#@2=PRODUCT_DEFINITION('design','',#@1,#3);
#@3=DOCUMENT_FILE('${path}','','',#4,'',$);
#@4=APPLIED_DOCUMENT_REFERENCE(#@3,'',(#@2));`.replaceAll('@', String(i + 1)),
  );
  return `ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));
ENDSEC;
DATA;
#1=APPLICATION_CONTEXT('');
#2=PRODUCT_CONTEXT('',#1,'mechanical');
#3=PRODUCT_DEFINITION_CONTEXT('part definition',#1,'design');
#4=DOCUMENT_TYPE('geometry');
${products.join('\n')}
ENDSEC;
END-ISO-10303-21;
`;
}
