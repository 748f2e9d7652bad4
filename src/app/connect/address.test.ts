import { expect, test } from 'vitest';
import { parseAddress } from './address.ts';

test.each([
  [' localhost:9270 ', 'ws://localhost:9270/'],
  ['[::1]:9270#x', 'ws://[::1]:9270/'],
  ['HTTPS://db.example.org/things', 'wss://db.example.org/things'],
])('%j means %s', (typed, address) => {
  expect(parseAddress(typed, 'https:').href).toBe(address);
});

test.each([
  ['', /not an address/],
  ['ftp://db.example.org', /must start with/],
  ['wss://admin:pass@db.example.org', /Leave the name and password out/],
  ['db.example.org:9270', /only over wss/],
  ['ws://localhost.example.org', /only over wss/],
])('%j is refused on an https page', (typed, reason) => {
  expect(() => parseAddress(typed, 'https:')).toThrow(reason);
});
