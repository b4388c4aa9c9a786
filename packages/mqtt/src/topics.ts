/** MQTT 5, 1.5.4: a broker may drop the connection over a control character or a non-character in any string. */
const forbidden = /[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}]/u;
const longestString = 65_535;

/** Whether MQTT can carry this text in a topic or a property. */
export function isMqttText(text: string): boolean {
  return !forbidden.test(text) && (text.length < longestString / 3 || Buffer.byteLength(text) <= longestString);
}

/** Any text, shortened and made fit for a property. */
export function asMqttText(text: string): string {
  return text.slice(0, 2000).replace(new RegExp(forbidden, 'gu'), ' ');
}

/** Mosquitto drops a client whose topic has more than 200, and ours get a few more. */
const mostLevels = 190;

/** What keeps text from being the name of exactly one ordinary topic, if anything. */
export function topicProblem(topic: string): string | undefined {
  if (topic === '') return 'is empty';
  if (/[+#]/.test(topic)) return 'holds a wildcard, + or #';
  if (topic.startsWith('$')) return 'starts with $, which is for the broker';
  if (!isMqttText(topic)) return 'holds a control character, or is too long';
  if (topic.length > mostLevels && topic.split('/').length > mostLevels) return `has more than ${mostLevels} levels`;
  return undefined;
}
