/** Bytes that do not follow their format, such as a damaged header or cut-off MessagePack. */
export class ProtocolError extends Error {
  override name = 'ProtocolError';
}
