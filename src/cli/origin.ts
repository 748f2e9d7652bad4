/**
 * Any site that the user visits may send a request to loopback, and the password is public.
 * Browsers always name the page's origin; connectors name none.
 */
export function isLocalOrigin(origin: string | undefined): boolean {
  if (origin === undefined) return true;
  return /^https?:\/\/(localhost|127(\.\d+){3}|\[::1\])(:\d+)?$/.test(origin);
}
