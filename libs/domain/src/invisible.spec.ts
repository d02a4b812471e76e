import { refuseInvisible } from './invisible';

it.each(['\u200b', '\u200d', '\u00ad', '\u2060', '\u202e', '\ufe0f', '\u3164', '\u007f'])(
  'refuses a name with %j',
  (character) =>
    expect(() => refuseInvisible(`BOLT${character}-6`)).toThrow('"BOLT□-6" holds the invisible character U+'),
);

it.each(['Café', 'می\u200cخواهم', '❤\ufe0f', '👩\u200d🔧', '1\ufe0f\u20e3'])('takes %s as it is spelled', (name) =>
  expect(refuseInvisible(name)).toBe(name),
);
