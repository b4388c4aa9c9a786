/** What differs between the two versions of SOAP. */
export interface SoapVersion {
  readonly name: 'soap11' | 'soap12';
  readonly envelope: string;
  readonly encoding: string;
  readonly roleAttribute: 'actor' | 'role';
  /** The roles that every ultimate receiver plays. */
  readonly ownRoles: readonly string[];
}

export const version11: SoapVersion = {
  name: 'soap11',
  envelope: 'http://schemas.xmlsoap.org/soap/envelope/',
  encoding: 'http://schemas.xmlsoap.org/soap/encoding/',
  roleAttribute: 'actor',
  ownRoles: ['', 'http://schemas.xmlsoap.org/soap/actor/next'],
};

export const version12: SoapVersion = {
  name: 'soap12',
  envelope: 'http://www.w3.org/2003/05/soap-envelope',
  encoding: 'http://www.w3.org/2003/05/soap-encoding',
  roleAttribute: 'role',
  ownRoles: [
    '',
    'http://www.w3.org/2003/05/soap-envelope/role/next',
    'http://www.w3.org/2003/05/soap-envelope/role/ultimateReceiver',
  ],
};

export const rpcNamespace = 'http://www.w3.org/2003/05/soap-rpc';
export const apacheNamespace = 'http://xml.apache.org/xml-soap';
export const xmlNamespace = 'http://www.w3.org/XML/1998/namespace';

export const schemaNamespace = (year: number): string => `http://www.w3.org/${year}/XMLSchema`;
export const instanceNamespace = (year: number): string => `${schemaNamespace(year)}-instance`;

const years = ['2001', '1999', '2000/10'];
export const schemaNamespaces: ReadonlySet<string> = new Set(
  years.map((year) => `http://www.w3.org/${year}/XMLSchema`),
);
export const instanceNamespaces: ReadonlySet<string> = new Set([...schemaNamespaces].map((name) => `${name}-instance`));

export const isEncodingNamespace = (name: string): boolean =>
  name === version11.encoding || name === version12.encoding;
export const isEnvelopeNamespace = (name: string): boolean =>
  name === version11.envelope || name === version12.envelope;
