<?php
// The shop at /shop, and the RPC service at /rpc.
class Service {
    private $user;

    public function Login($login) {
        $this->user = $login->user;
    }

    public function Buy($order) {
        global $server;
        if ($order->line[0]->count > 3) throw new SoapFault('Client', 'sold out', null, ['left' => 3], 'SoldOut');
        $server->addSoapHeader(new SoapHeader('urn:shop', 'Quota', ['left' => 9]));
        return ['id' => $order->id, 'at' => $order->at, 'buyer' => $this->user, 'sku' => array_column($order->line, 'sku'), 'note' => $order->note];
    }

    public function reverse($points) {
        return [...array_reverse($points), $points[0]];
    }

    public function mirror($point) {
        return ['x' => -$point->x, 'label' => $point->label];
    }
}

$wsdl = __DIR__ . ($_SERVER['REQUEST_URI'] === '/rpc' ? '/rpc.wsdl' : '/shop.wsdl');
$server = new SoapServer($wsdl, ['cache_wsdl' => WSDL_CACHE_NONE, 'features' => SOAP_SINGLE_ELEMENT_ARRAYS]);
$server->setObject(new Service());
$server->handle();
