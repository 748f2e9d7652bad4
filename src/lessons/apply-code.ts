import { propose } from '../evolution/apply/propose.ts';
import { readFullSchema } from '../evolution/model/full-schema.ts';
import { readDefinitions } from '../evolution/wanted/read-definitions.ts';
import { encodeQuery, type Client } from '../protocol/client.ts';
import { PackageType, type Package } from '../protocol/package.ts';
import { encodeWire } from '../protocol/wire-value.ts';

/** As Apply schema with every proposal taken. The answer lists the statements that ran. */
export async function applyCode(client: Client, scope: string, code: string): Promise<Package> {
  const stored = await readFullSchema(client, scope);
  const defined = await readDefinitions([code], { others: stored });
  if ('error' in defined)
    return { pid: 0, type: PackageType.error, data: encodeWire(defined.error) };
  const { plan } = await propose(client, scope, { stored, defined, claims: [] });
  const script = plan.script.text();
  const ran = script.split('\n').filter(Boolean);
  return client.request(PackageType.query, encodeQuery(scope, `${script} ran;`, { ran }));
}
