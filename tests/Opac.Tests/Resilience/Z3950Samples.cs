using Opac.Access.Z3950;
using Opac.Targets.Z3950;

namespace Opac.Tests.Resilience;

/// <summary>Well-formed Z39.50 requests for the database "radio". The tags are those of Z39.50-1995's ASN.1.</summary>
internal static class Z3950Samples
{
    private const string ResultSet = "s";

    public static byte[] CreateInit()
    {
        var protocolVersions = Ber.BitString(3, [0, 1, 2]);
        var searchPresentAndScan = Ber.BitString(4, [0, 1, 7]);
        var preferredMessageSize = Ber.Integer(5, 9999);
        var exceptionalRecordSize = Ber.Integer(6, 9999);

        const int InitTag = 20;
        return Ber.Tagged(InitTag, protocolVersions, searchPresentAndScan, preferredMessageSize, exceptionalRecordSize);
    }

    /// <summary>Creates a search for titles with "moon" or "sun".</summary>
    public static byte[] CreateSearch()
    {
        var smallSetUpperBound = Ber.Integer(13, 5);
        var largeSetLowerBound = Ber.Integer(14, 9);
        var mediumSetPresentNumber = Ber.Integer(15, 2);
        var replaceIndicator = Ber.Boolean(16, true);
        var resultSetName = Ber.Text(17, ResultSet);
        var databaseNames = Ber.Tagged(18, CreateDatabaseName());
        var query = Ber.Tagged(21, CreateRpnQuery());

        const int SearchTag = 22;
        return Ber.Tagged(
            SearchTag,
            smallSetUpperBound,
            largeSetLowerBound,
            mediumSetPresentNumber,
            replaceIndicator,
            resultSetName,
            databaseNames,
            query
        );
    }

    /// <summary>Creates a request for one of the search's records, in MARC 21.</summary>
    public static byte[] CreatePresent(int start = 1)
    {
        var resultSetId = Ber.Text(31, ResultSet);
        var startPoint = Ber.Integer(30, start);
        var recordsRequested = Ber.Integer(29, 1);
        var preferredRecordSyntax = Ber.Oid("1.2.840.10003.5.10", 104);

        const int PresentTag = 24;
        return Ber.Tagged(PresentTag, resultSetId, startPoint, recordsRequested, preferredRecordSyntax);
    }

    /// <summary>Creates a scan of the words in titles around "m".</summary>
    public static byte[] CreateScan()
    {
        var databaseNames = Ber.Tagged(3, CreateDatabaseName());
        var termsRequested = Ber.Integer(6, 5);
        var preferredPosition = Ber.Integer(7, 2);

        const int ScanTag = 35;
        return Ber.Tagged(ScanTag, databaseNames, CreateTitleTerm("m"), termsRequested, preferredPosition);
    }

    private static byte[] CreateDatabaseName() => Ber.Text(105, "radio");

    private static byte[] CreateRpnQuery()
    {
        var leftOperand = Ber.Tagged(0, CreateTitleTerm("moon"));
        var rightOperand = Ber.Tagged(0, CreateTitleTerm("sun"));
        var orOperator = Ber.Tagged(46, Ber.OctetString(1, default));
        var operation = Ber.Tagged(1, leftOperand, rightOperand, orOperator);

        const int Type1QueryTag = 1;
        return Ber.Tagged(Type1QueryTag, Ber.Oid(Rpn.Bib1Oid), operation);
    }

    private static byte[] CreateTitleTerm(string text)
    {
        var useAttributeType = Ber.Integer(120, 1);
        var titleAttributeValue = Ber.Integer(121, 4);
        var attributes = Ber.Tagged(44, Ber.Sequence(useAttributeType, titleAttributeValue));
        var term = Ber.Text(45, text);

        const int AttributesPlusTermTag = 102;
        return Ber.Tagged(AttributesPlusTermTag, attributes, term);
    }
}
