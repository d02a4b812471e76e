// Each function lists what a program that was written against `old` would trip over in `now`.
import {
  DangerousChangeType,
  buildSchema,
  findBreakingChanges,
  findDangerousChanges,
  isInputObjectType,
  print,
} from 'graphql';
import type { Names } from '../../tools/release/names';

const missing = <T>(wanted: T[], present: T[]) => wanted.filter((each) => !present.includes(each));

export function schemaBreaks(oldText: string, nowText: string): string[] {
  const [old, now] = [buildSchema(oldText), buildSchema(nowText)];
  const argumentDefaults = findDangerousChanges(old, now).filter(
    ({ type }) => type === DangerousChangeType.ARG_DEFAULT_VALUE_CHANGE,
  );
  // graphql-js does not compare the defaults of input fields.
  const inputDefaults = Object.values(old.getTypeMap())
    .filter(isInputObjectType)
    .flatMap((type) =>
      Object.values(type.getFields()).flatMap(({ name, astNode }) => {
        const today = now.getType(type.name);
        const field = isInputObjectType(today) && today.getFields()[name];
        if (!field || !astNode?.defaultValue) return [];
        const isSame = field.astNode?.defaultValue && print(field.astNode.defaultValue) === print(astNode.defaultValue);
        return isSame ? [] : [`${type.name}.${name} has another default.`];
      }),
    );
  const found = [...findBreakingChanges(old, now), ...argumentDefaults];
  return [...found.map(({ description }) => description), ...inputDefaults];
}

export function eventBreaks(old: any, now: any): string[] {
  const contentType = old.defaultContentType === now.defaultContentType ? [] : ['The content type has changed.'];
  const cleanup = (channel: any) => String(channel.bindings.kafka.topicConfiguration['cleanup.policy']);
  const topics = Object.values<any>(old.channels).flatMap((was) => {
    const is = Object.values<any>(now.channels).find(({ address }) => address === was.address);
    if (!is) return [`${was.address} was removed.`];
    return [
      ...(cleanup(is) === cleanup(was) ? [] : [`${was.address} is kept in another way.`]),
      ...payloadBreaks(was.messages.event.payload, is.messages.event.payload, was.address),
    ];
  });
  return [...contentType, ...topics];
}

const alternativesOf = (schema: any): any[] =>
  (schema.anyOf ?? schema.oneOf)?.flatMap(alternativesOf) ?? [schema.type].flat().map((type) => ({ ...schema, type }));

/** Whatever can be sent now must fit what was promised, except that fields and values of enumerations may be added. */
function payloadBreaks(old: any, now: any, path: string): string[] {
  return alternativesOf(now).flatMap((is) => {
    const fits = alternativesOf(old)
      .filter(({ type }) => type === undefined || type === is.type || (type === 'number' && is.type === 'integer'))
      .map((was) => shapeBreaks(was, is, path));
    if (!fits.length) return [`${path} can now be ${is.type ?? 'anything'}.`];
    return fits.some((breaks) => !breaks.length) ? [] : fits[0]!;
  });
}

function shapeBreaks(was: any, is: any, path: string): string[] {
  const fields = Object.entries(was.properties ?? {}).flatMap(([name, schema]) => {
    if (!is.properties?.[name]) return [`${path}.${name} was removed.`];
    if (was.required?.includes(name) && !is.required?.includes(name)) return [`${path}.${name} can now be left out.`];
    return payloadBreaks(schema, is.properties[name], `${path}.${name}`);
  });
  return [
    ...['const', 'format', 'pattern']
      .filter((keyword) => keyword in was && was[keyword] !== is[keyword])
      .map((keyword) => `${path} has another ${keyword}.`),
    ...missing(was.enum ?? [], is.enum ?? []).map((value) => `${path} lost the value ${value}.`),
    ...(was.items ? payloadBreaks(was.items, is.items ?? {}, `${path}[]`) : []),
    ...fields,
  ];
}

export function nameBreaks(old: Names, now: Names): string[] {
  const commands = Object.entries(old.commands).flatMap(([command, was]) => {
    const is = now.commands[command];
    if (!is) return [`${command} was removed.`];
    const isRequired = (argument?: string) => argument?.startsWith('<');
    const takesOldArguments =
      is.arguments.length >= was.arguments.length &&
      is.arguments.every((argument, i) => !isRequired(argument) || isRequired(was.arguments[i]));
    return [
      ...(takesOldArguments ? [] : [`${command} takes other arguments.`]),
      ...missing(was.flags, is.flags).map((flag) => `${command} lost ${flag}.`),
      ...missing(is.requiredFlags, was.requiredFlags).map((flag) => `${command} now needs ${flag}.`),
    ];
  });
  return [
    ...commands,
    ...missing(old.settings, now.settings).map((name) => `The setting ${name} was removed.`),
    ...Object.entries(old.eventKeys)
      .filter(([topic, key]) => now.eventKeys[topic] !== key)
      .map(([topic, key]) => `${topic} is no longer keyed by ${key}.`),
  ];
}
