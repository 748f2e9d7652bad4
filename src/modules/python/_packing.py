"""MessagePack, for the values that the `msgpack` package of a node would take and give."""
from struct import Struct

MAX_DEPTH = 512

_NUMBERS = {0xca + at: Struct('>' + letter) for at, letter in enumerate('fdBHIQbhiq')}
_U8, _U16, _U32 = _NUMBERS[0xcc], _NUMBERS[0xcd], _NUMBERS[0xce]
_CONSTANTS = {0xc0: None, 0xc2: False, 0xc3: True}
_SIZED = {
    0xc4: (bytes, _U8), 0xc5: (bytes, _U16), 0xc6: (bytes, _U32),
    0xd9: (str, _U8), 0xda: (str, _U16), 0xdb: (str, _U32),
    0xdc: (list, _U16), 0xdd: (list, _U32),
    0xde: (dict, _U16), 0xdf: (dict, _U32),
}


def unpack(data):
    at = 0

    def number(form):
        nonlocal at
        at += form.size
        return form.unpack_from(data, at - form.size)[0]

    def value():
        nonlocal at
        tag = data[at]
        at += 1
        if tag < 0x80 or tag >= 0xe0:
            return tag if tag < 0x80 else tag - 256
        if tag < 0xa0:
            kind, size = dict if tag < 0x90 else list, tag & 15
        elif tag < 0xc0:
            kind, size = str, tag & 31
        elif tag in _CONSTANTS:
            return _CONSTANTS[tag]
        elif tag in _NUMBERS:
            return number(_NUMBERS[tag])
        else:
            kind, form = _SIZED[tag]
            size = number(form)
        if kind is list:
            return [value() for _ in range(size)]
        if kind is dict:
            return {value(): value() for _ in range(size)}
        at += size
        return data[at - size:at] if kind is bytes else data[at - size:at].decode()

    return value()


def pack(value):
    out = bytearray()
    _write(out, value, 0)
    return bytes(out)


def _write_head(out, kind, size, fixed_tag=0, fixed_count=0):
    if size < fixed_count:
        return out.append(fixed_tag | size)
    for tag, (tag_kind, form) in _SIZED.items():
        if tag_kind is kind and size < 1 << 8 * form.size:
            out.append(tag)
            return out.extend(form.pack(size))


def _write_int(out, value):
    if -32 <= value < 128:
        return out.append(value & 0xff)
    first_tag, bits = (0xcc, value.bit_length()) if value > 0 else (0xd0, (~value).bit_length() + 1)
    for tag in range(first_tag, first_tag + 4):
        if bits <= 8 * _NUMBERS[tag].size:
            out.append(tag)
            return out.extend(_NUMBERS[tag].pack(value))
    raise OverflowError('an int must fit in 64 bits')


def _write(out, value, depth):
    if depth > MAX_DEPTH:
        raise ValueError(f'a reply may nest {MAX_DEPTH} levels at most')
    if value is None or isinstance(value, bool):
        out.append(0xc0 if value is None else 0xc2 + value)
    elif isinstance(value, int):
        _write_int(out, value)
    elif isinstance(value, float):
        out.append(0xcb)
        out.extend(_NUMBERS[0xcb].pack(value))
    elif isinstance(value, str):
        encoded = value.encode()
        _write_head(out, str, len(encoded), 0xa0, 32)
        out.extend(encoded)
    elif isinstance(value, (bytes, bytearray, memoryview)):
        raw = bytes(value)
        _write_head(out, bytes, len(raw))
        out.extend(raw)
    elif isinstance(value, (list, tuple)):
        _write_head(out, list, len(value), 0x90, 16)
        for item in value:
            _write(out, item, depth + 1)
    elif isinstance(value, dict):
        _write_head(out, dict, len(value), 0x80, 16)
        for key, item in value.items():
            _write(out, key, depth + 1)
            _write(out, item, depth + 1)
    else:
        raise TypeError(f'a value of type {type(value).__name__} cannot be packed')
