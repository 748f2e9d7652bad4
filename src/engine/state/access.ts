// Who may do what: logging in, privileges and whitelists.
import { Privilege } from '../../language/constants.ts';
import { authError, forbiddenError, lookupError, quoted } from '../../language/query-error.ts';
import { compileRegex } from '../../language/regex.ts';
import type { NodeState } from './node-state.ts';
import type { Token, User, WhitelistName } from './records.ts';
import type { Scope } from './scope.ts';

const SINGLE_PRIVILEGES = ['QUERY', 'CHANGE', 'GRANT', 'JOIN', 'RUN'] as const;

/** Such as `QUERY|RUN` or `FULL`. */
export function privilegeNames(mask: number): string {
  if (mask === Privilege.FULL) return 'FULL';
  if (mask === Privilege.USER) return 'USER';
  return SINGLE_PRIVILEGES.filter((name) => mask & Privilege[name]).join('|') || 'NO_ACCESS';
}

export function requirePrivileges(scope: Scope, userId: number, mask: number): void {
  const missing = mask & ~scope.privilegesOf(userId);
  if (missing === 0) return;
  throw forbiddenError(`this user needs \`${privilegeNames(missing)}\` on \`${scope.name}\``);
}

export function userWithId({ users }: NodeState, id: number): User {
  const user = users.get(id);
  if (!user) throw forbiddenError('this user has been deleted');
  return user;
}

export function findUser({ users }: NodeState, name: string): User | undefined {
  for (const user of users.values()) if (user.name === name) return user;
  return undefined;
}

export function userNamed(engine: NodeState, name: string): User {
  const user = findUser(engine, name);
  if (!user) throw lookupError(`there is no user ${quoted(name)}`);
  return user;
}

export function findToken(
  { users }: NodeState,
  key: string,
): { user: User; token: Token } | undefined {
  for (const user of users.values()) {
    const token = user.tokens.find((token) => token.key === key);
    if (token) return { user, token };
  }
  return undefined;
}

export function hasExpired(engine: NodeState, { expiresAt }: Token): boolean {
  return expiresAt !== 0 && expiresAt <= engine.nowInSeconds();
}

export function logInWithPassword(engine: NodeState, name: string, password: string): User {
  const user = findUser(engine, name);
  if (user?.password !== password) throw authError('the name or the password is wrong');
  return user;
}

export function logInWithToken(engine: NodeState, key: string): User {
  const found = findToken(engine, key);
  if (!found) throw authError('this token is not known');
  if (hasExpired(engine, found.token)) throw authError('this token has expired');
  return found.user;
}

/** `name` is null for a room without one, which no rule allows. */
export function isWhitelisted(user: User, list: WhitelistName, name: string | null): boolean {
  const rules = user.whitelists[list];
  if (rules === null) return true;
  if (name === null) return false;
  return rules.some((rule) => (rule[0] === '/' ? compileRegex(rule).test(name) : rule === name));
}
