namespace Opac.Aggregation.Searching.Planning;

/// <summary>The kinds of form that a word has beside the typed one. Each is asked for in its own way.</summary>
internal enum FormKind
{
    /// <summary>"farmers" for <c>farmer</c>. These can be listed, and need no checking.</summary>
    Inflection,

    /// <summary>"Atomkraftwerk" for <c>kraftwerk</c>. No list of these is complete.</summary>
    Compound,

    /// <summary>"Jazz-Archiv" for <c>jazzarchiv</c>. What an archive finds for these has to be checked.</summary>
    Spelling,
}
