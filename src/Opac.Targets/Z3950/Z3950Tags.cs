namespace Opac.Targets.Z3950;

/// <summary>
/// The context tags of Z39.50-1995's ASN.1, for the client and the server alike. A tag has its meaning only inside one
/// type, so they are grouped by the standard's types and have the standard's names.
/// </summary>
internal static class Z3950Tags
{
    /// <summary>A value that a client may put into any request, and that the response repeats.</summary>
    public const int ReferenceId = 2;
    public const int DatabaseName = 105;
    public const int ResultSetId = 31;
    public const int OtherInformation = 201;

    /// <summary>The messages, which the standard calls protocol data units.</summary>
    public static class Pdu
    {
        public const int InitRequest = 20;
        public const int InitResponse = 21;
        public const int SearchRequest = 22;
        public const int SearchResponse = 23;
        public const int PresentRequest = 24;
        public const int PresentResponse = 25;
        public const int DeleteResultSetRequest = 26;
        public const int DeleteResultSetResponse = 27;
        public const int ScanRequest = 35;
        public const int ScanResponse = 36;
        public const int Close = 48;
    }

    /// <summary>The parts of an InitializeRequest and of an InitializeResponse.</summary>
    public static class Init
    {
        public const int ProtocolVersion = 3;
        public const int Options = 4;
        public const int PreferredMessageSize = 5;
        public const int ExceptionalRecordSize = 6;
        public const int IdAuthentication = 7;
        public const int UserInformationField = 11;
        public const int Result = 12;
        public const int ImplementationName = 111;
        public const int ImplementationVersion = 112;
    }

    /// <summary>The parts of the kind of authentication that has a user and a password.</summary>
    public static class IdPass
    {
        public const int UserId = 1;
        public const int Password = 2;
    }

    public static class SearchRequest
    {
        public const int SmallSetUpperBound = 13;
        public const int LargeSetLowerBound = 14;
        public const int MediumSetPresentNumber = 15;
        public const int ReplaceIndicator = 16;
        public const int ResultSetName = 17;
        public const int DatabaseNames = 18;
        public const int Query = 21;
        public const int SmallSetElementSetNames = 100;
        public const int MediumSetElementSetNames = 101;
        public const int PreferredRecordSyntax = 104;
    }

    public static class SearchResponse
    {
        public const int SearchStatus = 22;
        public const int ResultCount = 23;
        public const int NumberOfRecordsReturned = 24;
        public const int NextResultSetPosition = 25;
        public const int ResultSetStatus = 26;
        public const int PresentStatus = 27;
    }

    public static class PresentRequest
    {
        public const int SimpleRecordComposition = 19;
        public const int NumberOfRecordsRequested = 29;
        public const int ResultSetStartPoint = 30;
        public const int PreferredRecordSyntax = 104;
    }

    public static class PresentResponse
    {
        public const int NumberOfRecordsReturned = 24;
        public const int NextResultSetPosition = 25;
        public const int PresentStatus = 27;
    }

    public static class ElementSetNames
    {
        public const int GenericElementSetName = 0;
    }

    /// <summary>What a search or present response carries: records, or diagnostics instead of them all.</summary>
    public static class Records
    {
        public const int ResponseRecords = 28;
        public const int NonSurrogateDiagnostic = 130;
        public const int MultipleNonSurDiagnostics = 205;
    }

    /// <summary>The parts of one entry in a list of records.</summary>
    public static class NamePlusRecord
    {
        public const int Name = 0;
        public const int Record = 1;

        // The record holds one of these two.
        public const int RetrievalRecord = 1;
        public const int SurrogateDiagnostic = 2;
    }

    /// <summary>The encodings of the content of ASN.1's EXTERNAL, the type in which a record comes.</summary>
    public static class External
    {
        public const int SingleAsn1Type = 0;
        public const int OctetAligned = 1;
    }

    public static class Query
    {
        public const int Type1 = 1;
        public const int Type101 = 101;
    }

    /// <summary>A node of a type-1 query.</summary>
    public static class RpnStructure
    {
        /// <summary>A leaf, which the standard calls "op".</summary>
        public const int Operand = 0;

        /// <summary>Two nodes and their operator, which the standard calls "rpnRpnOp".</summary>
        public const int Operation = 1;
        public const int Operator = 46;
    }

    public static class Operator
    {
        public const int And = 0;
        public const int Or = 1;
        public const int AndNot = 2;
        public const int Prox = 3;
    }

    public static class ProximityOperator
    {
        public const int Exclusion = 1;
        public const int Distance = 2;
        public const int Ordered = 3;
        public const int RelationType = 4;
        public const int ProximityUnitCode = 5;

        /// <summary>Inside the unit's code, a unit from the standard's list.</summary>
        public const int KnownUnit = 1;
    }

    /// <summary>A term with its attributes.</summary>
    public static class Term
    {
        public const int AttributesPlusTerm = 102;
        public const int AttributeList = 44;

        // The term itself is one of these three.
        public const int General = 45;
        public const int Numeric = 215;
        public const int CharacterString = 216;
    }

    public static class AttributeElement
    {
        public const int AttributeSet = 1;
        public const int AttributeType = 120;
        public const int NumericValue = 121;
        public const int ComplexValue = 224;

        /// <summary>Inside a complex value, its list of strings and numbers.</summary>
        public const int ComplexList = 1;
    }

    public static class StringOrNumeric
    {
        public const int String = 1;
        public const int Numeric = 2;
    }

    public static class ScanRequest
    {
        public const int DatabaseNames = 3;
        public const int StepSize = 5;
        public const int NumberOfTermsRequested = 6;
        public const int PreferredPositionInResponse = 7;
    }

    public static class ScanResponse
    {
        public const int StepSize = 3;
        public const int ScanStatus = 4;
        public const int NumberOfEntriesReturned = 5;
        public const int PositionOfTerm = 6;
        public const int Entries = 7;
    }

    /// <summary>The parts of a scan response's entries.</summary>
    public static class ListEntries
    {
        public const int Entries = 1;
        public const int NonsurrogateDiagnostics = 2;

        /// <summary>One of the entries.</summary>
        public const int TermInfo = 1;

        /// <summary>Inside an entry, the number of records that have its term.</summary>
        public const int GlobalOccurrences = 2;
    }

    /// <summary>The parts of a DeleteResultSetRequest and of a DeleteResultSetResponse.</summary>
    public static class DeleteResultSet
    {
        public const int DeleteFunction = 32;
        public const int DeleteOperationStatus = 0;
    }

    public static class Close
    {
        public const int CloseReason = 211;
        public const int DiagnosticInformation = 3;
    }
}
