const LOOPBACK = /^(localhost|.+\.localhost|127(\.\d+){3}|\[::1\])$/;

/** The WebSocket address that the user means. Throws a sentence for one that cannot work. */
export function parseAddress(typed: string, pageProtocol: string): URL {
  const text = typed.trim().replace(/^http(s?):\/\//i, 'ws$1://');
  let url: URL;
  try {
    url = new URL(text.includes('://') ? text : `ws://${text}`);
  } catch {
    throw new Error('That is not an address. Write it like ws://localhost:9270.');
  }
  if (!/^wss?:$/.test(url.protocol))
    throw new Error('The address must start with ws:// or wss://.');
  if (url.username || url.password) {
    throw new Error('Leave the name and password out of the address, and fill them in below.');
  }
  if (pageProtocol === 'https:' && isUnprotected(url)) {
    throw new Error('Browsers let an https page reach another machine only over wss://.');
  }
  url.hash = '';
  return url;
}

/** The credentials would cross a network in the clear. */
export function isUnprotected({ protocol, hostname }: URL): boolean {
  return protocol === 'ws:' && !LOOPBACK.test(hostname);
}
