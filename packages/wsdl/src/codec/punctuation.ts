import { Markup } from '@anywire/xml';

export const tagEnd: Markup = new Markup('>');
export const valueEnd: Markup = new Markup('"');
