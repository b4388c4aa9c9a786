<?php
// Calls the service whose WSDL is at the given URL, and prints what it got, a line each.
$client = new SoapClient($argv[1], ['cache_wsdl' => WSDL_CACHE_NONE, 'features' => SOAP_SINGLE_ELEMENT_ARRAYS]);

if (($argv[2] ?? '') === 'rpc') {
    $shared = (object) ['x' => 1, 'label' => 'a'];
    echo json_encode([$client->reverse([$shared, $shared, ['x' => 2, 'label' => '007']]), $client->mirror($shared)]);
    exit;
}

function buy($client, $count, &$headers = null) {
    $input = ['id' => PHP_INT_MAX, 'at' => '2026-06-06T12:00:00Z', 'line' => [['sku' => 'thé <1>', 'count' => $count]], 'note' => null];
    return $client->__soapCall('Buy', [$input], null, new SoapHeader('urn:shop', 'Login', ['user' => 'ann']), $headers);
}

$reply = buy($client, 2, $headers);
echo implode(' ', ['bought', $reply->id, strtotime($reply->at), $reply->buyer, implode(',', $reply->sku), $reply->note ?? 'nil']), "\n";
echo 'quota ', $headers['Quota']->left, "\n";
foreach ([4, 0] as $count) {
    try {
        buy($client, $count);
    } catch (SoapFault $fault) {
        echo isset($fault->detail) ? "fault $fault->faultstring {$fault->detail->SoldOut->left}" : "refused $fault->faultstring", "\n";
    }
}
