export const mask = '***';

const secretWords =
  /pass(?:word|wd|phrase|code)|^pass$|pwd|secret|token|ticket|authori[sz]ation|cookie|credential|session|log[io]n|signin|authenticat|(?:api|access|private|licen[sc]e)[-_]?key|^(?:key|sig|pin|auth)$/i;

/** Whether a field, header, URL key or operation of this name is likely to hold a secret. */
export function isSecretName(name: string): boolean {
  return secretWords.test(name);
}

/** A URL, valid or not, with its password and its secret query values masked, also in a URL nested in the query. */
export function redactUrl(url: string | URL): string {
  const text = String(url);
  // Where the text does not parse, or only by leniency, the password may hold any character, so it runs to the last "@".
  const usual = URL.canParse(text) && (/^[^:/]+:\/\/[^/]/.test(text) || new URL(text).password === '');
  const login = usual ? /^([^:/]+:\/\/[^:/?#]*:)(?!\d*[/?#])[^/?#]*@/ : /^((?:[^:/]+:\/+(?!\/))?[^:]*:).*@/s;
  return text
    .replace(login, `$1${mask}@`)
    .replace(/([?&;])([^=&;?]*)=([^&;]*)/g, (_, separator: string, key: string, value: string) => {
      const shown = isSecretName(key)
        ? mask
        : value.replace(/^((?:\w+(?::|%3A)(?:\/|%2F){2})?(?:(?!%3A)[^:])*(?::|%3A)).*(@|%40)/i, `$1${mask}$2`);
      return `${separator}${key}=${shown}`;
    });
}
