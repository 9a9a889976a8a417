<?php
// Calls Opac from its WSDL alone. Arguments: the WSDL's address, and 1.1 or 1.2.
$client = new SoapClient($argv[1], [
    'soap_version' => $argv[2] === '1.2' ? SOAP_1_2 : SOAP_1_1,
    'cache_wsdl' => WSDL_CACHE_NONE,
    'features' => SOAP_SINGLE_ELEMENT_ARRAYS,
]);
echo 'targets ', implode(' ', array_column($client->ListTargets()->ListTargetsResult->Target, 'Id')), "\n";

$either = ['Operator' => 'Or', 'Operand' => [['Field' => 'title', 'Value' => 'moon'], ['Value' => 'Köln']]];
$sixties = ['Operator' => 'And', 'Operand' => [$either, ['Field' => 'date', 'Value' => '1960..1969']]];
$tree = ['Operator' => 'AndNot', 'Operand' => [$sixties, ['Relation' => 'Phrase', 'Value' => 'blue moon']]];
$answer = $client->Search(['request' => ['Tree' => $tree, 'Sort' => 'date']])->SearchResult;
echo "found $answer->Total ", implode(' ', array_column($answer->Record, 'Identifier')), "\n";
echo 'text ', $client->Search(['request' => ['Query' => 'moon', 'Target' => ['radio'], 'Limit' => 1, 'Offset' => 1]])->SearchResult->Total, "\n";
echo 'record ', $client->GetRecord(['request' => ['Target' => 'tv', 'Identifier' => 'V1']])->GetRecordResult->Field[0]->Value, "\n";

try {
    $client->Search(['request' => ['Query' => 'moon AND']]);
} catch (SoapFault $fault) {
    echo 'fault {urn:opac:1}', array_key_first((array) $fault->detail), ' ', $fault->detail->QueryFault->Position, "\n";
}
