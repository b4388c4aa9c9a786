import { Fault } from '@anywire/core';
import { formatName } from '@anywire/core/kit';
import { childElements, type XmlElement } from '@anywire/xml';

const oasis = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-';

export const wsse = `${oasis}wssecurity-secext-1.0.xsd`;
export const wsu = `${oasis}wssecurity-utility-1.0.xsd`;
export const ds = 'http://www.w3.org/2000/09/xmldsig#';
export const passwordText = `${oasis}username-token-profile-1.0#PasswordText`;
export const passwordDigest = `${oasis}username-token-profile-1.0#PasswordDigest`;
export const base64Binary = `${oasis}soap-message-security-1.0#Base64Binary`;
export const x509v3 = `${oasis}x509-token-profile-1.0#X509v3`;

/** SOAP Message Security 1.1, section 12. */
type FaultName =
  | 'UnsupportedSecurityToken'
  | 'UnsupportedAlgorithm'
  | 'InvalidSecurity'
  | 'InvalidSecurityToken'
  | 'FailedAuthentication'
  | 'FailedCheck'
  | 'MessageExpired';

export function refuse(name: FaultName, message: string): never {
  throw new Fault('Sender', message, { subcodes: [formatName(wsse, name)] });
}

export function childrenNamed(parent: XmlElement, local: string, namespace: string): XmlElement[] {
  return childElements(parent).filter((child) => child.local === local && child.namespace === namespace);
}

/** A child that may not repeat: of two, one might be checked and the other believed. */
export function optionalChild(parent: XmlElement, local: string, namespace: string): XmlElement | undefined {
  const [first, second] = childrenNamed(parent, local, namespace);
  return second ? refuse('InvalidSecurity', `${parent.local} has more than one ${local}`) : first;
}

export function requiredChild(parent: XmlElement, local: string, namespace: string): XmlElement {
  return optionalChild(parent, local, namespace) ?? refuse('InvalidSecurity', `${parent.local} has no ${local}`);
}
