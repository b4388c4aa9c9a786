<?php
// Calls the shop at the endpoint given, in the SOAP version given, and prints what came back as JSON.
$shop = new SoapClient(null, ['location' => $argv[1], 'uri' => 'urn:Shop', 'soap_version' => $argv[2] === 'soap12' ? SOAP_1_2 : SOAP_1_1]);

function faultOf($call) {
  try {
    $call();
  } catch (SoapFault $fault) {
    return ['code' => $fault->faultcode, 'message' => $fault->faultstring, 'detail' => $fault->detail ?? null];
  }
}

$first = new stdClass;
$first->next = (object) ['next' => $first];
$ring = $shop->ring();
echo json_encode([
  'order' => $shop->echo((object) ['customer' => 'Zoë 世界 <&>', 'lines' => [['sku' => 'A-1', 'count' => 2, 'unit price' => 1.5, 'tags' => ['new', 'red']]], 'paid' => false, 'note' => null, 'none' => []]),
  'kinds' => $shop->kinds('007', 7, 0.5, true, null, [1], ['a' => 1], new SoapVar("\0\xff", XSD_BASE64BINARY)),
  'rings' => [$shop->isRing($first), $ring->next->next === $ring],
  'greeting' => $shop->__soapCall('greet', [], null, new SoapHeader('urn:Shop', 'locale', 'pt'), $headers),
  'headers' => $headers,
  'refusal' => faultOf(fn() => $shop->refuse()),
  'misunderstood' => faultOf(fn() => $shop->__soapCall('echo', [1], null, new SoapHeader('urn:Other', 'other', 1, true)))['code'],
]);
