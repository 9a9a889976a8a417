"""Edits records from the WSDL alone. Arguments: its address, a port's name, a password."""

import sys

import zeep

client = zeep.Client(sys.argv[1])
client.transport.session.auth = ("cat", sys.argv[3])
service = client.bind("Opac", sys.argv[2])

read = service.GetCatalogueRecord({"Target": "radio", "Identifier": "R1"})
print("unchanged", "yes" if service.ReplaceRecord(read).Version == read.Version else "no")

moon = {"Target": "radio", "Identifier": "R1", "Version": read.Version}
fields = [{"Element": "title", "Value": "Mond über Köln"}, {"Element": "date", "Value": ""}]
patched = service.PatchRecord({**moon, "Field": fields})
print("patched", *(field.Element for field in patched.Field))

try:
    service.WithdrawRecord(moon)
except zeep.exceptions.Fault as fault:
    print("conflict", fault.detail[0].findtext("{*}Record/{*}Field/{*}Value"))

withdrawn = service.WithdrawRecord(patched)
print(withdrawn.State, service.ReinstateRecord(withdrawn).State)

try:
    service.AddRecord({"Target": "radio", "Field": [{"Element": "date", "Value": "soon"}]})
except zeep.exceptions.Fault as fault:
    print("invalid", fault.detail[0].findtext("{*}Element"))

print("added", service.AddRecord({"Target": "radio", "Identifier": "n/1 b", "Field": fields}).Identifier)
print("versions", *(version.Kind for version in service.GetHistory({"Target": "radio", "Identifier": "R1"}).Version))
print("sets", *(each.Number for each in service.GetHistory({"Target": "radio", "Limit": 2, "Before": 5}).ChangeSet))
