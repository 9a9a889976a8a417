<?php
// Edits records from the WSDL alone. Arguments: its address, 1.1 or 1.2, a password.
$client = new SoapClient($argv[1], [
    'soap_version' => $argv[2] === '1.2' ? SOAP_1_2 : SOAP_1_1,
    'cache_wsdl' => WSDL_CACHE_NONE,
    'features' => SOAP_SINGLE_ELEMENT_ARRAYS,
    'login' => 'cat',
    'password' => $argv[3],
]);
$call = fn ($operation, $request) => $client->$operation(['request' => $request])->{$operation . 'Result'};

$read = $call('GetCatalogueRecord', ['Target' => 'radio', 'Identifier' => 'R1']);
echo 'unchanged ', $call('ReplaceRecord', $read)->Version === $read->Version ? 'yes' : 'no', "\n";

$moon = ['Target' => 'radio', 'Identifier' => 'R1', 'Version' => $read->Version];
$fields = [['Element' => 'title', 'Value' => 'Mond über Köln'], ['Element' => 'date', 'Value' => '']];
$patched = $call('PatchRecord', $moon + ['Field' => $fields]);
echo 'patched ', implode(' ', array_column($patched->Field, 'Element')), "\n";

try {
    $call('WithdrawRecord', $moon);
} catch (SoapFault $fault) {
    echo 'conflict ', $fault->detail->ConflictFault->Record->Field[0]->Value, "\n";
}

$withdrawn = $call('WithdrawRecord', $patched);
echo "$withdrawn->State ", $call('ReinstateRecord', $withdrawn)->State, "\n";

try {
    $call('AddRecord', ['Target' => 'radio', 'Field' => [['Element' => 'date', 'Value' => 'soon']]]);
} catch (SoapFault $fault) {
    echo 'invalid ', $fault->detail->ValueFault->Element, "\n";
}

echo 'added ', $call('AddRecord', ['Target' => 'radio', 'Identifier' => 'n/1 b', 'Field' => $fields])->Identifier, "\n";
$versions = $call('GetHistory', ['Target' => 'radio', 'Identifier' => 'R1'])->Version;
echo 'versions ', implode(' ', array_column($versions, 'Kind')), "\n";
$sets = $call('GetHistory', ['Target' => 'radio', 'Limit' => 2, 'Before' => 5])->ChangeSet;
echo 'sets ', implode(' ', array_column($sets, 'Number')), "\n";
