"""Calls Opac from its WSDL alone. Arguments: the WSDL's address and a port's name."""
import sys

import zeep

service = zeep.Client(sys.argv[1]).bind("Opac", sys.argv[2])
print("targets", *(target.Id for target in service.ListTargets()))

either = {"Operator": "Or", "Operand": [{"Field": "title", "Value": "moon"}, {"Value": "Köln"}]}
sixties = {"Operator": "And", "Operand": [either, {"Field": "date", "Value": "1960..1969"}]}
tree = {"Operator": "AndNot", "Operand": [sixties, {"Relation": "Phrase", "Value": "blue moon"}]}
answer = service.Search({"Tree": tree, "Sort": "date"})
print("found", answer.Total, *(record.Identifier for record in answer.Record))
print("text", service.Search({"Query": "moon", "Target": ["radio"], "Limit": 1, "Offset": 1}).Total)
print("record", service.GetRecord({"Target": "tv", "Identifier": "V1"}).Field[0].Value)

try:
    service.Search({"Query": "moon AND"})
except zeep.exceptions.Fault as fault:
    print("fault", fault.detail[0].tag, fault.detail[0].findtext("{urn:opac:1}Position"))
