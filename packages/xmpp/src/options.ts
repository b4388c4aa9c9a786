import { type Credentials, urlKey } from '@anywire/core/kit';

/** The `xmpp` option, which overrides the URL's login and its keys of the same names. */
export interface XmppOptions extends Credentials {
  /** The domain of the account, if not the URL's host. */
  domain?: string;
  /** True demands STARTTLS. False never uses it, and lets the login go unencrypted. */
  starttls?: boolean;
  /** Milliseconds of silence after which the XMPP server is pinged, and as many again for its answer. 0 never pings. */
  pingInterval?: number;
  /** The bytes that the XMPP server allows in a stanza. By default what it announces, or else 262144. */
  stanzaSize?: number;
  /** The elements that the XMPP server allows in a stanza. */
  stanzaElements?: number;
  /** Client: the resource to log in with. By default the XMPP server picks one. */
  resource?: string;
  /** Client: `iq` by default for a full address, and `message` for a bare one. */
  stanza?: 'iq' | 'message';
  /** Client: send the envelope alone, without the id, the metadata and the exact copy that an Anywire server reads. */
  plain?: boolean;
  /** Server: the callers to serve, each `user@domain`, `user@domain/resource` or `@domain`. */
  allow?: readonly string[];
}

/** The URL keys of both sides. */
const commonKeys = {
  domain: urlKey.string,
  starttls: urlKey.boolean,
  pingInterval: urlKey.integer,
  stanzaSize: urlKey.integer,
  stanzaElements: urlKey.integer,
};

export const clientKeys = {
  ...commonKeys,
  resource: urlKey.string,
  stanza: urlKey.oneOf('iq', 'message'),
  plain: urlKey.boolean,
};

export const serverKeys = { ...commonKeys, allow: urlKey.list };
