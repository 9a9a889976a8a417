namespace Opac.Access.Z3950;

/// <summary>
/// The attributes of the Bib-1 set that Opac understands, by type. The values are strings, because a client may send a
/// name, such as "title", where the standard has a number.
/// </summary>
internal static class Bib1Attributes
{
    /// <summary>Says which index is searched.</summary>
    public static class Use
    {
        public const int Type = 1;

        /// <summary>Zebra's name for the index that every record is in.</summary>
        public const string AllRecords = "_ALLRECORDS";

        private static readonly Dictionary<string, string> IndexNames = new()
        {
            ["1"] = "name", // Personal name
            ["2"] = "name", // Corporate name
            ["3"] = "name", // Conference name
            ["4"] = "title",
            ["5"] = "isPartOf", // Title series
            ["7"] = "identifier", // ISBN
            ["8"] = "identifier", // ISSN
            ["12"] = "identifier", // Local number
            ["21"] = "subject",
            ["30"] = "date",
            ["31"] = "issued", // Date of publication
            ["54"] = "language",
            ["58"] = "coverage", // Name geographic
            ["62"] = "description", // Abstract
            ["63"] = "description", // Note
            ["1001"] = "type", // Record type
            ["1002"] = "name",
            ["1007"] = "identifier", // Identifier-standard
            ["1016"] = "any",
            ["1017"] = "any", // Server-choice
            ["1018"] = "publisher",
            ["1031"] = "type", // Material-type
            ["1032"] = "identifier", // Doc-id
            ["1035"] = "any", // Anywhere

            // Bib-1's authors include MARC's added entries, so they are contributors as well as creators.
            ["1003"] = "name", // Author
            ["1004"] = "name", // Author-name personal
            ["1005"] = "name", // Author-name corporate

            // These are Bib-1's own numbers for Dublin Core.
            ["1097"] = "title",
            ["1098"] = "creator",
            ["1099"] = "subject",
            ["1100"] = "description",
            ["1101"] = "publisher",
            ["1102"] = "date",
            ["1103"] = "type",
            ["1104"] = "identifier",
            ["1105"] = "language",
            ["1106"] = "contributor",
            ["1107"] = "format",
            ["1108"] = "source",
            ["1109"] = "relation",
            ["1110"] = "coverage",
            ["1111"] = "rights",
        };

        /// <summary>Returns the index that a known number stands for. Any other value is taken for a name.</summary>
        public static string ToIndexName(string value) => IndexNames.GetValueOrDefault(value, value);
    }

    /// <summary>Says how a record's value is compared with the term.</summary>
    public static class Relation
    {
        public const int Type = 2;

        public const string LessThan = "1";
        public const string LessThanOrEqual = "2";
        public const string Equal = "3";
        public const string GreaterThanOrEqual = "4";
        public const string GreaterThan = "5";
        public const string Stem = "101";
        public const string Relevance = "102";
        public const string AlwaysMatches = "103";
    }

    /// <summary>Says where in a field the term must stand.</summary>
    public static class Position
    {
        public const int Type = 3;

        public const string AnyPositionInField = "3";
    }

    /// <summary>Says what kind of text the term is.</summary>
    public static class Structure
    {
        public const int Type = 4;

        public const string Phrase = "1";
        public const string Word = "2";
        public const string Key = "3";
        public const string WordList = "6";
        public const string NormalisedName = "101";
        public const string UnnormalisedName = "102";
        public const string Urx = "104";
        public const string FreeFormText = "105";
        public const string DocumentText = "106";
        public const string LocalNumber = "107";
        public const string String = "108";
    }

    /// <summary>Says whether the term may be only a part of a word.</summary>
    public static class Truncation
    {
        public const int Type = 5;

        public const string Right = "1";
        public const string Left = "2";
        public const string LeftAndRight = "3";
        public const string DoNotTruncate = "100";

        /// <summary>A <c>#</c> in the term stands for any number of letters.</summary>
        public const string ProcessHash = "101";
    }

    /// <summary>Says whether the term must be a whole value.</summary>
    public static class Completeness
    {
        public const int Type = 6;

        public const string IncompleteSubfield = "1";
        public const string CompleteSubfield = "2";
        public const string CompleteField = "3";
    }
}
