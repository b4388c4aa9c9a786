// A WSDL that uses much of XML Schema, and a message of its one operation.

const namespaces = `xmlns:w="http://schemas.xmlsoap.org/wsdl/" xmlns:soap="http://schemas.xmlsoap.org/wsdl/soap/" xmlns:t="urn:t"
  xmlns:enc="http://schemas.xmlsoap.org/soap/encoding/" xmlns:xs="http://www.w3.org/2001/XMLSchema"
  xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"`;

export const wsdl = `<w:definitions targetNamespace="urn:t" ${namespaces}><w:types><xs:schema targetNamespace="urn:t">
  <xs:simpleType name="Code"><xs:restriction base="xs:decimal"><xs:pattern value="\\d+"/><xs:maxInclusive value="9"/></xs:restriction></xs:simpleType>
  <xs:simpleType name="Codes"><xs:list itemType="t:Code"/></xs:simpleType>
  <xs:simpleType name="Either"><xs:union memberTypes="t:Code xs:QName"/></xs:simpleType>
  <xs:group name="Group"><xs:choice><xs:element name="a" type="t:Codes"/><xs:element ref="t:head"/></xs:choice></xs:group>
  <xs:element name="head" type="t:Either"/><xs:element name="member" substitutionGroup="t:head"/>
  <xs:complexType name="Base" mixed="true"><xs:group ref="t:Group" minOccurs="0" maxOccurs="unbounded"/><xs:attribute name="k" type="xs:int" default="1"/></xs:complexType>
  <xs:complexType name="Sub"><xs:complexContent><xs:extension base="t:Base"><xs:sequence><xs:element name="grid" type="t:Grid" nillable="true"/>
    <xs:element name="free"/><xs:any namespace="##other" minOccurs="0"/></xs:sequence></xs:extension></xs:complexContent></xs:complexType>
  <xs:complexType name="Grid"><xs:complexContent><xs:restriction base="enc:Array"><xs:attribute ref="enc:arrayType" w:arrayType="t:Base[,]"/></xs:restriction></xs:complexContent></xs:complexType>
  </xs:schema></w:types><w:message name="M"><w:part name="v" type="t:Base"/></w:message>
  <w:portType name="P"><w:operation name="Op"><w:input message="t:M"/></w:operation></w:portType>
  <w:binding name="B" type="t:P"><soap:binding style="rpc"/><w:operation name="Op"><w:input><soap:body use="encoded"/></w:input></w:operation></w:binding>
  </w:definitions>`;

export const message = `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/" ${namespaces}><s:Body><t:Op><v href="#1"/></t:Op>
  <m id="1" xsi:type="t:Sub" k="2">text<t:member>xs:int</t:member><a>1 2</a><grid enc:arrayType="t:Base[1,2]" enc:offset="[0,1]"><i href="#2"/></grid>
  <free><x xsi:nil="true"/><y xsi:type="xs:long">3</y></free><w:other/></m><m id="2"><a>4</a></m></s:Body></s:Envelope>`;
