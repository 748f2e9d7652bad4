/** What decides a value's methods. `thing` is a plain thing, and `typed` an instance of a type. */
export type Kind =
  | 'nil'
  | 'bool'
  | 'int'
  | 'float'
  | 'str'
  | 'bytes'
  | 'mpdata'
  | 'error'
  | 'regex'
  | 'datetime'
  | 'timeval'
  | 'list'
  | 'tuple'
  | 'set'
  | 'thing'
  | 'typed'
  | 'closure'
  | SpecialKind;

export type SpecialKind = 'enum' | 'wrap' | 'ano' | 'room' | 'task' | 'future' | 'module';
