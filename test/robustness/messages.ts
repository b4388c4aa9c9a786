// Builders of messages for the service in small-heap-server.ts.

const namespaces = [
  'xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"',
  'xmlns:e="http://schemas.xmlsoap.org/soap/encoding/"',
  'xmlns:d="http://www.w3.org/2001/XMLSchema"',
  'xmlns:i="http://www.w3.org/2001/XMLSchema-instance"',
  'xmlns:t="urn:Test"',
].join(' ');

export const envelope = (body, header = '', style = '') =>
  `<s:Envelope ${namespaces}${style}>${header && `<s:Header>${header}</s:Header>`}<s:Body>${body}</s:Body></s:Envelope>`;

/** A call of `echo` with these arguments, and in SOAP encoding, the elements that they refer to. */
export const literal = (args, header = '') => envelope(`<t:echo>${args}</t:echo>`, header);
export const encoded = (args, targets = '') =>
  envelope(`<t:echo>${args}</t:echo>${targets}`, '', ' s:encodingStyle="http://schemas.xmlsoap.org/soap/encoding/"');
export const typed = (content, attributes = '') => envelope(`<List xmlns="urn:List"${attributes}>${content}</List>`);
export const xmlrpc = (value) =>
  `<methodCall><methodName>echo</methodName><params><param><value>${value}</value></param></params></methodCall>`;
export const jsonrpc = (value) => `{"jsonrpc":"2.0","id":1,"method":"echo","params":[${value}]}`;

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');

export const wsdl = `<?xml version="1.0" encoding="UTF-8"?>
<w:definitions targetNamespace="urn:List" xmlns:w="http://schemas.xmlsoap.org/wsdl/" xmlns:l="urn:List"
    xmlns:soap="http://schemas.xmlsoap.org/wsdl/soap/" xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <w:types>
    <xs:schema targetNamespace="urn:List" elementFormDefault="qualified">
      <xs:element name="List">
        <xs:complexType>
          <xs:sequence>
            <xs:element name="text" type="xs:string" minOccurs="0" maxOccurs="unbounded"/>
            <xs:element name="bytes" type="xs:base64Binary" minOccurs="0" maxOccurs="unbounded"/>
            <xs:element name="words" type="xs:NMTOKENS" minOccurs="0"/>
            <xs:element name="numbers" minOccurs="0" maxOccurs="unbounded">
              <xs:simpleType><xs:list itemType="xs:double"/></xs:simpleType>
            </xs:element>
            <xs:element name="token" type="xs:token" minOccurs="0"/>
            <xs:element name="free" minOccurs="0"/>
            <xs:any namespace="##other" minOccurs="0" maxOccurs="unbounded"/>
          </xs:sequence>
        </xs:complexType>
      </xs:element>
    </xs:schema>
  </w:types>
  <w:message name="List"><w:part name="parameters" element="l:List"/></w:message>
  <w:portType name="Lists">
    <w:operation name="List"><w:input message="l:List"/><w:output message="l:List"/></w:operation>
  </w:portType>
  <w:binding name="Lists" type="l:Lists">
    <soap:binding style="document"/>
    <w:operation name="List">
      <w:input><soap:body use="literal"/></w:input>
      <w:output><soap:body use="literal"/></w:output>
    </w:operation>
  </w:binding>
</w:definitions>`;
