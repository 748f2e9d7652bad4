// What a rename does to nested structures. The server keeps each as packed text, and writes that
// anew when it uses the name: the id first, then the fields, and then the methods, formatted.
import { ID_DEFINITION } from '../../../language/definition.ts';
import { ANONYMOUS } from '../../model/anonymous.ts';
import type { EnumDef, Member } from '../../model/enum.ts';
import { TypeDef } from '../../model/type.ts';
import type { Query } from '../../runtime/query.ts';
import { schemaOf } from '../../runtime/requirements.ts';

function rewrite(query: Query, structure: TypeDef): void {
  const { idKey, fields, methods } = structure;
  if (structure.name === ANONYMOUS) return;
  const names = [idKey, ...structure.shape.keys, ...methods.keys()];
  structure.writtenOrder = names.filter((name) => name !== ID_DEFINITION);
  structure.isRewritten = true;
  for (const { nested, name } of fields) {
    if (!nested) continue;
    rewrite(query, nested);
    if (name === names.at(-1)) continue;
    query.warn(
      `on ThingsDB 1.9.2 this rename damages \`${structure.name}\`, and with it \`types_info\` and \`export\`; define that field again afterwards`,
    );
  }
}

export function followRename(query: Query, renamed: TypeDef | EnumDef | Member): void {
  for (const type of schemaOf(query).types.values()) {
    for (const { nested, label } of type.fields) {
      if (!nested) continue;
      const used = nested.allFields().flatMap((field) => [field.innerRule.base, field.spec.member]);
      if (renamed !== type && used.includes(renamed)) rewrite(query, nested);
      if (!(renamed instanceof TypeDef && used.includes(type))) continue;
      query.warn(
        `on ThingsDB 1.9.2 this rename leaves a wrong name in ${label}, which names its own type; define that field again afterwards`,
      );
    }
  }
}
