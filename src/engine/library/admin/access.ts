// Privileges and whitelists.
import { Privilege } from '../../../language/constants.ts';
import type { Int } from '../../../language/limits.ts';
import { checkName } from '../../../language/names.ts';
import { lookupError, operationError, valueError, quoted } from '../../../language/query-error.ts';
import type { Regex } from '../../../language/regex.ts';
import { builtinFunction } from '../../runtime/declare.ts';
import type { Query } from '../../runtime/query.ts';
import { needs } from '../../runtime/requirements.ts';
import { requirePrivileges, userNamed } from '../../state/access.ts';
import type { User, WhitelistName } from '../../state/records.ts';
import type { Scope } from '../../state/scope.ts';
import { withoutItem } from '../../state/table.ts';

const { QUERY, CHANGE, GRANT, FULL } = Privilege;
const scope = '@thingsdb';
const changes = { scopes: ['thingsdb'], effect: 'always', returns: 'nil' } as const;
/** No privilege, but it lists a user who was granted nothing. */
const NO_ACCESS = FULL + 1;

function grantableScope({ engine, caller }: Query, name: string): Scope {
  const target = engine.findTarget(name);
  requirePrivileges(target, caller.userId, GRANT);
  return target;
}

function user({ engine }: Query, name: string): User {
  return userNamed(engine, name);
}

function knownPrivileges(mask: Int): number {
  return Number(BigInt(mask) & BigInt(FULL));
}

function whitelistName(_: Query, name: string): WhitelistName {
  if (name === 'rooms' || name === 'procedures') return name;
  throw valueError(`the whitelists are \`rooms\` and \`procedures\`, not ${quoted(name)}`);
}

function ruleText(rule: string | Regex): string {
  if (typeof rule !== 'string') return rule.text;
  checkName(rule);
  return rule;
}

type Rules = readonly string[] | null;

function editWhitelist(
  query: Query,
  name: string,
  list: string,
  edit: (rules: Rules) => Rules,
): null {
  const { id, whitelists } = user(query, name);
  const key = whitelistName(query, list);
  query.engine.users.update(id, { whitelists: { ...whitelists, [key]: edit(whitelists[key]) } });
  return null;
}

export const accessBuiltins = [
  builtinFunction({
    ...changes,
    name: 'grant',
    params: ['scope: str', 'user: str', 'privileges: int'],
    doc: 'Gives a user privileges on a scope: `QUERY`, `CHANGE`, `JOIN`, `RUN` and `GRANT`, joined by `|`. `USER` is all but `GRANT`, and `FULL` is all. It takes `GRANT` on that scope.',
    example: {
      scope,
      code: "grant('//stuff', new_user('iris'), QUERY | JOIN); user_info('iris').load().access[0].privileges",
      result: '"QUERY|JOIN"',
    },
    checks: [grantableScope, user],
    run(query, scopeName, name, mask) {
      const target = grantableScope(query, scopeName);
      const { id } = user(query, name);
      const held = (target.privilegesOf(id) & FULL) | knownPrivileges(mask);
      target.setPrivileges(id, held & GRANT ? held | CHANGE : held || NO_ACCESS);
      return null;
    },
  }),
  builtinFunction({
    ...changes,
    name: 'revoke',
    params: ['scope: str', 'user: str', 'privileges: int'],
    doc: 'Takes privileges on a scope from a user. `GRANT` goes along with `CHANGE`. It takes `GRANT` on that scope.',
    example: {
      scope,
      code: "grant('//stuff', new_user('iris'), USER); revoke('//stuff', 'iris', FULL); user_info('iris').load().access",
      result: '[]',
    },
    checks: [grantableScope, user],
    run(query, scopeName, name, mask) {
      const target = grantableScope(query, scopeName);
      const { id } = user(query, name);
      const taken = knownPrivileges(mask);
      if (id === query.caller.userId && taken & (QUERY | CHANGE | GRANT)) {
        throw operationError('users cannot take `QUERY`, `CHANGE` or `GRANT` from themselves');
      }
      target.setPrivileges(
        id,
        target.privilegesOf(id) & FULL & ~(taken & CHANGE ? taken | GRANT : taken),
      );
      return null;
    },
  }),
  builtinFunction({
    ...changes,
    name: 'whitelist_add',
    params: ['user: str', 'whitelist: str', 'rule?: str | regex'],
    doc: "Limits which `'rooms'` a user's client may join, or which `'procedures'` it may run, to those whose name fits a rule. Without a rule it starts an empty list, which allows none. It does not limit queries. It takes `GRANT`.",
    example: {
      scope,
      code: "whitelist_add(new_user('iris'), 'procedures', /^api_/); user_info('iris').load().whitelists.procedures",
      result: '["/^api_/"]',
    },
    guard: needs(GRANT),
    checks: [user, whitelistName],
    run: (query, name, list, rule) =>
      editWhitelist(query, name, list, (rules) => {
        if (rule === undefined) {
          if (rules) throw lookupError(`this user already has a \`${list}\` whitelist`);
          return [];
        }
        const text = ruleText(rule);
        if (rules?.includes(text))
          throw lookupError(`${quoted(text)} is in this whitelist already`);
        return [...(rules ?? []), text];
      }),
  }),
  builtinFunction({
    ...changes,
    name: 'whitelist_del',
    params: ['user: str', 'whitelist: str', 'rule?: str | regex'],
    doc: 'Removes one rule from a whitelist. Without a rule it removes the whole list, so that all is allowed again. It takes `GRANT`.',
    example: {
      scope,
      code: "whitelist_add(new_user('iris'), 'rooms'); whitelist_del('iris', 'rooms'); user_info('iris').load().whitelists.len()",
      result: '0',
    },
    guard: needs(GRANT),
    checks: [user, whitelistName],
    run: (query, name, list, rule) =>
      editWhitelist(query, name, list, (rules) => {
        if (rule === undefined) {
          if (!rules) throw lookupError(`this user has no \`${list}\` whitelist`);
          return null;
        }
        const text = ruleText(rule);
        if (!rules?.includes(text)) throw lookupError(`${quoted(text)} is not in this whitelist`);
        return withoutItem(rules, text);
      }),
  }),
];
