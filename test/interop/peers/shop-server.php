<?php
class Shop {
  private $locale;

  // PHP calls the method of a header's name, and sends its result back as a header.
  function locale($locale) {
    $this->locale = $locale;
    return new SoapHeader('urn:Shop', 'servedBy', 'nó 2');
  }

  function greet() { return "olá, $this->locale"; }
  function echo($value) { return $value; }
  function refuse() { throw new SoapFault('Client', 'não há', null, (object) ['left' => 0]); }
}

$server = new SoapServer(null, ['uri' => 'urn:Shop']);
$server->setClass('Shop');
$server->handle();
