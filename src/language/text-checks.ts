// The formats behind is_email, is_url and is_tel, and the type definitions of the same names.
// Like any `$` in a ThingsQL regex, each lets one final newline pass.

// The server's pattern has a `’`, which lets each of its three bytes pass.
const EMAIL = /^[\w\xe2\x80\x99.!#$%&*+/=?^`{|}~-]+@[a-zA-Z\d-]+(?:\.[a-zA-Z\d-]+)*\n?$/;
const URL = /^(?:https?|ftp):\/\/[\w@:%.+~#=-]{1,256}\b[\w@:%.+~#=?&/-]*\n?$/;
const TEL = /^\+?(?:\(\d{1,4}\)[\t-\r .-]?){0,2}(?:\d{1,4}[\t-\r -]?){3,5}\n?$/;

export function isEmail(text: string): boolean {
  return EMAIL.test(text);
}

export function isUrl(text: string): boolean {
  return URL.test(text);
}

export function isTel(text: string): boolean {
  return TEL.test(text);
}
